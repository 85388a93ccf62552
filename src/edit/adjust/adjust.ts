import { clamp } from '../../basics/geometry.js';
import { linearToSrgb, srgbToLinear } from '../../basics/srgb.js';
import type { AdjustingOptions } from '../../contract/options/picture.js';
import type { Layer } from '../layer.js';
import { blur, sharpen } from './blur.js';
import { colourMatrices } from './colour.js';
import { type Curve, toneCurves } from './tone.js';

const TABLE_STEPS = 4096;

/** A curve as a table, since powers would take most of the time. */
function tabulated(curve: Curve): Float64Array {
  return Float64Array.from({ length: TABLE_STEPS + 2 }, (_, step) => curve(Math.min(1, step / TABLE_STEPS)));
}

/** It is exact at 0 and 1. */
function lookUp(table: Float64Array, level: number): number {
  const position = clamp(level, 0, 1) * TABLE_STEPS;
  const step = position | 0;
  return table[step] + (table[step + 1] - table[step]) * (position - step);
}

function recolour(layer: Layer, levels: Float64Array, matrices: Float64Array, lights: Float64Array): Layer {
  const rgba = layer.rgba.slice();
  for (let index = 0; index < rgba.length; index += 4) {
    const alpha = rgba[index + 3];
    if (alpha === 0) continue;
    let red = lookUp(levels, rgba[index] / alpha);
    let green = lookUp(levels, rgba[index + 1] / alpha);
    let blue = lookUp(levels, rgba[index + 2] / alpha);
    for (let at = 0; at < matrices.length; at += 9) {
      const mixedRed = matrices[at] * red + matrices[at + 1] * green + matrices[at + 2] * blue;
      const mixedGreen = matrices[at + 3] * red + matrices[at + 4] * green + matrices[at + 5] * blue;
      blue = clamp(matrices[at + 6] * red + matrices[at + 7] * green + matrices[at + 8] * blue, 0, 1);
      red = clamp(mixedRed, 0, 1);
      green = clamp(mixedGreen, 0, 1);
    }
    // Rounding keeps white and black exact after the arithmetic above.
    rgba[index] = lookUp(lights, Math.fround(red)) * alpha;
    rgba[index + 1] = lookUp(lights, Math.fround(green)) * alpha;
    rgba[index + 2] = lookUp(lights, Math.fround(blue)) * alpha;
  }
  return { ...layer, rgba };
}

/** Makes the function that adjusts each layer alike. `stretch` is the curve of `normalize`. Neutral options do nothing. */
export function adjuster(options: AdjustingOptions, stretch?: Curve): (layer: Layer) => Layer {
  const curves = toneCurves(options, stretch);
  const matrices = Float64Array.from(colourMatrices(options).flat(2));
  const focus = (layer: Layer): Layer => sharpen(blur(layer, options.blur), options.sharpen);
  if (curves.length === 0 && matrices.length === 0 && !options.invert) return focus;
  const levels = tabulated((light) => curves.reduce((level, curve) => curve(level), linearToSrgb(light)));
  const lights = tabulated((level) => srgbToLinear(options.invert ? 1 - level : level));
  return (layer) => focus(recolour(layer, levels, matrices, lights));
}
