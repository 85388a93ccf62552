import type { Pixels } from '../apple2/display/preview.js';
import { pixelSource } from '../edit/source.js';
import type { Clip } from './clip.js';

/** One frame of an animation that is already decoded. */
export interface Frame {
  readonly pixels: Pixels;
  /** How long it is shown. */
  readonly delayMs: number;
}

export function clipOfFrames(frames: readonly Frame[]): Clip {
  if (frames.length === 0 || !frames.every(({ delayMs }) => Number.isFinite(delayMs) && delayMs > 0))
    throw new TypeError('Pass at least one frame, each as { pixels, delayMs } with a delay above 0.');
  const sources = frames.map(({ pixels }) => pixelSource(pixels));
  return {
    delaysMs: frames.map(({ delayMs }) => delayMs),
    isAnimation: true,
    open: async (frame) => sources[frame],
    async *play(chosen) {
      yield* chosen.map((frame) => sources[frame]);
    },
  };
}
