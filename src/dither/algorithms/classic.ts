import { DHGR } from '../../apple2/modes/dhgr.js';
import type { Algorithm } from '../algorithm.js';
import { aimAt } from '../colours/aim.js';
import { kernelArray } from '../kernel/kernel.js';
import { FREE, type Prepared, pinTo } from '../prepare/prepare.js';
import { searchBlocks } from '../search/blocks.js';
import { closestPass, diffusingPass, pathsFor, revise, searchPlainly, sweep } from '../search/sweep.js';

export const nearestNeighbor: Algorithm = {
  summary: 'The closest pattern that the display can show, with no diffusion: a bold, striped poster look.',
  reads: [],
  suits: () => true,
  dither: (task) =>
    task.target.video.hasBlocks
      ? searchBlocks(task, { aim: aimAt({ ...task.target, video: DHGR }) }, 0)
      : searchPlainly(task, closestPass(task.target)),
};

export const greedy: Algorithm = {
  summary: 'Picks the best value for each byte from left to right, and diffuses the error.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither: (task) =>
    searchPlainly(
      task,
      diffusingPass(task, (y) => sweep(y, task.target)),
    ),
};

export const hybrid: Algorithm = {
  summary: 'Greedy, then each byte of the row is chosen again now that its right neighbours are known.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither(task) {
    const chooseRow = (y: number): void => {
      sweep(y, task.target);
      revise(y);
    };
    return searchPlainly(task, diffusingPass(task, chooseRow));
  },
};

export const twoPass: Algorithm = {
  summary: 'Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither: (task) => searchPlainly(task, closestPass(task.target), diffusingPass(task, revise)),
};

/** The penalty for a byte that differs from the guide row's. */
const LEAVING_COST = 0.02;

export const viterbiByte: Algorithm = {
  summary: 'A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.',
  reads: ['beamWidth', 'kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  // A DHGR byte has only 128 values, and its row has twice the bytes.
  resolve: ({ beamWidth }, { video: { hasDelay } }) => ({
    beamWidth: Math.min(beamWidth ?? (hasDelay ? 4 : 2), hasDelay ? 256 : 128),
  }),
  dither(task) {
    const { beamWidth } = task.tuning;
    const chooseRow = (y: number): void => {
      sweep(y, task.target);
      sweep(y, task.target, beamWidth, LEAVING_COST);
    };
    // The trellis needs a state for each way that is kept.
    return searchPlainly(task, diffusingPass(task, chooseRow, Math.max(pathsFor(task.target), 2 * beamWidth - 1)));
  },
};

function chooseRowInBothPalettes(y: number, { aim, columns, delayPins }: Prepared): void {
  const pins = delayPins.subarray(y * columns, (y + 1) * columns);
  const given = pins.slice();
  const dither = (delayOf: (column: number) => number): Float32Array => {
    pins.set(given.map((pin, column) => (pin === FREE ? pinTo(delayOf(column)) : pin)));
    sweep(y, aim);
    const soFar = kernelArray(Float32Array, 'costsSoFar', columns);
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
  resolve: ({ kernel = 'buckels' }) => ({ kernel }),
  dither: (task) => searchPlainly(task, diffusingPass(task, chooseRowInBothPalettes)),
};
