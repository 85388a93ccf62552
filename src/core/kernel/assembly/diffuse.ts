// Each row aims at its own colours plus the error of the rows before it.
import {
  clearPaddedRow,
  isMonochrome,
  MAX_DOTS,
  MAX_ROWS,
  PADDED_ROW,
  reserve,
  reservePaddedRows,
  rows,
  samples,
  samplesPerPixel,
  screenRow,
  VECTOR,
  wantedRow,
} from './layout';
import { regionRow, SOLID } from './regions';
import { shapingOf } from './shaping';
import { clearSteps, setStep } from './steps';
import { show } from './tables';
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
const shown = reservePaddedRows(1);
/** The error that reaches each sample from the rows below, on a pass that refines a finished screen. */
const fromBelow = reserve(MAX_ROWS * MAX_DOTS * VECTOR);
let tapCount = 0;
let isRefining = false;

function tapAt(index: i32): Tap {
  return changetype<Tap>(taps + index * TAP_BYTES);
}

function errorRow(y: i32): usize {
  return errors + (y & (KEPT_ROWS - 1)) * PADDED_ROW;
}

function clearErrors(): void {
  for (let y = 0; y < KEPT_ROWS; y++) clearPaddedRow(errorRow(y));
}

/** A vivid colour runs up error that it cannot work off, which would tint a different colour beneath it. */
function isVividEdge(upper: v128, lower: v128): bool {
  const change = f32x4.abs(f32x4.sub(upper, lower));
  return !isMonochrome && v128.any_true(f32x4.gt(change, f32x4(Infinity, 0.11, 0.3, Infinity)));
}

/** Fills `aims` for row `y`, on a pass that goes down (1) or up (-1). */
function gatherErrors(y: i32, direction: i32): void {
  const wanted = wantedRow(y);
  const before = wantedRow(y - direction);
  const regions = regionRow(y);
  const bytes = samples * VECTOR;
  memory.fill(aims, 0, bytes);
  for (let index = 0; index < tapCount; index++) {
    const tap = tapAt(index);
    const from = errorRow(y - direction * <i32>tap.dy) - <i32>tap.dx * VECTOR;
    const share = tap.share;
    for (let at = 0; at < bytes && tap.dy > 0; at += VECTOR)
      v128.store(aims + at, addProduct(v128.load(aims + at), v128.load(from + at), share));
  }
  for (let x = 0; x < samples; x++) {
    const shaping = shapingOf(load<u8>(regions + x));
    let carried = f32x4.mul(clamp(vectorAt(aims, x), f32x4.neg(shaping.limit), shaping.limit), shaping.intake);
    if (isVividEdge(vectorAt(before, x), vectorAt(wanted, x))) {
      carried = f32x4.splat(0);
      for (let back = 1; back < KEPT_ROWS; back++) setVector(errorRow(y - direction * back), x, carried);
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
  show(screenRow(y), shown);
  for (let x = 0; x < samples; x++) {
    let error = f32x4.sub(vectorAt(aims, x), vectorAt(shown, x));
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
  gatherErrors(y, 1);
  const above = wantedRow(y - 1);
  const wanted = wantedRow(y);
  const below = wantedRow(y + 1);
  const regions = regionRow(y);
  const pixel = samplesPerPixel;
  for (let x = 0; x < samples; x++) {
    const shaping = shapingOf(load<u8>(regions + x));
    const colour = vectorAt(wanted, x);
    // The nudges sway this row's choice, but are no part of the error that it passes on.
    const across = f32x4.add(vectorAt(wanted, max(x - pixel, 0)), vectorAt(wanted, min(x + pixel, samples - 1)));
    const around = scale(f32x4.add(across, f32x4.add(vectorAt(above, x), vectorAt(below, x))), 0.25);
    let target = addProduct(vectorAt(aims, x), f32x4.sub(colour, around), shaping.sharpening);
    target = addProduct(target, f32x4.sub(vectorAt(below, x), colour), shaping.foresight);
    target = addProduct(target, noiseAt(x, y), shaping.jitter);
    if (isRefining) target = f32x4.add(target, vectorAt(fromBelow, y * samples + x));
    inline.always(setStep(x, target, colour, shaping));
  }
}

/** Diffuses the finished screen's error upwards, so that each row can answer for the rows on both sides of it. */
function lookUpwards(): void {
  clearErrors();
  for (let y = rows - 1; y >= 0; y--) {
    gatherErrors(y, -1);
    for (let x = 0; x < samples; x++)
      setVector(fromBelow, y * samples + x, f32x4.sub(vectorAt(aims, x), vectorAt(wantedRow(y), x)));
    passErrorsOn(y);
  }
}

export function startPass(taps: i32, refines: bool): void {
  tapCount = taps;
  isRefining = refines;
  if (refines) lookUpwards();
  clearSteps();
  clearErrors();
}
