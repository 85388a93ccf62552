// A pin fixes one screen bit, or one byte's bit 7, so that the search cannot change it.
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

/** The byte that its pins make, or -1 if any of its bits is free. */
export function pinnedByte(y: i32, column: i32): i32 {
  let byte = hasDelay ? (<i32>load<u8>(delayPinRow(y) + column) - 1) << 7 : 0;
  for (let place = 0; place < BITS_PER_BYTE; place++)
    byte |= (<i32>load<u8>(bitPinRow(y) + column * BITS_PER_BYTE + place) - 1) << place;
  return max(byte, -1);
}

/** Writes the wholly pinned bytes at the end of a row, which need no search, and returns how many come before them. */
export function copyPinnedEnd(y: i32): i32 {
  let end = columns;
  for (; end > 0 && pinnedByte(y, end - 1) >= 0; end--) store<u8>(screenRow(y) + end - 1, pinnedByte(y, end - 1));
  return end;
}
