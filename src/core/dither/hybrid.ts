import { diffuse } from '../cells/diffusion.js';
import { CELLS_PER_BYTE } from '../cells/grid.js';
import type { Algorithm } from './algorithm.js';

export const hybrid: Algorithm = {
  summary: 'Greedy, then each byte of the row is chosen again now that its right neighbours are known.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither: (task) =>
    diffuse(task, (search, row) => {
      search.sweep(row);
      search.sweep(row, { context: row, overrun: CELLS_PER_BYTE });
    }),
};
