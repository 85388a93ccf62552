import { DISPLAYS, type Target } from '../display/displays.js';
import type { Quality, Tuning } from '../dither/algorithm.js';
import type { Video } from '../modes/mode.js';
import type { Plan } from './search.js';
import { calmed, crisp } from './shaping.js';
import { type Monitor, SHAPINGS } from './shapings.js';

const PATHS: Record<string, Record<Quality, number>> = {
  HGR: { fast: 16, balanced: 32, best: 256 },
  DHGR: { fast: 16, balanced: 64, best: 256 },
};
/** Two vectors' worth for each value of bit 7. */
const FEWEST_PATHS = 16;
const OVERLAPS: Record<Quality, number> = { fast: 0, balanced: 2, best: 4 };
/** Enough to clear shadows of stripes. An RGB card cuts no pixel short. */
const LONE_DOT_COSTS: Record<Monitor, number> = { ntsc: 2.5, rgb: 0, monochrome: 2.5 };
const INK_CRISPNESS = 0.7;
/** Only the contrast of text and line art makes an edge, and only where there is no texture is jitter needed. */
const RANGES: Plan['ranges'] = { smooth: 0.01, edge: 0.75, ink: 0.3 };

function monitorOf({ display }: Target): Monitor {
  if (DISPLAYS[display].phosphor) return 'monochrome';
  return display === 'rgb' ? 'rgb' : 'ntsc';
}

/** Waiting longer to score a sample shows its colour better, but uses up bits of the state. */
function lagFor(monitor: Monitor, video: Video, pathBits: number): number {
  if (monitor === 'monochrome') return 0;
  if (video.hasDelay) return 2;
  return monitor === 'ntsc' && pathBits >= 6 ? 4 : 3;
}

/** The trellis keeps a power of two of paths. */
export function settleBeam(given: Partial<Tuning>, { video }: Target): Pick<Tuning, 'beamWidth'> {
  const wanted = given.beamWidth ?? PATHS[video.name][given.quality ?? 'balanced'];
  let beamWidth = FEWEST_PATHS;
  while (beamWidth < wanted) beamWidth *= 2;
  return { beamWidth };
}

export function planFor(tuning: Tuning, target: Target): Plan {
  const { video } = target;
  const monitor = monitorOf(target);
  const shaping = calmed(SHAPINGS[monitor][video.name], tuning.strength);
  const pathBits = 31 - Math.clz32(settleBeam(tuning, target).beamWidth);
  return {
    stateBits: video.hasDelay ? pathBits - 1 : pathBits,
    overlap: OVERLAPS[tuning.quality],
    lag: lagFor(monitor, video, pathBits),
    loneDotCost: LONE_DOT_COSTS[monitor],
    shapings: { textured: { ...shaping, jitter: [0, 0, 0] }, smooth: shaping, edge: crisp(shaping, INK_CRISPNESS) },
    ranges: RANGES,
  };
}
