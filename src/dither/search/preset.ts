// A preset is the tuned numbers for one kind of display, video and style. `npm run tune` finds them.

import { DISPLAYS, type Target } from '../../apple2/display/displays.js';
import type { Lift } from '../prepare/prepare.js';
import type { Polish } from './polish.js';
import { type Channels, INK, type Shaping, type Tap } from './shaping.js';

/** Where a row's error goes. A place is one pixel, or on a monochrome monitor one sample. */
interface Diffusion {
  /** All that goes to later rows. What the other five leave of it goes straight down. */
  readonly passed: Channels;
  /** To one place and two places on each side, in the next row. */
  readonly near: Channels;
  readonly far: Channels;
  /** Straight down, and to the same places, in the row after that. */
  readonly twoBelow: Channels;
  readonly twoNear: Channels;
  readonly twoFar: Channels;
}

export interface SearchPreset {
  readonly lift: Lift;
  readonly shaping: Omit<Shaping, 'errorGain' | 'jitter'>;
  readonly diffusion: Diffusion;
}

export interface PolishPreset {
  readonly lift: Lift;
  readonly shaping: Pick<Shaping, 'penalty' | 'weight' | 'flare' | 'coupling'>;
  /** The weights of the three Gaussians that stand for the eye's blur. */
  readonly blur: Readonly<Record<keyof typeof BLUR_WIDTHS, Channels>>;
}

/** Each is by `presetName`. */
export interface Presets {
  readonly search: Readonly<Record<string, SearchPreset>>;
  readonly polish: Readonly<Record<string, PolishPreset>>;
}

/** In pixels. */
const BLUR_WIDTHS = { narrow: 1.06, medium: 2, wide: 3.2 };

export function presetName({ display, video }: Target, style: 'faithful' | 'photo'): string {
  return `${DISPLAYS[display].kind} ${video.name} ${style}`;
}

/** `spacing` is the samples in one place. */
export function tapsOf({ passed, near, far, twoBelow, twoNear, twoFar }: Diffusion, spacing: number): Tap[] {
  const rest = (at: number): number => passed[at] - twoBelow[at] - 2 * (near[at] + far[at] + twoNear[at] + twoFar[at]);
  const below: Channels = [rest(0), rest(1), rest(2)];
  return [
    [far, near, below, near, far],
    [twoFar, twoNear, twoBelow, twoNear, twoFar],
  ].flatMap((shares, row) => shares.map((share, place) => ({ dx: (place - 2) * spacing, dy: row + 1, share })));
}

/** A lower `strength` narrows the eye's blur, so that less is gained by dithering. */
export function polishOf({ shaping, blur }: PolishPreset, strength: number, sweeps: number): Polish {
  const views = (['narrow', 'medium', 'wide'] as const).map((name) => ({
    width: BLUR_WIDTHS[name] * (0.2 + 0.8 * strength),
    weight: blur[name],
  }));
  return { sweeps, views, shaping: { ...INK, ...shaping } };
}
