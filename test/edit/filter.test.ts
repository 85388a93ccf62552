import fc from 'fast-check';
import { expect, it } from 'vitest';
import { filter, type Taps } from '../../src/edit/filter.js';

/** `count` runs of `length` samples, `step` apart, with uneven weights. */
function tapsOf([count, step, length]: number[]): Taps[] {
  const weights = Array.from({ length }, (_, tap) => (2 * (tap + 1)) / (length * (length + 1)));
  return Array.from({ length: count }, (_, index) => ({ first: index * step, weights }));
}

it('gives the plain weighted sums, also when the rows are too long to be held together', () => {
  const axis = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.nat(7), fc.integer({ min: 1, max: 9 }));
  const property = fc.property(axis, axis, (across, down) => {
    const [columns, rows] = [tapsOf(across), tapsOf(down)];
    const [width, height] = [across, down].map(([count, step, length]) => (count - 1) * step + length);
    const greyAt = (x: number, y: number) => ((7 * x + 13 * y * y) % 32) / 32;
    const rgba = new Float32Array(4 * width * height).fill(1);
    for (let at = 0; at < width * height; at++) rgba[4 * at] = greyAt(at % width, Math.floor(at / width));
    const blend = ({ first, weights }: Taps, valueAt: (index: number) => number) =>
      weights.reduce((sum, weight, tap) => sum + weight * valueAt(first + tap), 0);
    const wanted = rows.flatMap((row) =>
      columns.map((column) => blend(row, (y) => blend(column, (x) => greyAt(x, y)))),
    );
    const made = filter({ width, height, rgba }, columns, rows).rgba;
    expect([...made.filter((_, at) => at % 4 === 0)]).toEqual(wanted.map((grey) => expect.closeTo(grey, 5)));
    expect(made.every((value, at) => at % 4 === 0 || value === 1)).toBe(true);
  });
  const wide = [2, 50_000, 3];
  const examples = [
    [wide, [3, 7, 8]],
    [wide, [3, 2, 7]],
  ];
  fc.assert(property, { seed: 4, numRuns: 60, examples });
});
