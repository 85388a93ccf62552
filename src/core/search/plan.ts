// Turns the user's settings into a recipe and the passes of the whole-row search.

import { aimAt, isMonochrome } from '../colours/aim.js';
import { DISPLAYS, type Target } from '../display/displays.js';
import type { Quality, Tuning } from '../dither/algorithm.js';
import { DHGR } from '../modes/dhgr.js';
import type { Recipe } from '../prepare/prepare.js';
import type { Style } from '../prepare/style.js';
import { type Look, type Looks, lookName, readLook } from './look.js';
import type { Beam, Pass } from './search.js';
import { calmed, crisp, INK, scaled } from './shaping.js';
import { TUNED } from './tuned.js';

export interface Plan {
  readonly recipe: Recipe;
  readonly passes: readonly Pass[];
}

const PATHS: Record<Quality, number> = { fast: 16, balanced: 32, best: 128 };
/** Two vectors' worth for each value of bit 7. */
const FEWEST_PATHS = 16;
const OVERLAPS: Record<Quality, number> = { fast: 0, balanced: 2, best: 4 };
const REFINEMENTS = 4;
/** Enough to clear shadows of stripes. */
const LONE_DOT_COST = 2.5;
/** Only where there is no texture do sparse dots line up. */
const JITTER = { delayed: 0.07, plain: 0.03 };

const EDGE_CRISPNESS = 0.7;
const PHOTO = { warmth: 0.25, colourWeight: 20, inkContrast: 2 };
const STYLE_RECIPES: Record<Exclude<Style, 'auto'>, Omit<Recipe, 'aim'>> = {
  faithful: {},
  photo: { ...PHOTO, tiles: { blackWithin: 10 }, ranges: { inkOnFlat: 0.25 } },
  // The panels of dark user interfaces are taken for black.
  graphic: { ...PHOTO, tiles: { blackWithin: 23 }, shortestRun: 12, ranges: { edge: 0.25, ink: 0.4, inkOnFlat: 0.12 } },
};

/** The trellis keeps a power of two of paths. */
export function settleBeam(
  { beamWidth, quality = 'balanced', style }: Partial<Tuning>,
  { video }: Target,
): Pick<Tuning, 'beamWidth'> {
  // DHGR's bits are half as wide, so the closest colours need one more of them in a state.
  const isFine = !video.hasDelay && quality === 'balanced' && style === 'faithful';
  let paths = FEWEST_PATHS;
  while (paths < (beamWidth ?? PATHS[quality] * (isFine ? 2 : 1))) paths *= 2;
  return { beamWidth: paths };
}

export function beamFor(target: Target, paths: number, overlap: number): Beam {
  const { hasDelay } = target.video;
  const pathBits = 31 - Math.clz32(paths);
  const isDigital = DISPLAYS[target.display].kind === 'digital';
  // Waiting longer to score a sample shows its colour better, but uses up bits of the state.
  const colourLag = hasDelay ? 2 : !isDigital && pathBits >= 6 ? 4 : 3;
  return {
    stateBits: hasDelay ? pathBits - 1 : pathBits,
    overlap,
    lag: isMonochrome(target) ? 0 : colourLag,
    // A digital display cuts no pixel short.
    loneDotCost: isDigital ? 0 : LONE_DOT_COST,
  };
}

export function lookFor(target: Target, style: 'faithful' | 'photo', refines = false, looks: Looks = TUNED): Look {
  const spacing = isMonochrome(target) || target.video.hasDelay ? 1 : 2;
  return readLook(looks[lookName(target, style, refines)], spacing);
}

/** Blocks are chosen from the picture as it is prepared for double hi-res, which has the same sixteen colours. */
export function planFor(tuning: Tuning, style: keyof typeof STYLE_RECIPES, screen: Target, looks?: Looks): Plan {
  const target = screen.video.hasBlocks ? { ...screen, video: DHGR } : screen;
  const recipe = STYLE_RECIPES[style];
  const isFaithful = style === 'faithful';
  const isBest = tuning.quality === 'best';
  const [first, last] = [false, isBest].map((refines) => lookFor(target, isFaithful ? style : 'photo', refines, looks));
  const beam = beamFor(target, tuning.beamWidth, OVERLAPS[tuning.quality]);
  const jitter = scaled(
    [1, 0.5, 1],
    target.video.hasDelay ? JITTER.delayed : JITTER.plain,
    isMonochrome(target) ? 0 : undefined,
  );
  const passOf = ({ shaping, taps }: Look, refines: boolean): Pass => {
    const textured = calmed(shaping, tuning.strength);
    const smooth = calmed({ ...shaping, jitter }, tuning.strength);
    return { beam, taps, refines, shapings: { textured, smooth, edge: crisp(textured, EDGE_CRISPNESS), ink: INK } };
  };
  const { fine, middle, coarse } = last.lift;
  const { detail } = tuning;
  const lift = { ...last.lift, fine: fine * detail, middle: middle * detail, coarse: coarse * detail };
  return {
    recipe: { ...recipe, aim: aimAt(target, !isFaithful), lift: isFaithful && detail === 0 ? undefined : lift },
    passes: [passOf(first, false), ...Array<Pass>(isBest ? REFINEMENTS : 0).fill(passOf(last, true))],
  };
}
