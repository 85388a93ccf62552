import { clamp } from '../../basics/geometry.js';
import { filter, type Taps } from '../filter.js';
import type { Layer } from '../layer.js';

/** The blur that sharpening takes away, in HGR pixels. */
const SHARPEN_SIGMA = 0.8;
const ROUNDING_ERROR = 1e-6;

/** The taps of each sample of a line, whose end samples stand in for all that lies beyond them. */
function gaussianTaps(sigma: number, length: number): Taps[] {
  const reach = Math.ceil(3 * sigma);
  const bell = Array.from({ length: 2 * reach + 1 }, (_, tap) => Math.exp(-(((tap - reach) / sigma) ** 2) / 2));
  const total = bell.reduce((sum, weight) => sum + weight);
  const whole = bell.map((weight) => weight / total);
  return Array.from({ length }, (_, centre) => {
    const [first, last] = [Math.max(0, centre - reach), Math.min(length - 1, centre + reach)];
    if (last - first === 2 * reach) return { first, weights: whole };
    const weights = new Array<number>(last - first + 1).fill(0);
    for (let tap = 0; tap < whole.length; tap++)
      weights[clamp(centre - reach + tap, first, last) - first] += whole[tap];
    return { first, weights };
  });
}

/** `sigma` is in HGR pixels, each two dots wide. */
export function blur(layer: Layer, sigma: number): Layer {
  return sigma === 0 ? layer : filter(layer, gaussianTaps(2 * sigma, layer.width), gaussianTaps(sigma, layer.height));
}

/** An unsharp mask. It works on the square root of light, where a dark halo shows no more than a bright one. */
export function sharpen(layer: Layer, amount: number): Layer {
  if (amount === 0) return layer;
  const rgba = layer.rgba.slice();
  const roots = new Float32Array(rgba.length);
  for (let index = 0; index < rgba.length; index++) roots[index] = Math.sqrt(rgba[index] * rgba[index | 3]);
  const soft = blur({ ...layer, rgba: roots }, SHARPEN_SIGMA).rgba;
  for (let index = 0; index < rgba.length; index++) {
    const alpha = rgba[index | 3];
    if (index % 4 === 3 || alpha === 0) continue;
    const level = roots[index] / alpha;
    const edge = level - soft[index] / soft[index | 3];
    if (Math.abs(edge) > ROUNDING_ERROR) rgba[index] = clamp(level + amount * edge, 0, 1) ** 2 * alpha;
  }
  return { ...layer, rgba };
}
