// The trellis, made to decide each byte before it starts on the next, as the classic algorithms do.
import { BITS_PER_BYTE, columns, MAX_COLUMNS, reserve, screenRow } from './layout';
import { COST, fieldOf, HISTORY, MAX_PATHS, pathCount, restorePaths, savePaths, startPaths } from './paths';
import { bitPinRow, copyPinnedEnd, delayPinRow, FREE, pinTo } from './pins';
import { byteOf, extendByBit, extendByByte, startByte, stateBefore, stateBits, traceBack } from './trellis';

/** The cost of the row up to the end of each byte. */
export const costsSoFar = reserve(4 * MAX_COLUMNS);
const lookaheadCosts = new StaticArray<f32>(MAX_PATHS);

/** The pin for a bit that is looked ahead to. If the sweep `follows` an earlier pass, a free bit is pinned to that pass's. */
function pinAhead(pin: i32, follows: bool, bit: i32): i32 {
  return pin === FREE && follows ? pinTo(bit & 1) : pin;
}

/** Finds the least that each path can cost `steps` bits into the byte at `column`. */
function lookAhead(y: i32, column: i32, steps: i32, follows: bool): void {
  const earlier = <i32>load<u8>(screenRow(y) + column);
  lookaheadCosts.fill(Infinity, 0, pathCount());
  savePaths();
  startByte(pinAhead(load<u8>(delayPinRow(y) + column), follows, earlier >> 7));
  for (let step = 0; step < steps; step++) {
    const position = column * BITS_PER_BYTE + step;
    extendByBit(position, pinAhead(load<u8>(bitPinRow(y) + position), follows, earlier >> step));
  }
  for (let state = pathCount() - 1; state >= 0; state--) {
    const origin = stateBefore(load<i32>(fieldOf(state, HISTORY)), steps);
    const cost = load<f32>(fieldOf(state, COST));
    if (cost < lookaheadCosts[origin]) lookaheadCosts[origin] = cost;
  }
  restorePaths();
}

/** Ends all paths but the `width` with the lowest cost after the lookahead, and returns the cost of the very best. */
function keepBest(width: i32): f32 {
  const count = pathCount();
  let bestCost: f32 = 0;
  for (let rank = 0; rank < width; rank++) {
    let best = -1;
    let lowest: f32 = Infinity;
    for (let state = 0; state < count; state++) {
      if (lookaheadCosts[state] < 0 || lookaheadCosts[state] >= lowest) continue;
      best = state;
      lowest = lookaheadCosts[state];
    }
    if (best < 0) break;
    if (rank === 0) bestCost = load<f32>(fieldOf(best, COST));
    lookaheadCosts[best] = -1;
  }
  for (let state = 0; state < count; state++)
    if (lookaheadCosts[state] >= 0) store<f32>(fieldOf(state, COST), Infinity);
  return bestCost;
}

function chargeLeaving(guide: i32, cost: f32): void {
  for (let state = pathCount() - 1; state >= 0; state--) {
    if (byteOf(load<i32>(fieldOf(state, HISTORY))) !== guide)
      store<f32>(fieldOf(state, COST), load<f32>(fieldOf(state, COST)) + cost);
  }
}

/**
 * Chooses row `y` from left to right, keeping `width` ways to end each byte. They are judged `steps` bits into the next
 * byte: free bits, or if it `follows`, those that the row has now. A byte that differs from the row's costs `leavingCost`.
 */
export function sweepRow(y: i32, width: i32, steps: i32, follows: bool, leavingCost: f32): void {
  if (copyPinnedEnd(y) === 0) return;
  startPaths(stateBits);
  for (let column = 0; column < columns; column++) {
    extendByByte(y, column);
    if (leavingCost > 0) chargeLeaving(load<u8>(screenRow(y) + column), leavingCost);
    if (column + 1 === columns) break;
    lookAhead(y, column + 1, steps, follows);
    store<f32>(costsSoFar + 4 * column, keepBest(width));
  }
  store<f32>(costsSoFar + 4 * (columns - 1), traceBack(y, 0, columns));
}
