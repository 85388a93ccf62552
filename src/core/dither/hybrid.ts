import { diffusingPass, revise, searchPlainly, sweep } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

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
