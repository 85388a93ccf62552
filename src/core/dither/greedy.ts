import { diffusingPass, searchPlainly, sweep } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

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
