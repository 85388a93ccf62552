// The first pass: each row aims at its own colours plus the error of the two rows above.
import { PADDED_ROW, PADDING, reservePaddedRows, samples, screenRow, VECTOR, wantedRow } from './layout';
import { show } from './palette';
import { shaping } from './shaping';
import { bitPinRow, FREE } from './solids';
import { clearSteps, setTarget, stepOfSample, weighRow } from './steps';
import { searchRow } from './trellis';
import { addProduct, clamp, setVector, vectorAt } from './vectors';

const errors = reservePaddedRows(2);
const shown = reservePaddedRows(1);

function sides(row: usize, x: i32, distance: i32): v128 {
  return f32x4.add(vectorAt(row, x - distance), vectorAt(row, x + distance));
}

function carriedTo(x: i32, above: usize, twoAbove: usize): v128 {
  let sum = f32x4.mul(vectorAt(above, x), shaping.below);
  sum = addProduct(sum, sides(above, x, 1), shaping.belowSide);
  sum = addProduct(sum, sides(above, x, 2), shaping.belowFar);
  sum = addProduct(sum, vectorAt(twoAbove, x), shaping.twoBelow);
  sum = addProduct(sum, sides(twoAbove, x, 1), shaping.twoBelowSide);
  return clamp(sum, f32x4.neg(shaping.limit), shaping.limit);
}

const targets = reservePaddedRows(1);

export function diffuseRow(y: i32): void {
  if (y === 0) {
    clearSteps();
    memory.fill(errors - PADDING * VECTOR, 0, 2 * PADDED_ROW);
  }
  const above = errors + (~y & 1) * PADDED_ROW;
  const twoAbove = errors + (y & 1) * PADDED_ROW;
  const wanted = wantedRow(y);
  const pins = bitPinRow(y);
  weighRow(y);
  for (let x = 0; x < samples; x++) {
    let target = vectorAt(wanted, x);
    if (load<u8>(pins + x) === FREE) target = f32x4.add(target, carriedTo(x, above, twoAbove));
    setVector(targets, x, target);
    setTarget(stepOfSample(x), target);
  }
  searchRow(y);
  show(screenRow(y), shown);
  for (let x = 0; x < samples; x++) {
    const isFree = load<u8>(pins + x) === FREE;
    setVector(twoAbove, x, isFree ? f32x4.sub(vectorAt(targets, x), vectorAt(shown, x)) : f32x4.splat(0));
  }
}
