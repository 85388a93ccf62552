import type { Rect } from '../../basics/geometry.js';

/** One frame of a GIF, APNG or animated WebP: a rectangle that is painted over what the frames before it left. */
export interface Patch extends Rect {
  /** What becomes of the rectangle once the frame has been shown. */
  readonly disposal: 'keep' | 'clear' | 'restore';
  /** Whether what is beneath shows through its transparent parts. */
  readonly blends: boolean;
  /** The rectangle alone, as a still picture of the same format. */
  asStill(): Buffer;
}
