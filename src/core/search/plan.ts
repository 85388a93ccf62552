// Turns the user's settings into a recipe and the settings of the whole-row search.

import { aimAt, isMonochrome } from '../colours/aim.js';
import { DISPLAYS, type Target } from '../display/displays.js';
import type { Quality, Tuning } from '../dither/algorithm.js';
import { DHGR } from '../modes/dhgr.js';
import type { Lift, Recipe } from '../prepare/prepare.js';
import type { Style } from '../prepare/style.js';
import { type Looks, lookName, readPolish, readSearch } from './look.js';
import type { Polish } from './polish.js';
import type { Beam, Pass } from './search.js';
import { calmed, crisp, INK, scaled } from './shaping.js';
import { TUNED } from './tuned.js';

export interface Plan {
  readonly recipe: Recipe;
  readonly pass: Pass;
  readonly polish?: Polish;
}

const PATHS: Record<Quality, number> = { fast: 16, balanced: 32, best: 256 };
/** Two vectors' worth for each value of bit 7. */
const FEWEST_PATHS = 16;
const OVERLAPS: Record<Quality, number> = { fast: 0, balanced: 2, best: 4 };
const SWEEPS = 4;
/** Only where there is no texture do sparse dots line up. */
const JITTER = { delayed: 0.07, plain: 0.03, photoShare: 0.25 };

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
  };
}

export function lookFor(
  target: Target,
  style: 'faithful' | 'photo',
  looks: Looks = TUNED,
): ReturnType<typeof readSearch> {
  return readSearch(looks[lookName(target, style, 'search')], isMonochrome(target) || target.video.hasDelay ? 1 : 2);
}

/** Only some looks have one: for the rest, a wide search leaves it nothing to gain. */
function polishFor(
  target: Target,
  style: 'faithful' | 'photo',
  strength: number,
  looks: Looks,
): (Polish & { lift: Lift }) | undefined {
  const numbers = looks[lookName(target, style, 'polish')];
  return numbers && { ...readPolish(numbers, strength), sweeps: SWEEPS };
}

/** Blocks are chosen from the picture as it is prepared for double hi-res, which has the same sixteen colours. */
export function planFor(tuning: Tuning, style: Exclude<Style, 'auto'>, screen: Target, looks: Looks = TUNED): Plan {
  const { quality, strength, detail } = tuning;
  const target = screen.video.hasBlocks ? { ...screen, video: DHGR } : screen;
  const isFaithful = style === 'faithful';
  const { shaping, taps, ...look } = lookFor(target, isFaithful ? style : 'photo', looks);
  const polish = quality === 'best' ? polishFor(target, isFaithful ? style : 'photo', strength, looks) : undefined;
  const { lift } = polish ?? look;
  const lifted = { ...lift, fine: lift.fine * detail, middle: lift.middle * detail, coarse: lift.coarse * detail };
  const noise = (target.video.hasDelay ? JITTER.delayed : JITTER.plain) * (isFaithful ? 1 : JITTER.photoShare);
  const jitter = scaled([1, 0.5, 1], noise, isMonochrome(target) ? 0 : noise);
  const [textured, smooth] = [shaping, { ...shaping, jitter }].map((each) => calmed(each, strength));
  const shapings = { textured, smooth, edge: crisp(textured, EDGE_CRISPNESS), ink: INK };
  return {
    recipe: {
      ...STYLE_RECIPES[style],
      aim: aimAt(target, isFaithful ? undefined : polish ? 'polish' : 'search'),
      lift: isFaithful && !detail ? undefined : lifted,
    },
    pass: { beam: beamFor(target, tuning.beamWidth, OVERLAPS[quality]), taps, shapings },
    polish,
  };
}
