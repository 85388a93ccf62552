import type { Target } from '../display/displays.js';
import type { Quality, Tuning } from '../dither/algorithm.js';
import type { Video } from '../screen/memory.js';
import type { Plan } from './search.js';
import { SHAPINGS } from './shaping.js';

const PATHS: Record<Video, Record<Quality, number>> = {
  hgr: { fast: 16, balanced: 32, best: 128 },
  dhgr: { fast: 16, balanced: 32, best: 128 },
};
const FEWEST_PATHS = 16;

/** The trellis keeps a power of two of paths. */
export function settleBeam(
  { quality = 'balanced', beamWidth }: Partial<Tuning>,
  { video }: Target,
): Pick<Tuning, 'beamWidth'> {
  let paths = FEWEST_PATHS;
  while (paths < (beamWidth ?? PATHS[video][quality])) paths *= 2;
  return { beamWidth: paths };
}

export function planFor(tuning: Tuning, target: Target): Plan {
  const isHgr = target.video === 'hgr';
  const stateBits = 31 - Math.clz32(settleBeam(tuning, target).beamWidth) - (isHgr ? 1 : 0);
  return { stateBits, overlap: 2, lag: isHgr ? 2 : 3, shaping: SHAPINGS[target.video], strength: tuning.strength };
}
