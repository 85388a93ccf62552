// How plainly a pattern of fills shows: its variance once the eye has blurred it, in squared CIELAB units.

import { memoize } from '../../basics/memoize.js';
import type { Rgb } from '../../basics/picture.js';
import { type Aim, keyOfAim, opponentOf } from './aim.js';
import { DELAYED, type Fill, lightOfFill } from './fills.js';

/** A model of the eye: Gaussian blurs of the opponent channels. Sigmas are in dots, and weights include CIELAB's scale. */
const EYE = [
  { channel: 0, sigma: 0.9, weight: 0.5 * 116 ** 2 },
  { channel: 0, sigma: 2, weight: 2 * 116 ** 2 },
  { channel: 1, sigma: 1.1, weight: 0.08 * 500 ** 2 },
  { channel: 2, sigma: 1.1, weight: 0.08 * 200 ** 2 },
];
/** Grain shows more in a darker tile, but only down to this value of CIELAB's curve. */
const DARKEST = 0.45;

export interface Measured {
  readonly fill: Fill;
  readonly mean: Rgb;
  /** One repeat, in each of the eye's views. */
  readonly blurred: readonly number[][];
}

function bell(distance: number, sigma: number): number {
  return Math.exp(-0.5 * (distance / sigma) ** 2);
}

export function measureFill(fill: Fill, aim: Aim): Measured {
  const light = lightOfFill(fill, aim);
  const dots = Array.from({ length: light.length / 3 }, (_, dot) => opponentOf(light, 3 * dot));
  const blurred = EYE.map(({ sigma, channel }) => {
    const shares = dots.map((_, offset) => bell(offset, sigma) + bell(dots.length - offset, sigma));
    const total = shares.reduce((sum, share) => sum + share);
    return dots.map(
      (_, x) =>
        shares.reduce((sum, share, offset) => sum + share * dots[(x + offset) % dots.length][channel], 0) / total,
    );
  });
  const mean = (channel: number): number => dots.reduce((sum, dot) => sum + dot[channel], 0) / dots.length;
  return { fill, blurred, mean: [mean(0), mean(1), mean(2)] };
}

/** The meter takes a tile's eight rows, which repeat downwards, and its L*. */
export const grainMeter: (aim: Aim) => (fills: readonly Fill[], lightness: number) => number = memoize(
  keyOfAim,
  (aim) => {
    const measures: Measured[] = [];
    const measured = (fill: Fill): Measured => (measures[fill] ??= measureFill(fill, aim));
    const overlaps = EYE.map(({ sigma }) => {
      // Blurring twice is one blur √2 as wide, and a row is two dots tall.
      const shares = [0, 1, 2, 3, 4, 3, 2, 1].map((rows) => bell(2 * rows, Math.SQRT2 * sigma));
      return shares.map((share) => share / shares.reduce((sum, other) => sum + other));
    });
    /** What two rows add to the variance, for each distance between them. */
    const termsOf = (upper: Measured, lower: Measured): number[] => {
      const products = upper.blurred.map(
        (row, view) => row.reduce((sum, level, x) => sum + level * lower.blurred[view][x], 0) / row.length,
      );
      return overlaps[0].map((_, down) =>
        EYE.reduce(
          (sum, { channel, weight }, view) =>
            sum + weight * (overlaps[view][down] * products[view] - (upper.mean[channel] * lower.mean[channel]) / 8),
          0,
        ),
      );
    };
    const terms = new Map<number, number[]>();
    return (fills, lightness) => {
      let grain = 0;
      for (let pair = 0; pair < 64; pair++) {
        const [upper, lower] = [fills[pair >> 3], fills[((pair >> 3) + pair) & 7]];
        const key = upper * 2 * DELAYED + lower;
        if (!terms.has(key)) terms.set(key, termsOf(measured(upper), measured(lower)));
        grain += terms.get(key)?.[pair & 7] ?? 0;
      }
      return grain / 8 / (3 * Math.max(DARKEST, (lightness + 16) / 116) ** 2) ** 2;
    };
  },
);
