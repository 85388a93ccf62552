// Turns the user's settings into a recipe and the settings of the whole-row search.

import { DISPLAYS, type Target } from '../../apple2/display/displays.js';
import { DHGR } from '../../apple2/modes/dhgr.js';
import type { Quality, Tuning } from '../algorithm.js';
import { aimAt, isMonochrome } from '../colours/aim.js';
import type { Recipe } from '../prepare/prepare.js';
import type { Style } from '../prepare/style.js';
import type { Polish } from './polish.js';
import { type Presets, polishOf, presetName, tapsOf } from './preset.js';
import type { Beam, Pass } from './search.js';
import { ALL, calmed, crisp, INK, NONE, type Shaping, scaled } from './shaping.js';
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
/** How many bits after its own a sample is scored. Waiting longer shows its colour better, but needs more bits of state. */
const LAGS = { hgr: 2, dhgr: 3, wideDhgr: 4 };
const WIDE_BEAM_BITS = 6;
const SWEEPS = 4;
/** Noise for smooth regions, where sparse dots would otherwise line up. */
const JITTER = { delayed: 0.07, plain: 0.03, photoShare: 0.25 };

const EDGE_CRISPNESS = 0.7;
const PHOTO = { warmth: 0.25, colourWeight: 20, inkContrast: 2 };
/** Double hi-res has a yellow of its own, so less of it is out of reach. */
const COMPRESSION = { hgr: 2.5, dhgr: 1.5 };
const STYLE_RECIPES: Record<Exclude<Style, 'auto'>, Omit<Recipe, 'aim'>> = {
  faithful: {},
  // In a photo, black is more often night than paper, so only strokes on light flats are drawn again.
  photo: { ...PHOTO, tiles: { blackWithin: 10 }, strokes: { leastPaper: 0.75 }, ranges: { inkOnFlatRange: 0.25 } },
  // The panels of dark user interfaces are taken for black.
  graphic: {
    ...PHOTO,
    tiles: { blackWithin: 23 },
    strokes: { leastPaper: 0 },
    shortestRun: 12,
    ranges: { edgeRange: 0.25, inkRange: 0.4, inkOnFlatRange: 0.12 },
  },
};

/** The trellis keeps a power of two of paths. */
export function resolveBeam(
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
  const canWaitLonger = !isDigital && pathBits >= WIDE_BEAM_BITS;
  const colourLag = hasDelay ? LAGS.hgr : LAGS[canWaitLonger ? 'wideDhgr' : 'dhgr'];
  return {
    stateBits: hasDelay ? pathBits - 1 : pathBits,
    overlap,
    lag: isMonochrome(target) ? 0 : colourLag,
  };
}

export function shapingFor(target: Target, style: 'faithful' | 'photo', presets: Presets = TUNED): Shaping {
  return { ...presets.search[presetName(target, style)].shaping, errorGain: ALL, jitter: NONE };
}

/** Blocks are chosen from the picture as it is prepared for double hi-res, which has the same sixteen colours. */
export function planFor(tuning: Tuning, style: Exclude<Style, 'auto'>, screen: Target, presets: Presets = TUNED): Plan {
  const { quality, strength, detail } = tuning;
  const target = screen.video.hasBlocks ? { ...screen, video: DHGR } : screen;
  const isFaithful = style === 'faithful';
  const tunedStyle = isFaithful ? style : 'photo';
  const preset = presets.search[presetName(target, tunedStyle)];
  const shaping = shapingFor(target, tunedStyle, presets);
  const taps = tapsOf(preset.diffusion, isMonochrome(target) || target.video.hasDelay ? 1 : 2);
  // Only some presets have a polish. For the rest, a wide search leaves it nothing to gain.
  const polishPreset = quality === 'best' ? presets.polish[presetName(target, tunedStyle)] : undefined;
  const polish = polishPreset && polishOf(polishPreset, strength, SWEEPS);
  const { lift } = polishPreset ?? preset;
  const lifted = { ...lift, fine: lift.fine * detail, middle: lift.middle * detail, coarse: lift.coarse * detail };
  const noise = (target.video.hasDelay ? JITTER.delayed : JITTER.plain) * (isFaithful ? 1 : JITTER.photoShare);
  const jitter = scaled([1, 0.5, 1], noise, isMonochrome(target) ? 0 : noise);
  const [textured, smooth] = [shaping, { ...shaping, jitter }].map((each) => calmed(each, strength));
  const shapings = { textured, smooth, edge: crisp(textured, EDGE_CRISPNESS), ink: INK };
  return {
    recipe: {
      ...STYLE_RECIPES[style],
      compression: isFaithful ? 0 : COMPRESSION[target.video.hasDelay ? 'hgr' : 'dhgr'],
      aim: aimAt(target, isFaithful ? undefined : polish ? 'polish' : 'search'),
      lift: isFaithful && !detail ? undefined : lifted,
    },
    pass: { beam: beamFor(target, tuning.beamWidth, OVERLAPS[quality]), taps, shapings },
    polish,
  };
}
