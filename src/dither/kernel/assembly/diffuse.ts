// Each row aims at its own colours plus the error of the rows before it.
import {
  clearPaddedRow,
  columns,
  isMonochrome,
  MAX_DOTS,
  PADDED_ROW,
  reserve,
  reservePaddedRows,
  samples,
  samplesPerPixel,
  screenRow,
  VECTOR,
  wantedRow,
} from './layout';
import { regionRow, SOLID } from './regions';
import { shapingOf } from './shaping';
import { clearSteps, setStep } from './steps';
import { colourOfKey, keysOfRow, reach, TABLE_WHITE } from './tables';
import { addProduct, clamp, scale, setVector, vectorAt } from './vectors';

/** A share of each channel's error, for the sample `dx` to the right and `dy` rows on. */
@unmanaged
class Tap {
  share: v128;
  dx: f32;
  dy: f32;
}

const TAP_BYTES = 32;
const MAX_TAPS = 32;
/** As many as a tap can reach, and a power of two. */
const KEPT_ROWS = 4;

export const taps = reserve(MAX_TAPS * TAP_BYTES);
const errors = reservePaddedRows(KEPT_ROWS);
const aims = reservePaddedRows(1);
const keys = reserve(8 * MAX_DOTS);
const tapSources = new StaticArray<usize>(MAX_TAPS);
let tapCount = 0;

function tapAt(index: i32): Tap {
  return changetype<Tap>(taps + index * TAP_BYTES);
}

function errorRow(y: i32): usize {
  return errors + (y & (KEPT_ROWS - 1)) * PADDED_ROW;
}

/** A vivid colour builds up error that it cannot correct. Passed across a sharp change of hue, that would be a tint. */
function isVividEdge(upper: v128, lower: v128): bool {
  const change = f32x4.abs(f32x4.sub(upper, lower));
  return !isMonochrome && v128.any_true(f32x4.gt(change, f32x4(Infinity, 0.11, 0.3, Infinity)));
}

/** Four samples at a time, so that their sums stay in registers. The last few may land in the padding. */
function sumTaps(y: i32): void {
  let count = 0;
  for (let index = 0; index < tapCount; index++) {
    const tap = tapAt(index);
    if (tap.dy > 0) tapSources[count++] = errorRow(y - <i32>tap.dy) - <i32>tap.dx * VECTOR;
  }
  const firstTap = tapCount - count;
  for (let at = 0; at < samples * VECTOR; at += 4 * VECTOR) {
    let first = f32x4.splat(0);
    let second = f32x4.splat(0);
    let third = f32x4.splat(0);
    let fourth = f32x4.splat(0);
    for (let index = 0; index < count; index++) {
      const from = tapSources[index] + at;
      const share = tapAt(firstTap + index).share;
      first = addProduct(first, vectorAt(from, 0), share);
      second = addProduct(second, vectorAt(from, 1), share);
      third = addProduct(third, vectorAt(from, 2), share);
      fourth = addProduct(fourth, vectorAt(from, 3), share);
    }
    setVector(aims + at, 0, first);
    setVector(aims + at, 1, second);
    setVector(aims + at, 2, third);
    setVector(aims + at, 3, fourth);
  }
}

/** Fills `aims` for row `y`. */
function gatherErrors(y: i32): void {
  const wanted = wantedRow(y);
  const before = wantedRow(y - 1);
  const regions = regionRow(y);
  sumTaps(y);
  for (let x = 0; x < samples; x++) {
    const shaping = shapingOf(load<u8>(regions + x));
    let carried = f32x4.mul(clamp(vectorAt(aims, x), f32x4.neg(shaping.limit), shaping.limit), shaping.errorGain);
    if (isVividEdge(vectorAt(before, x), vectorAt(wanted, x))) {
      carried = f32x4.splat(0);
      for (let back = 1; back < KEPT_ROWS; back++) setVector(errorRow(y - back), x, carried);
    }
    setVector(aims, x, f32x4.add(vectorAt(wanted, x), carried));
  }
}

/** Works out what row `y`, as it now stands on the screen, leaves for the rows after it. */
export function passErrorsOn(y: i32): void {
  const row = errorRow(y);
  const regions = regionRow(y);
  // The first taps stay within the row.
  let along = 0;
  while (along < tapCount && tapAt(along).dy === 0) along++;
  keysOfRow(screenRow(y), keys, columns + 1);
  for (let x = 0; x < samples; x++) {
    const shown = scale(colourOfKey(load<i32>(keys + 4 * (x + reach))), 1 / TABLE_WHITE);
    let error = f32x4.sub(vectorAt(aims, x), shown);
    for (let index = 0; index < along; index++)
      error = addProduct(error, vectorAt(row, x - <i32>tapAt(index).dx), tapAt(index).share);
    setVector(row, x, load<u8>(regions + x) === SOLID ? f32x4.splat(0) : error);
  }
}

/** Three numbers from -1 to 1 that depend on nothing but the place. */
function noiseAt(x: i32, y: i32): v128 {
  let hash = <u32>((y << 10) + x) * 0x9e3779b1;
  hash = (hash ^ (hash >> 15)) * 0x85ebca6b;
  const lanes = i32x4.mul(i32x4.splat(hash ^ (hash >> 13)), i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0));
  return scale(f32x4.convert_i32x4_s(lanes), <f32>1 / <f32>i32.MAX_VALUE);
}

/** Sets the steps of row `y`. Rows must come in order, from the top. */
export function aimRow(y: i32): void {
  gatherErrors(y);
  const above = wantedRow(y - 1);
  const wanted = wantedRow(y);
  const below = wantedRow(y + 1);
  const regions = regionRow(y);
  const pixel = samplesPerPixel;
  for (let x = 0; x < samples; x++) {
    const shaping = shapingOf(load<u8>(regions + x));
    const colour = vectorAt(wanted, x);
    // These offsets bias this row's choice of bits. They are not part of the error that it passes on.
    const upper = isVividEdge(vectorAt(above, x), colour) ? colour : vectorAt(above, x);
    const left = vectorAt(wanted, max(x - pixel, 0));
    const right = vectorAt(wanted, min(x + pixel, samples - 1));
    const around = scale(f32x4.add(f32x4.add(left, right), f32x4.add(upper, vectorAt(below, x))), 0.25);
    let target = addProduct(vectorAt(aims, x), f32x4.sub(colour, around), shaping.sharpening);
    target = addProduct(target, f32x4.sub(vectorAt(below, x), colour), shaping.lookahead);
    target = addProduct(target, noiseAt(x, y), shaping.jitter);
    target = addProduct(target, f32x4.sub(right, left), shaping.lead);
    target = addProduct(target, f32x4.sub(vectorAt(aims, x), colour), shaping.errorBoost);
    inline.always(setStep(x, target, colour, shaping));
  }
}

export function startPass(taps: i32): void {
  tapCount = taps;
  clearSteps();
  for (let y = 0; y < KEPT_ROWS; y++) clearPaddedRow(errorRow(y));
}
