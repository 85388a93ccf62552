import type { Rgb } from '../../basics/picture.js';
import type { Video } from '../modes/mode.js';
import type { PaletteChoice } from './palettes.js';

/** Turns a scan line's bytes, of any length and starting at column 0, into three sRGB bytes for each dot. */
export type RowPainter = (line: Uint8Array) => Uint8ClampedArray;

/** Displays of one kind draw so much alike that one tuning of the search serves them all. */
export type DisplayKind = 'composite' | 'television' | 'digital' | 'monochrome';

export interface Display {
  /** One phrase for the manual, the command line and the web page. */
  readonly summary: string;
  readonly kind: DisplayKind;
  /** How many dots to the right its filters move the picture. */
  readonly lag?: number;
  /** The colour of a lit dot, for monochrome monitors. */
  readonly phosphor?: Rgb;
  painter(video: Video, palette: PaletteChoice): RowPainter;
}
