import { aimAt } from '../colours/aim.js';
import { DHGR } from '../modes/dhgr.js';
import { searchBlocks } from '../search/blocks.js';
import { closestPass, searchPlainly } from '../search/classic.js';
import type { Algorithm } from './algorithm.js';

export const nearestNeighbor: Algorithm = {
  summary: 'The closest pattern that the display can show, with no diffusion: a bold, striped poster look.',
  reads: [],
  suits: () => true,
  dither: (task) =>
    task.target.video.hasBlocks
      ? searchBlocks(task, { aim: aimAt({ ...task.target, video: DHGR }) }, 0)
      : searchPlainly(task, closestPass(task.target)),
};
