import { LINEAR_OF_BYTE } from '../basics/srgb.js';
import { exifOrientation, turnedSize } from './framing/orientation.js';
import { kernelWith, VECTOR_BYTES } from './kernel/kernel.js';
import type { Layer } from './layer.js';
import type { Bitmap } from './source.js';

/** The source pixels that make one sample: a run that begins at `first`, with weights that sum to 1. */
export interface Taps {
  readonly first: number;
  readonly weights: readonly number[];
}

const LIGHT_TABLE_FLOATS = 3 * 256 * 4;
const MAX_HELD_BYTES = 2 ** 21;

function writeLightTable(table: Float32Array): void {
  table.fill(0);
  for (let byte = 0; byte < 256; byte++) {
    for (let channel = 0; channel < 3; channel++) table[(channel * 256 + byte) * 4 + channel] = LINEAR_OF_BYTE[byte];
    table[byte * 4 + 3] = 1;
  }
}

function longestOf(taps: readonly Taps[]): number {
  return taps.reduce((most, { weights }) => Math.max(most, weights.length), 0);
}

/** All the source rows of one result if they fit, and never fewer than two results share. */
function rowsToHold(rows: readonly Taps[], rowBytes: number): number {
  let count = Math.min(longestOf(rows), Math.ceil(MAX_HELD_BYTES / rowBytes));
  let end = 0;
  for (const { first, weights } of rows) {
    count = Math.max(count, end - first);
    end = Math.max(end, first + weights.length);
  }
  return count;
}

/**
 * Makes a sample for each of `columns` in each of `rows`, which are in rising order, and writes them turned. Each
 * source row is read once, and is held only while a result needs it. Rows are blended before columns, as
 * a screen has fewer of them. A flat area keeps its value exactly.
 */
export function filter(
  source: Bitmap | Layer,
  columns: readonly Taps[],
  rows: readonly Taps[],
  orientation = exifOrientation(),
): Layer {
  const left = columns[0].first;
  const span = columns.reduce((end, { first, weights }) => Math.max(end, first + weights.length), 0) - left;
  const across = (longestOf(columns) + 1) & ~1;
  const rowBytes = Math.ceil(span / 4) * 4 * VECTOR_BYTES;
  const down = rowsToHold(rows, rowBytes);
  const [kernel, at] = kernelWith({
    table: 4 * LIGHT_TABLE_FLOATS,
    bytes: 4 * span,
    // Every column takes as many taps as the longest, the extra ones with no weight.
    line: (span + across) * VECTOR_BYTES,
    spans: 8 * columns.length,
    weights: 4 * across * columns.length,
    held: down * rowBytes,
    sums: rowBytes,
    taps: 8 * down,
    result: rows.length * columns.length * VECTOR_BYTES,
  });
  const { buffer } = kernel.memory;
  const [bytes, floats, integers] = [new Uint8Array(buffer), new Float32Array(buffer), new Int32Array(buffer)];
  writeLightTable(floats.subarray(at.table / 4, at.table / 4 + LIGHT_TABLE_FLOATS));
  bytes.fill(0, at.line, at.result);
  for (const [column, { first, weights }] of columns.entries()) {
    integers[at.spans / 4 + 2 * column] = first - left;
    integers[at.spans / 4 + 2 * column + 1] = first - left + (weights.length >> 1);
    floats.set(weights, at.weights / 4 + column * across);
  }

  const heldRow = (y: number): number => at.held + (y % down) * rowBytes;
  const hold = (y: number): void => {
    const start = y * source.width + left;
    if ('rgba' in source) {
      floats.set(source.rgba.subarray(4 * start, 4 * (start + span)), heldRow(y) / 4);
    } else {
      bytes.set(source.data.subarray(source.channels * start, source.channels * (start + span)), at.bytes);
      kernel.lighten(heldRow(y), at.bytes, span, source.channels, at.table);
    }
  };

  const { transpose, mirrorX, mirrorY } = orientation;
  const { width, height } = turnedSize({ width: columns.length, height: rows.length }, orientation);
  const rightwards = mirrorX ? -VECTOR_BYTES : VECTOR_BYTES;
  const downwards = (mirrorY ? -VECTOR_BYTES : VECTOR_BYTES) * width;
  const [columnStride, rowStride] = transpose ? [downwards, rightwards] : [rightwards, downwards];
  const origin = at.result + VECTOR_BYTES * ((mirrorX ? width - 1 : 0) + (mirrorY ? (height - 1) * width : 0));

  let unread = 0;
  for (const [row, { first, weights }] of rows.entries()) {
    const end = first + weights.length;
    for (let top = first; top < end; top += down) {
      const count = Math.min(down, end - top);
      for (unread = Math.max(unread, top); unread < top + count; unread++) hold(unread);
      for (let tap = 0; tap < count; tap++) {
        integers[at.taps / 4 + 2 * tap] = heldRow(top + tap);
        floats[at.taps / 4 + 2 * tap + 1] = weights[top - first + tap];
      }
      kernel.addRows(at.sums, span, at.taps, count);
    }
    const middle = Math.max(first + (weights.length >> 1), end - down);
    kernel.takeSums(at.line, at.sums, span, heldRow(middle), weights.length);
    kernel.blendAcross(origin + row * rowStride, columnStride, at.line, columns.length, at.spans, at.weights, across);
  }
  return { width, height, rgba: floats.slice(at.result / 4, at.result / 4 + 4 * width * height) };
}
