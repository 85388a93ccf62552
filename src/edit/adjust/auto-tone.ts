// Opens up a dark picture. A dither is true to the light that it is given, but 3% of white is one dot in 33, and
// draws nothing. It is one curve for a whole clip, so what stands still stays still and a fade stays a fade.

import { clamp } from '../../basics/geometry.js';
import { linearToSrgb, luminanceAt } from '../../basics/srgb.js';
import type { Layer } from '../layer.js';
import type { Curve } from './tone.js';

// Levels are sRGB values, 0–1.
/** A picture this bright is left alone. Below the second, it is given the whole cure. */
const WELL_LIT = 0.35;
const DARK = 0.22;
/** Dark detail before a bright wall reads as it is. So the level of this share of the picture, less `margin`, counts too. */
const LIT_AREA = { share: 0.2, margin: 0.1 };
/** Where the cure puts the detail. */
const READABLE = 0.4;
/** Where it puts the highlights, before the curve bends. Short of white, so that dark skin stays dark skin. */
const HIGHLIGHTS = 0.78;
/** The most that levels are multiplied by. More would draw the noise of a frame that is meant to be black. */
const MAX_GAIN = 3.5;
/** The most that the curve bends. Highlights keep at least its inverse of their contrast, so a lit face keeps its features. */
const MAX_BEND = 2.2;
/** The share of the picture, such as lamps and glints, that may be clipped to white. */
const CLIPPED_SHARE = 0.004;
/** Between neighbouring probes: a step under the first is noise, and one over the second counts no more than it. */
const NOISE_STEP = 0.012;
const FULL_STEP = 0.05;
/** A smooth area this dark, over this share of the picture, is a night sky or a backdrop, and is kept black. */
const BACKDROP = { level: 0.11, share: 0.15 };
/** Probes are this many dots and rows apart. */
const [ACROSS, DOWN] = [6, 3];

export interface Exposure {
  /** The mean level of the detail. Plain areas do not count, so a moon in a black sky is not a dark picture. */
  readonly key: number;
  readonly brightness: number;
  readonly black: number;
  readonly white: number;
}

/** A deep blue or red has little luminance, but is not dark, so the strongest channel counts too. */
function levelAt(rgba: Float32Array, at: number): number {
  return linearToSrgb(0.75 * luminanceAt(rgba, at) + 0.25 * Math.max(rgba[at], rgba[at + 1], rgba[at + 2]));
}

function sorted(values: readonly number[]): Float32Array {
  return Float32Array.from(values).sort();
}

function quantile(ascending: Float32Array, share: number): number {
  return ascending[Math.floor(share * (ascending.length - 1))];
}

/** Undefined for a picture with no detail. */
export function exposureOf({ width, height, rgba }: Layer): Exposure | undefined {
  const columns = Math.ceil(width / ACROSS);
  const [levels, smoothAndDark]: number[][] = [[], []];
  let [weights, weighted] = [0, 0];
  const above = new Float32Array(columns).fill(Number.NaN);
  for (let y = 0; y < height; y += DOWN) {
    for (let column = 0, left = Number.NaN; column < columns; left = above[column++]) {
      const at = 4 * (y * width + column * ACROSS);
      const level = rgba[at + 3] > 0.99 ? levelAt(rgba, at) : Number.NaN;
      const step = Math.max(Math.abs(level - left), Math.abs(level - above[column]));
      above[column] = level;
      // It is at the picture's side, or beside a transparent part.
      if (Number.isNaN(step)) continue;
      const weight = clamp(step - NOISE_STEP, 0, FULL_STEP);
      weights += weight;
      weighted += weight * level;
      levels.push(level);
      if (step < NOISE_STEP && level < BACKDROP.level) smoothAndDark.push(level);
    }
  }
  if (weights === 0) return undefined;
  const key = weighted / weights;
  // Most pictures are well lit, and need no more looking at.
  if (key >= WELL_LIT) return { key, brightness: key, black: 0, white: 1 };
  const all = sorted(levels);
  const hasBackdrop = smoothAndDark.length > BACKDROP.share * all.length;
  const black = hasBackdrop ? quantile(sorted(smoothAndDark), 0.75) : quantile(all, CLIPPED_SHARE);
  return {
    key,
    brightness: Math.max(key, quantile(all, 1 - LIT_AREA.share) - LIT_AREA.margin),
    black: Math.min(black, key / 2),
    white: quantile(all, 1 - CLIPPED_SHARE),
  };
}

export function isWellLit({ brightness }: Exposure): boolean {
  return brightness >= WELL_LIT;
}

/** The curve for the brightest of one or more dark pictures. */
export function openingUp(exposures: readonly Exposure[]): Curve {
  const { key, brightness, black } = exposures.toSorted((a, b) => b.brightness - a.brightness)[0];
  const white = Math.max(...exposures.map((exposure) => exposure.white));
  const gain = clamp(HIGHLIGHTS / (white - black), 1 / (1 - black), MAX_GAIN);
  const stretchedKey = (key - black) * gain;
  const bend = clamp((READABLE * (1 - stretchedKey)) / (stretchedKey * (1 - READABLE)), 1, MAX_BEND);
  const strength = Math.min(1, (WELL_LIT - brightness) / (WELL_LIT - DARK));
  return (level) => {
    const stretched = clamp((level - black) * gain, 0, 1);
    return level + strength * ((bend * stretched) / (1 + (bend - 1) * stretched) - level);
  };
}
