// What a row of screen bits shows, from tables that the host builds by painting.
import { BITS_PER_BYTE, columns, hasDelay, reserve } from './layout';

/**
 * A history is a path's recent choices: bit 7 of this byte in bit 0 and of the byte before in bit 1 (HGR only), then
 * its screen bits from the newest up. A table has a vector for each phase and history, whose lanes hold two 16-bit
 * colours: the low half if the next bit is 0, the high half if it is 1. The last lane is their penalty.
 */
const TABLE_BYTES = 1 << 18;
export const TABLE_WHITE: f32 = 1073741824;

/** The colour of the sample `reach` bits back. */
export const shownTable = reserve(TABLE_BYTES);
/** An estimate of the colour of the sample only `lag` bits back, plus the correction to an earlier estimate. */
export const searchTable = reserve(TABLE_BYTES);

export let lag = 0;
export let delayBits = 0;
export let historyMask = 0;
export let reach = 0;
let phases = 1;

export function setTables(historyBits: i32, phaseCount: i32, shownLag: i32, searchLag: i32): void {
  delayBits = hasDelay ? 2 : 0;
  historyMask = (1 << historyBits) - 1;
  phases = phaseCount;
  reach = shownLag;
  lag = searchLag;
}

export function tableOffset(position: i32): usize {
  return ((position % phases) * (historyMask + 1)) << 4;
}

/** Writes a key for each bit of `count` bytes, dark beyond the row: its phase, its history, and then itself. */
export function keysOfRow(bytes: usize, keys: usize, count: i32): void {
  let bits = 0;
  let delays = 0;
  let phase = 0;
  for (let column = 0; column < count; column++) {
    const byte = column < columns ? <i32>load<u8>(bytes + column) : 0;
    delays = ((delays << 1) | (byte >> 7)) & 3;
    for (let place = 0; place < BITS_PER_BYTE; place++, keys += 4) {
      const bit = (byte >> place) & 1;
      store<i32>(keys, ((phase * (historyMask + 1) + (((bits << delayBits) | delays) & historyMask)) << 1) | bit);
      bits = (bits << 1) | bit;
      phase = phase + 1 === phases ? 0 : phase + 1;
    }
  }
}

/** The colour of the sample `reach` bits before the key's own, in the tables' units. */
export function colourOfKey(key: i32): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(v128.load(shownTable + ((key >> 1) << 4)), 16 - 16 * (key & 1)));
}
