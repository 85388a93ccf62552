import { type EffectiveOptions, targetOf } from '../contract/options/conversion.js';
import { spriteShapeOf } from '../contract/options/sprite.js';
import type { Algorithm, Dithered, DitherTask } from '../core/dither/algorithm.js';
import { ALGORITHMS, settleTuning } from '../core/dither/algorithms.js';
import type { Warning } from '../core/picture.js';
import { exactRows } from '../core/pixel-art/exact.js';
import { rowsToMemory } from '../core/screen/memory.js';
import { convertSprite } from '../core/sprite/convert.js';
import { drawCaption } from '../picture/effects/caption.js';
import type { Rect } from '../picture/geometry.js';
import { isEmpty } from '../picture/layer.js';
import { isOneColour } from './blank.js';
import type { Treated } from './treatment.js';

export type ProgressListener = (fraction: number) => void;

interface Made {
  /** Screen memory, or a sprite's pictures and masks. */
  readonly bytes: Uint8Array;
  readonly warnings: readonly Warning[];
  readonly isBlank: boolean;
}

/** Makes the function that dithers each picture of a series in turn. A screen knows the one before it; a sprite does not. */
export function ditherer(
  options: EffectiveOptions,
): (treated: Treated, covered: Rect, onProgress: ProgressListener) => Made {
  const target = targetOf(options);
  const tuning = settleTuning(options.algorithm, options, target);
  const algorithm: Algorithm = ALGORITHMS[options.algorithm];
  const sprite = spriteShapeOf(options);
  let earlier: DitherTask['earlier'];
  return ({ picture, isFlat }, covered, onProgress) => {
    const task: DitherTask = { picture, target, tuning, onProgress };
    // A tile of one colour is an ordinary thing.
    if (sprite) return { ...convertSprite(task, sprite, algorithm), isBlank: isEmpty(picture) };
    const exact = exactRows(picture, target);
    const dithered: Dithered = exact ? { rows: exact } : algorithm.dither({ ...task, earlier });
    earlier = dithered.trace;
    // A copy, so that the next frame is not steadied against the caption.
    const rows = dithered.rows.slice();
    const warnings = [...(dithered.warnings ?? []), ...drawCaption(rows, target, options)];
    const isBlank = !options.caption && (isFlat || isOneColour(rows, target.video, covered));
    return { bytes: rowsToMemory(rows, target.video), warnings, isBlank };
  };
}
