import { painterFor, type Target } from '../display/displays.js';
import type { Rgb } from '../picture.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

/** Screen bits that repeat every four, the leftmost in bit 0, and the bit 7 that goes with them. */
export interface Fill {
  readonly pattern: number;
  readonly delay: number;
}

export const BLACK: Fill = { pattern: 0b0000, delay: 0 };
export const WHITE: Fill = { pattern: 0b1111, delay: 0 };

/** Every fill but black and white. */
export function patternedFills(delay: number): Fill[] {
  return Array.from({ length: 14 }, (_, index) => ({ pattern: index + 1, delay }));
}

/** The mean of `measure` over the sRGB bytes of a wide area of the fill. */
export function meanOfFill({ pattern, delay }: Fill, target: Target, measure: (byte: number) => number): Rgb {
  const row = new Uint8Array(8).fill(delay << 7);
  for (let bit = 0; bit < row.length * PIXELS_PER_BYTE; bit++)
    row[Math.floor(bit / PIXELS_PER_BYTE)] |= ((pattern >> (bit & 3)) & 1) << (bit % PIXELS_PER_BYTE);
  const rgb = painterFor(target)(row);
  const sum: [number, number, number] = [0, 0, 0];
  const dots = 8;
  for (let at = 0; at < 3 * dots; at++) sum[at % 3] += measure(rgb[rgb.length / 2 + at]) / dots;
  return sum;
}

/** Linear RGB vectors for the kernel, whose mixtures are taken as all that a dither can show. */
export function gamutCorners(target: Target): number[] {
  const fills = [BLACK, WHITE, ...patternedFills(0), ...(target.video.hasDelay ? patternedFills(1) : [])];
  return fills.flatMap((fill) => [...meanOfFill(fill, target, (byte) => LINEAR_OF_BYTE[byte]), 0]);
}
