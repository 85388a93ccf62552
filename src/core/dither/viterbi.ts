import { planFor, settleBeam } from '../trellis/plan.js';
import { search } from '../trellis/search.js';
import type { Algorithm } from './algorithm.js';

export const viterbi: Algorithm = {
  summary: 'Searches each whole row for the bytes that look closest. The best choice for photos.',
  reads: ['quality', 'beamWidth', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  settle: settleBeam,
  dither: ({ picture, target, tuning, onProgress }) => ({
    rows: search(picture, target, planFor(tuning, target), onProgress),
  }),
};
