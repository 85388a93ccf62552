import { planFor, settleBeam } from '../trellis/plan.js';
import { type Plan, search } from '../trellis/search.js';
import { calmed, crisp, type Shaping, scaled } from '../trellis/shaping.js';
import type { Algorithm } from './algorithm.js';

const RANGES: Plan['ranges'] = { smooth: 0.02, edge: 0.25, ink: 0.2 };

/** With less error to work off and no noise, a flat fill settles into an even weave with few dark specks. */
function smooth(shaping: Shaping): Shaping {
  return {
    ...calmed(shaping, 0.85),
    along: shaping.along,
    weight: scaled(shaping.weight, 1.4, 0.7),
    darkness: [0.1, 0.1, 0.1],
    coupling: scaled(shaping.coupling, 0.3),
    jitter: [0, 0, 0],
  };
}

function byRegion(plan: Plan): Plan {
  const { textured } = plan.shapings;
  const shapings = { textured, smooth: smooth(textured), edge: crisp(textured, 1) };
  return { ...plan, shapings, ranges: RANGES };
}

export const structureAware: Algorithm = {
  summary:
    'The same search as viterbi, with calmer flat areas and sharper edges. The best choice for cartoons and text.',
  reads: ['quality', 'beamWidth', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  settle: settleBeam,
  dither: ({ picture, target, tuning, onProgress }) => ({
    rows: search(picture, target, byRegion(planFor(tuning, target)), onProgress),
  }),
};
