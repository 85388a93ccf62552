import type { AdjustingOptions } from '../../contract/options/picture.js';
import { linearToSrgb, srgbToLinear } from '../../core/srgb.js';
import type { Layer } from '../framing/resample.js';
import { clamp } from '../geometry.js';
import { blur, sharpen } from './blur.js';
import { colourMatrices, type Matrix } from './colour.js';
import { type Curve, toneCurves } from './tone.js';

const TABLE_STEPS = 4096;

/** A curve as a table, since powers would take most of the time. It is exact at 0 and 1. */
function tabulated(curve: Curve): Curve {
  const table = Float64Array.from({ length: TABLE_STEPS + 2 }, (_, step) => curve(Math.min(1, step / TABLE_STEPS)));
  return (level) => {
    const position = clamp(level, 0, 1) * TABLE_STEPS;
    const step = Math.floor(position);
    return table[step] + (table[step + 1] - table[step]) * (position - step);
  };
}

function recolour(layer: Layer, curves: Curve[], matrices: Matrix[], invert: boolean): Layer {
  const toLevel = tabulated((light) => curves.reduce((level, curve) => curve(level), linearToSrgb(light)));
  const toLight = tabulated((level) => srgbToLinear(invert ? 1 - level : level));
  const rgba = layer.rgba.slice();
  for (let index = 0; index < rgba.length; index += 4) {
    const alpha = rgba[index + 3];
    if (alpha === 0) continue;
    let red = toLevel(rgba[index] / alpha);
    let green = toLevel(rgba[index + 1] / alpha);
    let blue = toLevel(rgba[index + 2] / alpha);
    for (const matrix of matrices) {
      const mixedRed = matrix[0][0] * red + matrix[0][1] * green + matrix[0][2] * blue;
      const mixedGreen = matrix[1][0] * red + matrix[1][1] * green + matrix[1][2] * blue;
      blue = clamp(matrix[2][0] * red + matrix[2][1] * green + matrix[2][2] * blue, 0, 1);
      red = clamp(mixedRed, 0, 1);
      green = clamp(mixedGreen, 0, 1);
    }
    // Rounding keeps white and black exact after the arithmetic above.
    rgba[index] = toLight(Math.fround(red)) * alpha;
    rgba[index + 1] = toLight(Math.fround(green)) * alpha;
    rgba[index + 2] = toLight(Math.fround(blue)) * alpha;
  }
  return { ...layer, rgba };
}

/** Neutral options leave the layer untouched. */
export function adjust(layer: Layer, options: AdjustingOptions): Layer {
  const curves = toneCurves(layer, options);
  const matrices = colourMatrices(options);
  const keepsColours = curves.length === 0 && matrices.length === 0 && !options.invert;
  const recoloured = keepsColours ? layer : recolour(layer, curves, matrices, options.invert);
  return sharpen(blur(recoloured, options.blur), options.sharpen);
}
