// A pin takes one screen bit, or one byte's bit 7, out of the search's hands.
import {
  BITS_PER_BYTE,
  columns,
  hasDelay,
  MAX_COLUMNS,
  MAX_DOTS,
  MAX_ROWS,
  reserve,
  samples,
  screenRow,
} from './layout';

/** The pin of a bit that may take either value. Any other pin is the value plus one. */
export const FREE: u8 = 0;

export const bitPins = reserve(MAX_ROWS * MAX_DOTS);
export const delayPins = reserve(MAX_ROWS * MAX_COLUMNS);

export function pinTo(value: i32): i32 {
  return value + 1;
}

/** What it costs to choose `value` under a pin. */
export function pinCost(pin: i32, value: i32): v128 {
  return f32x4.splat(pin === pinTo(1 - value) ? Infinity : 0);
}

export function bitPinRow(y: i32): usize {
  return bitPins + y * samples;
}

export function delayPinRow(y: i32): usize {
  return delayPins + y * columns;
}

/** Writes a row that is pinned from end to end, which needs no search, and says whether it was. */
export function copyPinnedRow(y: i32): bool {
  for (let x = 0; x < samples; x++) if (load<u8>(bitPinRow(y) + x) === FREE) return false;
  for (let column = 0; hasDelay && column < columns; column++)
    if (load<u8>(delayPinRow(y) + column) === FREE) return false;
  for (let column = 0; column < columns; column++) {
    let byte = hasDelay ? (<i32>load<u8>(delayPinRow(y) + column) - 1) << 7 : 0;
    for (let place = 0; place < BITS_PER_BYTE; place++)
      byte |= (<i32>load<u8>(bitPinRow(y) + column * BITS_PER_BYTE + place) - 1) << place;
    store<u8>(screenRow(y) + column, byte);
  }
  return true;
}
