import { view } from '../kernel/kernel.js';
import { FREE, type Prepared } from '../prepare/prepare.js';
import { diffusingPass, searchPlainly, sweep } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

function chooseRow(y: number, { aim, columns, delayPins }: Prepared): void {
  const pins = delayPins.subarray(y * columns, (y + 1) * columns);
  const given = pins.slice();
  const dither = (delayOf: (column: number) => number): Float32Array => {
    pins.set(given.map((pin, column) => (pin === FREE ? 1 + delayOf(column) : pin)));
    sweep(y, aim);
    const soFar = view(Float32Array, 'costsSoFar', columns);
    // A byte's last pixels are scored along with the next byte.
    return soFar.map((_, column) => soFar[Math.min(column + 1, columns - 1)] - (soFar[column - 1] ?? 0));
  };
  const [greenViolet, orangeBlue] = [0, 1].map((delay) => dither(() => delay));
  dither((column) => Number(orangeBlue[column] < greenViolet[column]));
}

export const buckels: Algorithm = {
  summary: 'Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.',
  reads: ['kernel', 'strength'],
  suits: ({ hasDelay }) => hasDelay,
  settle: ({ kernel = 'buckels' }) => ({ kernel }),
  dither: (task) => searchPlainly(task, diffusingPass(task, chooseRow)),
};
