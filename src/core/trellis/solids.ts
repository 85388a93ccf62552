import { DISPLAYS, painterFor, type Target } from '../display/displays.js';
import { PALETTES } from '../display/palettes.js';
import type { Rgb } from '../picture.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

/** Screen bits that repeat every four, the leftmost in bit 0, and the bit 7 that goes with them. */
interface Fill {
  readonly pattern: number;
  readonly delay: number;
}

const BLACK: Fill = { pattern: 0b0000, delay: 0 };
const WHITE: Fill = { pattern: 0b1111, delay: 0 };
const HGR_HUES = {
  violet: { pattern: 0b0101, delay: 0 },
  green: { pattern: 0b1010, delay: 0 },
  blue: { pattern: 0b0101, delay: 1 },
  orange: { pattern: 0b1010, delay: 1 },
};
const DHGR_FILLS: Fill[] = Array.from({ length: 14 }, (_, index) => ({ pattern: index + 1, delay: 0 }));

/** How far, in sRGB steps, a colour may be from a fill's and still be taken for it. */
const TOLERANCE = 3;
/** Tighter, because a palette's colour changes when it is taken for a fill. */
const PALETTE_TOLERANCE = 1;
/** The floats of one `Solid` in kernel/assembly/solids.ts. */
export const SOLID_FLOATS = 16;

function colourOfFill({ pattern, delay }: Fill, target: Target): Rgb {
  const row = new Uint8Array(8).fill(delay << 7);
  for (let bit = 0; bit < row.length * PIXELS_PER_BYTE; bit++)
    row[Math.floor(bit / PIXELS_PER_BYTE)] |= ((pattern >> (bit & 3)) & 1) << (bit % PIXELS_PER_BYTE);
  const rgb = painterFor(target)(row);
  const middle = rgb.length / 2;
  const mean = (channel: number): number =>
    Math.round([0, 1, 2, 3].reduce((sum, dot) => sum + rgb[middle + 3 * dot + channel], 0) / 4);
  return [mean(0), mean(1), mean(2)];
}

function light(colour: Rgb, offset: number): number[] {
  return colour.map((byte) => LINEAR_OF_BYTE[byte + offset] ?? Math.sign(offset) * Number.POSITIVE_INFINITY);
}

function solid(fill: Fill, drawnAs: Rgb, tolerance: number, shownAs: Rgb = drawnAs): number[] {
  const range = [...light(drawnAs, -tolerance), 0, ...light(drawnAs, tolerance), Number.POSITIVE_INFINITY];
  return [...range, ...light(shownAs, 0), 1, fill.pattern, fill.delay, 0, 0];
}

/** An artist who fills an area with a palette's green means solid green, whatever shade the monitor gives it. */
function paletteSolids(target: Target): number[] {
  return Object.values(PALETTES).flatMap((palette) =>
    (['violet', 'green', 'blue', 'orange'] as const).flatMap((hue) =>
      solid(HGR_HUES[hue], palette[hue], PALETTE_TOLERANCE, colourOfFill(HGR_HUES[hue], target)),
    ),
  );
}

/** The colours whose flat areas are filled instead of dithered, as the kernel reads them. */
export function solidsOf(target: Target): number[] {
  const neutrals = [...solid(BLACK, [0, 0, 0], TOLERANCE), ...solid(WHITE, [255, 255, 255], TOLERANCE)];
  if (DISPLAYS[target.display].phosphor) return neutrals;
  const fills = target.video === 'hgr' ? Object.values(HGR_HUES) : DHGR_FILLS;
  const hues = fills.flatMap((fill) => solid(fill, colourOfFill(fill, target), TOLERANCE));
  return [...neutrals, ...hues, ...(target.video === 'hgr' && target.display === 'ntsc' ? paletteSolids(target) : [])];
}
