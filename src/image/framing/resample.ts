import type { Picture } from '../../core/picture.js';
import { LINEAR_OF_BYTE } from '../../core/srgb.js';
import type { Bitmap, View } from '../decode/source.js';
import { clamp, type Size } from '../geometry.js';
import { type Orientation, turnedSize } from './orientation.js';
import { type Filter, type Taps, tapsAlong } from './taps.js';

/** A picture that has no background yet: its colours are linear light times alpha. */
export type Layer = Picture;

// Sums are kept in doubles, so that rounding them to floats gives a flat area's own value back exactly.
function blendOpaqueRows(
  sums: Float64Array,
  data: Uint8Array,
  start: number,
  stride: number,
  weights: Float64Array,
): void {
  const light = LINEAR_OF_BYTE;
  for (let sum = 0, top = start; sum < sums.length; sum += 4, top += 3) {
    let red = 0;
    let green = 0;
    let blue = 0;
    for (let tap = 0, byte = top; tap < weights.length; tap++, byte += stride) {
      const weight = weights[tap];
      red += light[data[byte]] * weight;
      green += light[data[byte + 1]] * weight;
      blue += light[data[byte + 2]] * weight;
    }
    sums[sum] = red;
    sums[sum + 1] = green;
    sums[sum + 2] = blue;
    sums[sum + 3] = 1;
  }
}

function addTranslucentRow(sums: Float64Array, data: Uint8Array, start: number, weight: number): void {
  const weightPerLevel = weight / 255;
  for (let sum = 0, byte = start; sum < sums.length; sum += 4, byte += 4) {
    const cover = data[byte + 3] * weightPerLevel;
    sums[sum] += LINEAR_OF_BYTE[data[byte]] * cover;
    sums[sum + 1] += LINEAR_OF_BYTE[data[byte + 1]] * cover;
    sums[sum + 2] += LINEAR_OF_BYTE[data[byte + 2]] * cover;
    sums[sum + 3] += cover;
  }
}

function blendRows(sums: Float64Array, { data, width, channels }: Bitmap, left: number, rows: Taps): void {
  const start = (rows.first * width + left) * channels;
  const stride = width * channels;
  if (channels === 3) {
    blendOpaqueRows(sums, data, start, stride, rows.weights);
  } else {
    sums.fill(0);
    for (const [tap, weight] of rows.weights.entries()) addTranslucentRow(sums, data, start + tap * stride, weight);
  }
}

function blendColumns(rgba: Float32Array, start: number, stride: number, sums: Float64Array, columns: Taps[]): void {
  const left = columns[0].first;
  for (let column = 0, out = start; column < columns.length; column++, out += stride) {
    const { first, weights } = columns[column];
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = 0, sum = (first - left) * 4; tap < weights.length; tap++, sum += 4) {
      const weight = weights[tap];
      red += sums[sum] * weight;
      green += sums[sum + 1] * weight;
      blue += sums[sum + 2] * weight;
      alpha += sums[sum + 3] * weight;
    }
    alpha = clamp(alpha, 0, 1);
    rgba[out] = clamp(red, 0, alpha);
    rgba[out + 1] = clamp(green, 0, alpha);
    rgba[out + 2] = clamp(blue, 0, alpha);
    rgba[out + 3] = alpha;
  }
}

/** Resamples in linear light to `size` dots by rows. The source is read as it is stored, and written turned. */
export function resample({ bitmap, window }: View, orientation: Orientation, size: Size, filter: Filter): Layer {
  const { transpose, mirrorX, mirrorY } = orientation;
  const samples = turnedSize(size, orientation);
  const perPixel = turnedSize({ width: 2, height: 1 }, orientation);
  const columns = tapsAlong(
    { start: window.left, length: window.width, samples: samples.width, samplesPerPixel: perPixel.width },
    filter,
  );
  const rows = tapsAlong(
    { start: window.top, length: window.height, samples: samples.height, samplesPerPixel: perPixel.height },
    filter,
  );

  const rightwards = mirrorX ? -4 : 4;
  const downwards = (mirrorY ? -4 : 4) * size.width;
  const [columnStride, rowStride] = transpose ? [downwards, rightwards] : [rightwards, downwards];
  const origin = 4 * ((mirrorX ? size.width - 1 : 0) + (mirrorY ? (size.height - 1) * size.width : 0));

  const left = columns[0].first;
  const right = Math.max(...columns.map(({ first, weights }) => first + weights.length));
  const sums = new Float64Array((right - left) * 4);
  const rgba = new Float32Array(size.width * size.height * 4);
  for (const [row, taps] of rows.entries()) {
    blendRows(sums, bitmap, left, taps);
    blendColumns(rgba, origin + row * rowStride, columnStride, sums, columns);
  }
  return { width: size.width, height: size.height, rgba };
}
