import type { Video } from '../modes/mode.js';
import type { Rgb } from '../picture.js';
import type { PaletteName } from './palettes.js';

/** Turns a row of screen bytes, of any length and starting at column 0, into three sRGB bytes for each dot. */
export type RowPainter = (row: Uint8Array) => Uint8ClampedArray;

export interface Display {
  /** The colour of a lit dot, for monochrome monitors. */
  readonly phosphor?: Rgb;
  painter(video: Video, palette: PaletteName): RowPainter;
}
