// The surviving paths: one for each state, four to a group, one in each lane. A state is a path's last few screen bits
// and, in HGR, its undecided bit 7s. States with the same bit 7s make a bank.
import { reserve } from './layout';
import { pinCost } from './pins';

// A group's fields. The error is three vectors, one for each channel.
export const COST = 0;
export const HISTORY = 16;
export const LAST_ERROR = 32;
export const GROUP_BYTES = 80;
export const MAX_PATHS = 512;

export let paths = reserve((MAX_PATHS / 4) * GROUP_BYTES);
/** Where a step writes the paths that it makes. */
export let nextPaths = reserve((MAX_PATHS / 4) * GROUP_BYTES);
export let banks = 1;
export let bankBytes = 0;
const savedPaths = reserve((MAX_PATHS / 4) * GROUP_BYTES);
let savedBanks = 1;

export function swapPaths(): void {
  const made = nextPaths;
  nextPaths = paths;
  paths = made;
}

export function pathCount(): i32 {
  return (banks * bankBytes * 4) / GROUP_BYTES;
}

export function savePaths(): void {
  savedBanks = banks;
  memory.copy(savedPaths, paths, banks * bankBytes);
}

export function restorePaths(): void {
  banks = savedBanks;
  memory.copy(paths, savedPaths, banks * bankBytes);
}

export function fieldOf(state: i32, field: i32): usize {
  return paths + (state >> 2) * GROUP_BYTES + field + (state & 3) * 4;
}

/** Leaves one path, which is dark so far. */
export function startPaths(stateBits: i32): void {
  banks = 1;
  bankBytes = GROUP_BYTES << (stateBits - 2);
  memory.fill(paths, 0, bankBytes);
  for (let state = 1; state < 1 << stateBits; state++) store<f32>(fieldOf(state, COST), Infinity);
}

/** Starts an HGR byte: every path goes on twice, once with each bit 7. */
export function forkBanks(pin: i32): void {
  for (let bank = 0; bank < 2 * banks; bank++) {
    const delay = bank & 1;
    for (let offset = 0; offset < bankBytes; offset += GROUP_BYTES) {
      const from = paths + (bank >> 1) * bankBytes + offset;
      const to = nextPaths + bank * bankBytes + offset;
      const history = v128.load(from + HISTORY);
      const delays = v128.or(v128.and(i32x4.shl(history, 1), i32x4.splat(2)), i32x4.splat(delay));
      v128.store(to + COST, f32x4.add(v128.load(from + COST), pinCost(pin, delay)));
      v128.store(to + HISTORY, v128.or(v128.and(history, i32x4.splat(~3)), delays));
      for (let field = LAST_ERROR; field < GROUP_BYTES; field += 16) v128.store(to + field, v128.load(from + field));
    }
  }
  banks *= 2;
  swapPaths();
}

/** Decides the oldest bit 7: of two paths whose states differ only there, the cheaper survives. */
export function mergeBanks(): void {
  banks /= 2;
  const half = banks * bankBytes;
  for (let group = paths; group < paths + half; group += GROUP_BYTES) {
    const isDelayed = f32x4.lt(v128.load(group + half + COST), v128.load(group + COST));
    for (let field = group; field < group + GROUP_BYTES; field += 16)
      v128.store(field, v128.bitselect(v128.load(field + half), v128.load(field), isDelayed));
  }
}
