import { diffusingPass, pathsFor, searchPlainly, sweep } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

const LEAVING_COST = 0.02;

export const viterbiByte: Algorithm = {
  summary: 'A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.',
  reads: ['beamWidth', 'kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  // A DHGR byte has only 128 values, and its row has twice the bytes.
  settle: ({ beamWidth }, { video: { hasDelay } }) => ({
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
