import { type RenderOptions, renderSchema, targetOf } from '../contract/options/conversion.js';
import { parseChoices } from '../contract/options/parse.js';
import { MODES } from '../core/modes/modes.js';
import type { Raster, Rgb } from '../core/picture.js';
import { rowDots, scanLine } from '../core/screen/dots.js';
import { DOTS_PER_ROW, memoryToRows, ROWS } from '../core/screen/memory.js';
import { previewPixels } from '../picture/preview.js';
import { type Drawing, drawResult } from './draw.js';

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
      const chosen = { scale: 1, scanlines: false, ...options, ...parseChoices(renderSchema, choices) };
      return previewPixels(drawResult({ bytes, options: chosen }), chosen);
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
