import type { Raster } from '../../basics/picture.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import type { Canvas } from '../../edit/framing/layout.js';
import type { Ditherer } from '../dither.js';

/** The options that decide how bytes are drawn. A screen needs only a mode and a display. */
export type Drawing = Pick<EffectiveOptions, 'mode' | 'display'> & Partial<EffectiveOptions>;

/** One dot of a screen, and the byte of memory that it comes from. */
export interface Dot {
  readonly isLit: boolean;
  readonly isAuxiliary: boolean;
  /** From the start of its bank. */
  readonly offset: number;
  readonly byte: number;
}

/** All that the pipeline does differently for one family of modes. */
export interface Family {
  /** What framing must know, besides the size. */
  canvas(options: EffectiveOptions): Pick<Canvas, 'pixelArt' | 'grid' | 'isMonochrome'>;
  ditherer(options: EffectiveOptions): Ditherer;
  /** At two samples for each pixel of a row. */
  draw(bytes: Uint8Array, options: Drawing): Raster;
  /** Makes the function that finds a dot of this screen. `x` counts the samples that `draw` gives. */
  inspector(bytes: Uint8Array, options: Drawing): (x: number, y: number) => Dot;
}
