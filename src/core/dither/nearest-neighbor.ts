import { closestRows } from '../cells/closest.js';
import type { Algorithm } from './algorithm.js';

export const nearestNeighbor: Algorithm = {
  summary: 'The closest pattern that the display can show, with no diffusion: a bold, striped poster look.',
  reads: [],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither: (task) => ({ rows: closestRows(task) }),
};
