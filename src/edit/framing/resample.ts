import { clamp, type Size } from '../../basics/geometry.js';
import { memoize } from '../../basics/memoize.js';
import { filter, type Taps } from '../filter.js';
import type { Layer } from '../layer.js';
import type { View } from '../source.js';
import { type Orientation, turnedSize } from './orientation.js';

/** One direction of a resampling. */
interface Axis {
  /** The window on the source, in its pixels. */
  readonly start: number;
  readonly length: number;
  readonly samples: number;
  /** 2 across the screen, where a pixel has two dots, and 1 down it. */
  readonly samplesPerPixel: number;
}

/** `art` is `nearest` that splits no HGR pixel unless the source has a whole number of pixels for each. */
export type Method = 'smooth' | 'nearest' | 'art';

/** Beyond this many pixels a sample, a plain average shows no moiré and is four times as quick as a cubic. */
const PLAIN_AVERAGE_STEP = 6;
/** Keeps rounding error from reaching into a neighbouring pixel. */
const SLACK = 1e-7;
const MAX_KEPT_AXES = 8;

function catmullRom(offset: number): number {
  const distance = Math.abs(offset);
  if (distance < 1) return (1.5 * distance - 2.5) * distance * distance + 1;
  return distance < 2 ? ((2.5 - 0.5 * distance) * distance - 4) * distance + 2 : 0;
}

/** An average of the area covered is exact where the grids line up, and keeps a source near the screen's size crisp. */
function suitsAverage({ start, length, samples, samplesPerPixel }: Axis): boolean {
  const step = length / samples;
  if (step <= 1) return step * samplesPerPixel >= 1;
  return step >= PLAIN_AVERAGE_STEP || (step % 2 === 0 && Number.isInteger(start));
}

function weighed(axis: Axis, centre: number, reach: number, weigh: (pixel: number) => number): Taps {
  const lowest = Math.floor(axis.start + SLACK);
  const highest = Math.max(lowest, Math.ceil(axis.start + axis.length - SLACK) - 1);
  const first = clamp(Math.floor(centre - reach + SLACK), lowest, highest);
  const last = clamp(Math.ceil(centre + reach - SLACK) - 1, first, highest);
  const weights: number[] = [];
  let total = 0;
  for (let tap = 0; tap <= last - first; tap++) {
    weights[tap] = first === last ? 1 : weigh(first + tap);
    total += weights[tap];
  }
  for (let tap = 0; tap < weights.length; tap++) weights[tap] /= total;
  return { first, weights };
}

function makeTaps(axis: Axis, method: Method): Taps[] {
  const step = axis.length / axis.samples;
  const grain = method === 'art' && !Number.isInteger(step * axis.samplesPerPixel) ? axis.samplesPerPixel : 1;
  const isAverage = suitsAverage(axis);
  const spread = Math.max(step, 1);
  return Array.from({ length: axis.samples }, (_, sample) => {
    const centre = axis.start + (sample - (sample % grain) + grain / 2) * step;
    if (method !== 'smooth') return weighed(axis, centre, 0, () => 1);
    if (!isAverage)
      return weighed(axis, centre, 2 * spread - 0.5, (pixel) => catmullRom((pixel + 0.5 - centre) / spread));
    const [from, to] = [centre - step / 2, centre + step / 2];
    return weighed(axis, centre, step / 2, (pixel) => Math.min(to, pixel + 1) - Math.max(from, pixel));
  });
}

/** Every frame of a clip has the same taps, as have most photos from one camera. */
const tapsAlong = memoize((axis: Axis, method: Method) => `${Object.values(axis)} ${method}`, makeTaps, MAX_KEPT_AXES);

/** Resamples in linear light to `size` dots by rows. The source is read as it is stored, and written turned. */
export function resample({ bitmap, window }: View, orientation: Orientation, size: Size, method: Method): Layer {
  const samples = turnedSize(size, orientation);
  const perPixel = turnedSize({ width: 2, height: 1 }, orientation);
  const across = { start: window.left, length: window.width, samples: samples.width, samplesPerPixel: perPixel.width };
  const down = { start: window.top, length: window.height, samples: samples.height, samplesPerPixel: perPixel.height };
  return filter(bitmap, tapsAlong(across, method), tapsAlong(down, method), orientation);
}
