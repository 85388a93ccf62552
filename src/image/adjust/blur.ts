import type { Layer } from '../framing/resample.js';
import { clamp } from '../geometry.js';

/** The blur that sharpening takes away, in HGR pixels. */
const SHARPEN_SIGMA = 0.8;
const ROUNDING_ERROR = 1e-6;

function gaussian(sigma: number): Float64Array {
  const reach = Math.ceil(3 * sigma);
  const weights = Float64Array.from({ length: 2 * reach + 1 }, (_, tap) =>
    Math.exp(-(((tap - reach) / sigma) ** 2) / 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** Blurs along rows and writes them as columns, so that doing it twice blurs both ways. */
function blurAndTranspose({ width, height, rgba }: Layer, sigma: number): Layer {
  const weights = gaussian(sigma);
  const reach = weights.length >> 1;
  const blurred = new Float32Array(rgba.length);
  const line = new Float32Array(width + 2 * reach);
  for (let y = 0; y < height; y++) {
    for (let channel = 0; channel < 4; channel++) {
      for (let x = 0; x < line.length; x++) line[x] = rgba[(y * width + clamp(x - reach, 0, width - 1)) * 4 + channel];
      for (let x = 0; x < width; x++) {
        let sum = 0;
        for (let tap = 0; tap < weights.length; tap++) sum += line[x + tap] * weights[tap];
        blurred[(x * height + y) * 4 + channel] = sum;
      }
    }
  }
  return { width: height, height: width, rgba: blurred };
}

/** `sigma` is in HGR pixels, each two dots wide. */
export function blur(layer: Layer, sigma: number): Layer {
  return sigma === 0 ? layer : blurAndTranspose(blurAndTranspose(layer, 2 * sigma), sigma);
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
