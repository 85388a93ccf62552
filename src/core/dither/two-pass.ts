import { closestPass, diffusingPass, revise, searchPlainly } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

export const twoPass: Algorithm = {
  summary: 'Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither: (task) => searchPlainly(task, closestPass(task.target), diffusingPass(task, revise)),
};
