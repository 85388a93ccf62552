import type { Algorithm } from '../algorithm.js';
import { planFor, resolveBeam } from '../search/plan.js';
import { type Pass, search } from '../search/search.js';
import { calmed, crisp, type Shaping, scaled } from '../search/shaping.js';

const RANGES = { smoothRange: 0.02, edgeRange: 0.25, edgeOnPaperRange: 0.2 };

/** With less error to work off and no noise, a flat fill settles into an even weave with few dark specks. */
function smooth(shaping: Shaping): Shaping {
  return {
    ...calmed(shaping, 0.85),
    along: shaping.along,
    weight: scaled(shaping.weight, 1.4, 0.7),
    flare: [0.1, 0.1, 0.1],
    coupling: scaled(shaping.coupling, 0.3),
  };
}

function byRegion(pass: Pass): Pass {
  const { textured } = pass.shapings;
  return { ...pass, shapings: { textured, smooth: smooth(textured), edge: crisp(textured, 1) } };
}

export const structureAware: Algorithm = {
  summary: "Viterbi's faithful style, with calmer smooth areas and harder edges.",
  reads: ['quality', 'beamWidth', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  resolve: (given, target) => resolveBeam({ ...given, style: 'faithful' }, target),
  dither(task) {
    const { recipe, pass } = planFor({ ...task.tuning, detail: 0 }, 'faithful', task.target);
    return search(task, { ...recipe, ranges: RANGES }, [byRegion(pass)]);
  },
};
