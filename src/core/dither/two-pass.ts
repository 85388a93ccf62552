import { closestRows } from '../cells/closest.js';
import { diffuse } from '../cells/diffusion.js';
import type { Algorithm } from './algorithm.js';

export const twoPass: Algorithm = {
  summary: 'Nearest-neighbor, then a diffusing pass that takes its bytes as the neighbours still to come.',
  reads: ['kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither(task) {
    const draft = closestRows({ ...task, onProgress: (fraction) => task.onProgress(fraction / 2) });
    const secondPass = { ...task, onProgress: (fraction: number) => task.onProgress((1 + fraction) / 2) };
    return diffuse(secondPass, (search, row, y) => {
      const context = draft.subarray(y * row.length, (y + 1) * row.length);
      row.set(context);
      search.sweep(row, { context });
    });
  },
};
