import type { Algorithm } from '../algorithm.js';
import { chooseStyle } from '../prepare/style.js';
import { searchBlocks } from '../search/blocks.js';
import { planFor, resolveBeam } from '../search/plan.js';
import { search } from '../search/search.js';

export const viterbi: Algorithm = {
  summary: 'Searches each whole row for the bytes that look best, in a style for photos or for graphics.',
  reads: ['style', 'tone', 'detail', 'quality', 'beamWidth', 'strength'],
  suits: () => true,
  resolve: (given, target) => ({
    ...resolveBeam(given, target),
    detail: given.detail ?? Number(given.style !== 'faithful'),
  }),
  dither(task) {
    const { picture, target, tuning } = task;
    const style = tuning.style === 'auto' ? chooseStyle(picture) : tuning.style;
    const { recipe, pass, polish } = planFor(tuning, style, target);
    // No pattern of blocks is fine enough to pass for a flat.
    if (target.video.hasBlocks) return searchBlocks(task, recipe, style === 'graphic' ? 0 : tuning.strength);
    return search(task, task.isSprite ? { ...recipe, strokes: undefined } : recipe, [pass], polish);
  },
};
