import { rowsToMemory } from '../apple2/screen/memory.js';
import type { Rect } from '../basics/geometry.js';
import type { Warning } from '../basics/warning.js';
import { type EffectiveOptions, targetOf } from '../contract/options/conversion.js';
import { spriteShapeOf } from '../contract/options/sprite.js';
import type { Algorithm, Dithered, DitherTask } from '../dither/algorithm.js';
import { ALGORITHMS, resolveTuning } from '../dither/algorithms/algorithms.js';
import { exactRows } from '../dither/pixel-art/exact.js';
import { convertSprite } from '../dither/sprite/convert.js';
import { drawCaption } from '../edit/effects/caption.js';
import { isEmpty } from '../edit/layer.js';
import { isOneColour } from './blank.js';
import type { Treated } from './treatment.js';

export type ProgressListener = (fraction: number) => void;

/** Dithers each picture of a series in turn. `covered` is the part of the canvas that is not bars. */
export type Ditherer = (
  treated: Treated,
  covered: Rect,
  onProgress: ProgressListener,
) => { bytes: Uint8Array; warnings: readonly Warning[]; isBlank: boolean };

/** A screen knows the one before it; a sprite does not. */
export function dotDitherer(options: EffectiveOptions): Ditherer {
  const target = targetOf(options);
  const tuning = resolveTuning(options.algorithm, options, target);
  const algorithm: Algorithm = ALGORITHMS[options.algorithm];
  const sprite = spriteShapeOf(options);
  let previous: DitherTask['previous'];
  return ({ picture, isFlat }, covered, onProgress) => {
    const task: DitherTask = { picture, target, tuning, onProgress };
    // A tile of one colour is an ordinary thing.
    if (sprite) return { ...convertSprite(task, sprite, algorithm), isBlank: isEmpty(picture) };
    const exact = exactRows(picture, target);
    const dithered: Dithered = exact ? { rows: exact } : algorithm.dither({ ...task, previous });
    previous = dithered.history;
    // A copy, so that the next frame is not steadied against the caption.
    const rows = dithered.rows.slice();
    const warnings = [...(dithered.warnings ?? []), ...drawCaption(rows, target, options)];
    const isBlank = !options.caption && (isFlat || isOneColour(rows, target.video, covered));
    return { bytes: rowsToMemory(rows, target.video), warnings, isBlank };
  };
}
