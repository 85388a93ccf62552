import type { Timings } from '../contract/documents.js';
import { type EffectiveOptions, spriteShapeOf, targetOf } from '../contract/options/conversion.js';
import type { DitherTask } from '../core/dither/algorithm.js';
import { ALGORITHMS, settleTuning } from '../core/dither/algorithms.js';
import { MODES } from '../core/modes/modes.js';
import type { Picture, Warning } from '../core/picture.js';
import { PIXELS_PER_ROW, rowsToMemory } from '../core/screen/memory.js';
import { convertSprite } from '../core/sprite/convert.js';
import { type Canvas, preparePicture } from '../image/prepare.js';
import { drawPreview } from './preview.js';

export interface ConversionOrder {
  readonly input: Uint8Array;
  readonly options: EffectiveOptions;
  readonly maxPixels: number;
  readonly withPreview: boolean;
}

export interface Converted {
  /** Screen memory, or a sprite's pictures and masks. */
  readonly bytes: Uint8Array;
  readonly preview?: Uint8Array;
  readonly warnings: Warning[];
  readonly timings: Timings;
}

export type ProgressListener = (fraction: number) => void;

const PROGRESS_AFTER_DECODING = 0.1;
const PROGRESS_AFTER_DITHERING = 0.95;

function canvasOf(options: EffectiveOptions): Canvas {
  const { width = PIXELS_PER_ROW, height = MODES[options.mode].height } = options;
  return { width, height, pixelArt: options.algorithm === 'pixel-art' };
}

function dither(
  picture: Picture,
  options: EffectiveOptions,
  onProgress: ProgressListener,
): { bytes: Uint8Array; warnings: readonly Warning[] } {
  const target = targetOf(options);
  const task: DitherTask = { picture, target, tuning: settleTuning(options.algorithm, options, target), onProgress };
  const algorithm = ALGORITHMS[options.algorithm];
  const sprite = spriteShapeOf(options);
  if (sprite) return convertSprite(task, sprite, algorithm);
  const { rows, warnings = [] } = algorithm.dither(task);
  return { bytes: rowsToMemory(rows, target.video), warnings };
}

function stopwatch(): () => number {
  let last = performance.now();
  return () => {
    const started = last;
    last = performance.now();
    return Math.round((last - started) * 10) / 10;
  };
}

/** Decodes, dithers and previews one picture on the calling thread. Throwing from `onProgress` aborts it. */
export async function runPipeline(order: ConversionOrder, onProgress: ProgressListener): Promise<Converted> {
  const { input, options, maxPixels, withPreview } = order;
  const lap = stopwatch();
  // A sprite's mask already sets it off from what is behind it; white would only give it a fringe.
  const background = MODES[options.mode].isSprite && options.background === 'auto' ? '#000000' : options.background;
  const prepared = await preparePicture(input, { ...options, background }, canvasOf(options), { maxPixels });
  const decodeMs = lap();
  onProgress(PROGRESS_AFTER_DECODING);
  const { bytes, warnings } = dither(prepared.picture, options, (fraction) =>
    onProgress(PROGRESS_AFTER_DECODING + fraction * (PROGRESS_AFTER_DITHERING - PROGRESS_AFTER_DECODING)),
  );
  const ditherMs = lap();
  const preview = withPreview ? await drawPreview(bytes, options) : undefined;
  const timings = { decodeMs, ditherMs, previewMs: preview ? lap() : 0 };
  return { bytes, preview, warnings: [...prepared.warnings, ...warnings], timings };
}
