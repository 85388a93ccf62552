// Each row aims at its own colours plus the error of the two rows above.
import {
  clearPaddedRow,
  isMonochrome,
  reservePaddedRow,
  samples,
  samplesPerPixel,
  screenRow,
  wantedRow,
} from './layout';
import { show } from './palette';
import { regionRow } from './regions';
import { Shaping, shapingOf } from './shaping';
import { bitPinRow, FREE } from './solids';
import { clearSteps, setStep } from './steps';
import { searchRow } from './trellis';
import { addProduct, clamp, scale, setVector, vectorAt } from './vectors';

let errorsAbove = reservePaddedRow();
let errorsTwoAbove = reservePaddedRow();
const aims = reservePaddedRow();
const shown = reservePaddedRow();

function sides(row: usize, x: i32, distance: i32): v128 {
  return f32x4.add(vectorAt(row, x - distance), vectorAt(row, x + distance));
}

function spread(errors: usize, x: i32, spacing: i32, centre: v128, near: v128, far: v128): v128 {
  const sum = addProduct(f32x4.mul(vectorAt(errors, x), centre), sides(errors, x, spacing), near);
  return addProduct(sum, sides(errors, x, 2 * spacing), far);
}

/** A vivid colour runs up error that it cannot work off, which would tint a different colour beneath it. */
function isVividEdge(upper: v128, lower: v128): bool {
  const change = f32x4.abs(f32x4.sub(upper, lower));
  return !isMonochrome && v128.any_true(f32x4.gt(change, f32x4(Infinity, 0.11, 0.3, Infinity)));
}

function carriedTo(x: i32, colour: v128, above: usize, twoAbove: usize, shaping: Shaping): v128 {
  if (isVividEdge(vectorAt(above, x), colour)) return f32x4.splat(0);
  const spacing = isMonochrome ? 1 : samplesPerPixel;
  let sum = spread(errorsAbove, x, spacing, shaping.below, shaping.belowNear, shaping.belowFar);
  if (!isVividEdge(vectorAt(twoAbove, x), colour))
    sum = f32x4.add(
      sum,
      spread(errorsTwoAbove, x, spacing, shaping.twoBelow, shaping.twoBelowNear, shaping.twoBelowFar),
    );
  return clamp(sum, f32x4.neg(shaping.limit), shaping.limit);
}

/** Three numbers from -1 to 1 that depend on nothing but the place. */
function noiseAt(x: i32, y: i32): v128 {
  let hash = <u32>((y << 10) + x) * 0x9e3779b1;
  hash = (hash ^ (hash >> 15)) * 0x85ebca6b;
  const lanes = i32x4.mul(i32x4.splat(hash ^ (hash >> 13)), i32x4(0x2c1b3c6d, 0x297a2d39, 0x7feb352d, 0));
  return scale(f32x4.convert_i32x4_s(lanes), <f32>1 / <f32>i32.MAX_VALUE);
}

function aimRow(y: i32): void {
  const twoAbove = wantedRow(y - 2);
  const above = wantedRow(y - 1);
  const wanted = wantedRow(y);
  const below = wantedRow(y + 1);
  const pins = bitPinRow(y);
  const regions = regionRow(y);
  const pixel = samplesPerPixel;
  for (let x = 0; x < samples; x++) {
    const shaping = shapingOf(load<u8>(regions + x));
    const colour = vectorAt(wanted, x);
    if (load<u8>(pins + x) !== FREE) {
      setStep(x, colour, colour, shaping);
      continue;
    }
    const aim = f32x4.add(colour, carriedTo(x, colour, above, twoAbove, shaping));
    setVector(aims, x, aim);
    // The nudges sway this row's choice, but are no part of the error that it passes on.
    const across = f32x4.add(vectorAt(wanted, max(x - pixel, 0)), vectorAt(wanted, min(x + pixel, samples - 1)));
    const around = scale(f32x4.add(across, f32x4.add(vectorAt(above, x), vectorAt(below, x))), 0.25);
    let nudge = f32x4.mul(f32x4.sub(colour, around), shaping.sharpening);
    nudge = addProduct(nudge, f32x4.sub(vectorAt(below, x), colour), shaping.foresight);
    nudge = addProduct(nudge, noiseAt(x, y), shaping.jitter);
    setStep(x, f32x4.add(aim, nudge), colour, shaping);
  }
}

function passErrorsOn(y: i32): void {
  const errors = errorsTwoAbove;
  const pins = bitPinRow(y);
  show(screenRow(y), shown);
  for (let x = 0; x < samples; x++) {
    const isFree = load<u8>(pins + x) === FREE;
    setVector(errors, x, isFree ? f32x4.sub(vectorAt(aims, x), vectorAt(shown, x)) : f32x4.splat(0));
  }
  errorsTwoAbove = errorsAbove;
  errorsAbove = errors;
}

/** Rows must come in order, from the top. */
export function diffuseRow(y: i32): void {
  if (y === 0) {
    clearSteps();
    clearPaddedRow(errorsAbove);
    clearPaddedRow(errorsTwoAbove);
  }
  aimRow(y);
  searchRow(y);
  passErrorsOn(y);
}
