import { packRow } from '../../apple2/screen/dots.js';
import { memoizeTable } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';
import { type Aim, keyOfAim, paintLight } from './aim.js';

/** Eight screen bits that repeat along a row, the leftmost in bit 0, plus `DELAYED` if their bytes have bit 7 set. */
export type Fill = number;

export const DELAYED = 0x100;
export const BLACK: Fill = 0x00;
export const WHITE: Fill = 0xff;
export const HGR_HUES = { violet: 0x55, green: 0xaa, blue: 0x55 + DELAYED, orange: 0xaa + DELAYED } as const;

/** The fills that repeat every four bits, but for black and white. */
export const PATTERNS: readonly Fill[] = Array.from({ length: 14 }, (_, index) => 0x11 * (index + 1));

/** Those of them that are grey in double hi-res. */
export const GREYS: readonly Fill[] = [0x55, 0xaa];

export function withDelays(fills: readonly Fill[], { video }: Aim): Fill[] {
  return video.hasDelay ? [...fills, ...fills.map((fill) => fill + DELAYED)] : [...fills];
}

/** Linear red, green and blue for each dot of one repeat, from the middle of a wide area. */
export function lightOfFill(fill: Fill, aim: Aim): Float32Array {
  const bitOf = (x: number): number => (fill >> (x & 7)) & 1;
  const light = paintLight(
    packRow(5, bitOf, () => fill >> 8),
    aim,
  );
  const repeat = (8 * light.length) / 35;
  return light.subarray(2 * repeat, 3 * repeat);
}

export function meanOfFill(fill: Fill, aim: Aim): Rgb {
  const light = lightOfFill(fill, aim);
  const sum: [number, number, number] = [0, 0, 0];
  for (let at = 0; at < light.length; at++) sum[at % 3] += (3 * light[at]) / light.length;
  return sum;
}

/** Linear RGB vectors for the kernel, whose mixtures are taken as all that a dither can show. */
export const gamutCorners: (aim: Aim) => number[] = memoizeTable('gamut', keyOfAim, (aim) =>
  [BLACK, WHITE, ...withDelays(PATTERNS, aim)].flatMap((fill) => [...meanOfFill(fill, aim), 0]),
);
