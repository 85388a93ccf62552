import type { previewPixels } from '../apple2/display/preview.js';
import { MODES } from '../apple2/modes/modes.js';
import { rowDots, scanLine } from '../apple2/screen/dots.js';
import { DOTS_PER_ROW, memoryToRows, ROWS, rowOffset } from '../apple2/screen/memory.js';
import { type Artwork, loadAddress } from '../apple2-files/artwork.js';
import type { Raster, Rgb } from '../basics/picture.js';
import { type RenderOptions, renderSchema, targetOf } from '../contract/options/conversion.js';
import { parseChoices } from '../contract/options/parse.js';
import { type Drawing, drawPixels, drawResult } from './draw.js';

/** What an Apple II would show. `x` counts dots, from 0 to 559, and `y` scan lines, from 0 to 191. */
export interface Screen {
  /** RGBA pixels, ready for `new ImageData(data, width, height)`. Options that are left out stay as they were. */
  preview(options?: RenderOptions): ReturnType<typeof previewPixels>;
  /** 1 if the dot is lit, or else 0. */
  dotAt(x: number, y: number): number;
  /** The dot's red, green and blue on the display, from 0 to 255. */
  colourAt(x: number, y: number): Rgb;
}

export function screenOf(bytes: Uint8Array, options: Drawing): Screen {
  const { video } = targetOf(options);
  const check = (x: number, y: number): void => {
    if (MODES[options.mode].isSprite) throw new RangeError('A sprite has no place on the screen. Use its preview.');
    if (Number.isInteger(x) && Number.isInteger(y) && x >= 0 && x < DOTS_PER_ROW && y >= 0 && y < ROWS) return;
    throw new RangeError(`x must be a whole number from 0 to ${DOTS_PER_ROW - 1}, and y one from 0 to ${ROWS - 1}.`);
  };
  let dots: Uint8Array[] | undefined;
  let raster: Raster | undefined;
  return {
    preview(choices = {}) {
      return drawPixels(bytes, { ...options, ...parseChoices(renderSchema, choices) });
    },
    dotAt(x, y) {
      check(x, y);
      if (!dots) {
        const rows = memoryToRows(bytes, video);
        dots = Array.from({ length: ROWS }, (_, line) => rowDots(scanLine(rows, line, video), video));
      }
      return dots[y][x];
    },
    colourAt(x, y) {
      check(x, y);
      raster ??= drawResult({ bytes, options });
      const at = 3 * (y * DOTS_PER_ROW + x);
      return [raster.rgb[at], raster.rgb[at + 1], raster.rgb[at + 2]];
    },
  };
}

/** Whether a dot of a screen is lit, and the byte of memory that it comes from. */
export function inspectDot(
  artwork: Artwork,
  x: number,
  y: number,
): { isLit: boolean; isAuxiliary: boolean; address: number; byte: number } {
  const { video } = targetOf(artwork.options);
  const column = Math.floor(x / video.dotsPerByte);
  const bank = column % video.banks;
  const offset = rowOffset(Math.floor((y * video.rows) / ROWS), video) + Math.floor(column / video.banks);
  return {
    isLit: screenOf(artwork.bytes, artwork.options).dotAt(x, y) === 1,
    isAuxiliary: bank < video.banks - 1,
    address: loadAddress(artwork) + offset,
    byte: artwork.bytes[bank * video.pageBytes + offset],
  };
}
