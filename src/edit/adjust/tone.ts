import { clamp } from '../../basics/geometry.js';
import { linearToSrgb, luminanceAt, srgbToLinear } from '../../basics/srgb.js';
import type { AdjustingOptions } from '../../contract/options/picture.js';
import type { Layer } from '../layer.js';

/** Maps an sRGB value, 0–1. */
export type Curve = (level: number) => number;

/** The share of the picture that `normalize` lets clip at each end, so that a few specks do not set the range. */
const CLIPPED_SHARE = 0.01;
/** A narrower range than this is a flat picture with noise. */
const NARROWEST_RANGE = 4 / 255;

/** The curve that applies `first`, and then stretches the tones of all these layers together from black to white. */
export function normalizing(layers: readonly Layer[], first: Curve = (level) => level): Curve {
  const luminances = new Float32Array(layers.reduce((sum, { rgba }) => sum + rgba.length / 4, 0));
  let count = 0;
  for (const { rgba } of layers) {
    for (let index = 0; index < rgba.length; index += 4) {
      if (rgba[index + 3] >= 0.5) luminances[count++] = luminanceAt(rgba, index) / rgba[index + 3];
    }
  }
  const sorted = luminances.subarray(0, count).sort();
  // Sparse writing on a page is all within the clipped share, so the extremes are tried too.
  for (const clipped of [Math.floor(count * CLIPPED_SHARE), 0]) {
    const [darkest, lightest] = [sorted[clipped], sorted[count - 1 - clipped]].map(linearToSrgb);
    if (lightest - darkest < NARROWEST_RANGE || first(lightest) === first(darkest)) continue;
    return (level) => (first(level) - first(darkest)) / (first(lightest) - first(darkest));
  }
  return first;
}

/** The changes of tone that were asked for, in order. */
export function toneCurves(options: AdjustingOptions, stretch?: Curve): Curve[] {
  const { exposure, brightness, contrast, gamma } = options;
  const gain = 2 ** exposure;
  const curves: Curve[] = stretch ? [stretch] : [];
  if (exposure !== 0) curves.push((level) => linearToSrgb(srgbToLinear(level) * gain));
  if (brightness !== 1) curves.push((level) => level * brightness);
  if (contrast !== 1) curves.push((level) => (level - 0.5) * contrast + 0.5);
  if (gamma !== 1) curves.push((level) => level ** (1 / gamma));
  return curves.map((curve) => (level) => clamp(curve(level), 0, 1));
}
