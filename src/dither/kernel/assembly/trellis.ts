// Finds the cheapest bytes for one row's steps.

import { extendPaths } from './extend';
import { BITS_PER_BYTE, columns, hasDelay, MAX_COLUMNS, reserve, screenRow, wantedRow } from './layout';
import {
  bankBytes,
  banks,
  COST,
  fieldOf,
  forkBanks,
  GROUP_BYTES,
  HISTORY,
  MAX_PATHS,
  mergeBanks,
  pathCount,
  paths,
  startPaths,
} from './paths';
import { bitPinRow, copyPinnedEnd, delayPinRow, pinnedByte, pinTo } from './pins';
import { stepAt } from './steps';
import { delayBits, lag, searchTable, tableOffset } from './tables';
import { vectorAt } from './vectors';

/** Every path's history at the end of each byte, which names that byte and the state before it. */
const trail = reserve(MAX_COLUMNS * MAX_PATHS * 4);
export let stateBits = 3;
let overlap = 0;

/** `overlapSteps` is how far into an HGR byte the bit 7 of the byte before stays undecided. */
export function setBeam(bits: i32, overlapSteps: i32): void {
  stateBits = bits;
  overlap = overlapSteps;
}

export function startByte(delayPin: i32): void {
  if (!hasDelay) return;
  if (overlap === 0 && banks === 2) mergeBanks();
  forkBanks(delayPin);
}

export function extendByBit(position: i32, pin: i32): void {
  extendPaths(stepAt(position), searchTable + tableOffset(position), pin);
  if (banks === 4 && (position % BITS_PER_BYTE) + 1 === overlap) mergeBanks();
}

export function extendByByte(y: i32, column: i32): void {
  startByte(load<u8>(delayPinRow(y) + column));
  for (let position = column * BITS_PER_BYTE; position < (column + 1) * BITS_PER_BYTE; position++)
    extendByBit(position, load<u8>(bitPinRow(y) + position));
  let mark = trail + column * MAX_PATHS * 4;
  for (let group = paths; group < paths + banks * bankBytes; group += GROUP_BYTES, mark += 16)
    v128.store(mark, v128.load(group + HISTORY));
}

/** The state that a path was in at the end of the byte before, `steps` ago. */
export function stateBefore(history: i32, steps: i32): i32 {
  const bits = (history >> (delayBits + steps)) & ((1 << stateBits) - 1);
  return hasDelay ? (((history >> 1) & 1) << stateBits) | bits : bits;
}

export function byteOf(history: i32): i32 {
  let byte = hasDelay ? (history & 1) << 7 : 0;
  for (let place = 0; place < BITS_PER_BYTE; place++) byte |= ((history >> (delayBits + 6 - place)) & 1) << place;
  return byte;
}

/** Ends a search of the columns from `start` up to `end`, writes the cheapest path's bytes, and returns its cost. */
export function traceBack(y: i32, start: i32, end: i32): f32 {
  // Scoring lags, so the last samples are scored in the dark beyond the row.
  startByte(pinTo(0));
  const steps = max(1, lag);
  for (let step = 0; step < steps; step++) extendByBit(end * BITS_PER_BYTE + step, pinTo(0));
  let best = 0;
  for (let state = 1; state < pathCount(); state++)
    if (load<f32>(fieldOf(state, COST)) < load<f32>(fieldOf(best, COST))) best = state;
  let state = stateBefore(load<i32>(fieldOf(best, HISTORY)), steps);
  for (let column = end - 1; column >= start; column--) {
    const history = load<i32>(trail + (column * MAX_PATHS + state) * 4);
    store<u8>(screenRow(y) + column, byteOf(history));
    state = stateBefore(history, BITS_PER_BYTE);
  }
  return load<f32>(fieldOf(best, COST));
}

function isBlackBar(y: i32, column: i32): bool {
  for (let x = column * BITS_PER_BYTE; x < (column + 1) * BITS_PER_BYTE; x++)
    if (f32x4.extract_lane(vectorAt(wantedRow(y), x), 0) !== 0) return false;
  return pinnedByte(y, column) === 0;
}

/** Skips the bars at both ends. That changes nothing, since every path starts dark, and only one survives two pinned bytes. */
export function searchRow(y: i32): void {
  const open = copyPinnedEnd(y);
  if (open === 0) return;
  const end = min(columns, open + 2);
  let start = 0;
  while (isBlackBar(y, start) && isBlackBar(y, start + 1)) store<u8>(screenRow(y) + start++, 0);
  startPaths(stateBits);
  for (let column = start; column < end; column++) extendByByte(y, column);
  traceBack(y, start, end);
}
