import type { Warning } from '../picture.js';
import { encodeRow } from '../pixel-art/encode.js';
import { BLACK, readInks } from '../pixel-art/inks.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import type { Algorithm } from './algorithm.js';

const MAX_PLACES_NAMED = 12;
/** Art with more stray pixels than this, out of those that are not black, is probably not HGR art. */
const MAX_STRAY_SHARE = 0.1;

function clashWarning(places: readonly string[]): Warning {
  const count = places.length === 1 ? '1 byte needs' : `${places.length} bytes need`;
  const more = places.length > MAX_PLACES_NAMED ? `; and ${places.length - MAX_PLACES_NAMED} more` : '';
  const where = `${places.slice(0, MAX_PLACES_NAMED).join('; ')}${more}`;
  return {
    code: 'palette-clash',
    message: `${count} both palettes, and got the one with more pixels: ${where}. Rows and byte columns count from 0. Keep green and violet out of the 7 pixels of a byte that has orange or blue.`,
  };
}

function strayWarning(strays: number): Warning {
  return {
    code: 'off-palette',
    message: `${strays} pixels are far from every HGR colour, and got the nearest one. To have them mixed instead, choose an algorithm that dithers.`,
  };
}

export const pixelArt: Algorithm = {
  summary: 'Turns art drawn in HGR colours at 280×192 or 140×192 into exactly the bytes that its artist meant.',
  reads: [],
  suits: ({ hasDelay }) => hasDelay,
  isExact: true,
  dither({ picture, target, onProgress }) {
    const pixels = picture.width / 2;
    const columns = pixels / PIXELS_PER_BYTE;
    const { inks, strays } = readInks(picture, target.palette);
    const rows = new Uint8Array(picture.height * columns);
    const places: string[] = [];
    for (let y = 0; y < picture.height; y++) {
      const opacityAt = (x: number): number => picture.rgba[(y * pixels + x) * 8 + 3];
      const { row, clashes } = encodeRow(inks.slice(y * pixels, (y + 1) * pixels), opacityAt);
      rows.set(row, y * columns);
      places.push(...clashes.map((column) => `row ${y}, column ${column}`));
      onProgress((y + 1) / picture.height);
    }
    const warnings = places.length > 0 ? [clashWarning(places)] : [];
    if (strays > MAX_STRAY_SHARE * inks.filter((ink) => ink !== BLACK).length) warnings.push(strayWarning(strays));
    return { rows, warnings };
  },
};
