import type { Raster } from '../../basics/picture.js';
import type { IndexedRow } from '../modes/mode.js';

/** From one of a palette colour's sixteen levels to the next, in sRGB steps. */
const LEVEL_STEP = 17;

/** Draws rows at `width` samples each, which is a whole number for each of their pixels. */
export function drawIndexed(rows: readonly IndexedRow[], width: number): Raster {
  const rgb = new Uint8Array(3 * width * rows.length);
  for (const [y, { pixels, palette }] of rows.entries()) {
    const samples = width / pixels.length;
    for (let x = 0, at = 3 * y * width; x < width; x++, at += 3) {
      const colour = palette[pixels[Math.floor(x / samples)]];
      rgb[at] = LEVEL_STEP * (colour >> 8);
      rgb[at + 1] = LEVEL_STEP * ((colour >> 4) & 15);
      rgb[at + 2] = LEVEL_STEP * (colour & 15);
    }
  }
  return { width, height: rows.length, rgb };
}
