// The hot loop: every path tries both values of the next bit, and the cheaper way into each state survives.
// It is three short loops and not one long one, so that the processor can overlap their iterations.
import { reserve } from './layout';
import {
  bankBytes,
  banks,
  COST,
  GROUP_BYTES,
  HISTORY,
  LAST_ERROR,
  MAX_PATHS,
  nextPaths,
  paths,
  swapPaths,
} from './paths';
import { pinCost } from './pins';
import { Step } from './steps';
import { delayBits, historyMask } from './tables';
import { addProduct, highHalves, interleaveHigh, interleaveLow, lowHalves } from './vectors';

const LUMA = 0;
const RED = 1;
const BLUE = 2;
const PENALTY = 3;

// A group's trials of both bits: for each bit, a cost and the three channels of an error.
const DARK = 0;
const LIT = 64;
const TRIAL_ERROR = 16;
/** Padded to twice a group's size, so that a trial's address follows from its group's. */
const TRIALS_BYTES = 2 * GROUP_BYTES;
const trials = reserve((MAX_PATHS / 4) * TRIALS_BYTES);

function spread(step: Step, field: usize, channel: i32): v128 {
  return v128.load32_splat(changetype<usize>(step) + field + 4 * channel);
}

function lookUp(table: usize, mask: i32, group: usize, lane: i32): v128 {
  return v128.load(table + ((load<i32>(group + HISTORY + 4 * lane) & mask) << 4));
}

function ifDark(pairs: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(pairs, 16));
}

/** The low half of each pair is left in, as it is too small to matter. */
function ifLit(pairs: v128): v128 {
  return f32x4.convert_i32x4_s(pairs);
}

/** The error of each path if its next bit is dark, and if it is lit. */
function recordErrors(group: usize, trial: usize, channel: i32, pairs: v128, target: v128, along: v128): void {
  const owed = addProduct(target, along, v128.load(group + LAST_ERROR + 16 * channel));
  const error = trial + TRIAL_ERROR + 16 * channel;
  v128.store(error + DARK, f32x4.sub(owed, ifDark(pairs)));
  v128.store(error + LIT, f32x4.sub(owed, ifLit(pairs)));
}

function findErrors(step: Step, table: usize, end: usize): void {
  const mask = historyMask;
  const penaltyWeight = spread(step, offsetof<Step>('weight'), PENALTY);
  const luma = spread(step, offsetof<Step>('target'), LUMA);
  const red = spread(step, offsetof<Step>('target'), RED);
  const blue = spread(step, offsetof<Step>('target'), BLUE);
  const lumaAlong = spread(step, offsetof<Step>('along'), LUMA);
  const redAlong = spread(step, offsetof<Step>('along'), RED);
  const blueAlong = spread(step, offsetof<Step>('along'), BLUE);
  for (let group = paths, trial = trials; group < end; group += GROUP_BYTES, trial += TRIALS_BYTES) {
    const first = lookUp(table, mask, group, 0);
    const second = lookUp(table, mask, group, 1);
    const third = lookUp(table, mask, group, 2);
    const fourth = lookUp(table, mask, group, 3);
    const front = interleaveLow(first, second);
    const back = interleaveLow(third, fourth);
    const blues = lowHalves(interleaveHigh(first, second), interleaveHigh(third, fourth));
    const penalties = highHalves(interleaveHigh(first, second), interleaveHigh(third, fourth));
    const cost = v128.load(group + COST);
    v128.store(trial + DARK + COST, addProduct(cost, ifDark(penalties), penaltyWeight));
    v128.store(trial + LIT + COST, addProduct(cost, ifLit(penalties), penaltyWeight));
    inline.always(recordErrors(group, trial, LUMA, lowHalves(front, back), luma, lumaAlong));
    inline.always(recordErrors(group, trial, RED, highHalves(front, back), red, redAlong));
    inline.always(recordErrors(group, trial, BLUE, blues, blue, blueAlong));
  }
}

function square(vector: v128): v128 {
  return f32x4.mul(vector, vector);
}

function findCosts(step: Step, end: usize): void {
  const lumaWeight = spread(step, offsetof<Step>('weight'), LUMA);
  const redWeight = spread(step, offsetof<Step>('weight'), RED);
  const blueWeight = spread(step, offsetof<Step>('weight'), BLUE);
  const redCoupling = spread(step, offsetof<Step>('coupling'), RED);
  const blueCoupling = spread(step, offsetof<Step>('coupling'), BLUE);
  for (let trial = trials; trial < trials + 2 * (end - paths); trial += TRIALS_BYTES) {
    for (let bit = trial + DARK; bit <= trial + LIT; bit += LIT) {
      const luma = v128.load(bit + TRIAL_ERROR + 16 * LUMA);
      const red = addProduct(f32x4.mul(v128.load(bit + TRIAL_ERROR + 16 * RED), redWeight), luma, redCoupling);
      const blue = addProduct(f32x4.mul(v128.load(bit + TRIAL_ERROR + 16 * BLUE), blueWeight), luma, blueCoupling);
      const lumaCost = f32x4.add(v128.load(bit + COST), square(f32x4.mul(luma, lumaWeight)));
      v128.store(bit + COST, f32x4.add(lumaCost, f32x4.add(square(red), square(blue))));
    }
  }
}

/** State `s` leads to states `2s` and `2s + 1`, so the results for the two bits alternate. */
function storeInterleaved(field: usize, dark: v128, lit: v128): void {
  v128.store(field, interleaveLow(dark, lit));
  v128.store(field + GROUP_BYTES, interleaveHigh(dark, lit));
}

function keepError(to: usize, channel: i32, lower: usize, upper: usize, darkIsUpper: v128, litIsUpper: v128): void {
  const error = TRIAL_ERROR + 16 * channel;
  storeInterleaved(
    to + LAST_ERROR + 16 * channel,
    v128.bitselect(v128.load(upper + DARK + error), v128.load(lower + DARK + error), darkIsUpper),
    v128.bitselect(v128.load(upper + LIT + error), v128.load(lower + LIT + error), litIsUpper),
  );
}

export function extendPaths(step: Step, table: usize, pin: i32): void {
  const start = paths;
  const end = start + banks * bankBytes;
  findErrors(step, table, end);
  findCosts(step, end);
  const darkCost = pinCost(pin, 0);
  const litCost = pinCost(pin, 1);
  const screenBits = i32x4.splat(-1 << delayBits);
  const litBit = i32x4.splat(1 << delayBits);
  const half = bankBytes / 2;
  let to = nextPaths;
  for (let bank = start; bank < end; bank += 2 * half) {
    // The lower and upper halves of a bank differ in the oldest bit of the state, which this step decides.
    for (let group = bank; group < bank + half; group += GROUP_BYTES, to += 2 * GROUP_BYTES) {
      const lower = trials + 2 * (group - start);
      const upper = lower + 2 * half;
      const darkIsUpper = f32x4.lt(v128.load(upper + DARK + COST), v128.load(lower + DARK + COST));
      const litIsUpper = f32x4.lt(v128.load(upper + LIT + COST), v128.load(lower + LIT + COST));
      const dark = v128.bitselect(v128.load(group + half + HISTORY), v128.load(group + HISTORY), darkIsUpper);
      const lit = v128.bitselect(v128.load(group + half + HISTORY), v128.load(group + HISTORY), litIsUpper);
      storeInterleaved(
        to + HISTORY,
        i32x4.add(dark, v128.and(dark, screenBits)),
        i32x4.add(i32x4.add(lit, litBit), v128.and(lit, screenBits)),
      );
      storeInterleaved(
        to + COST,
        f32x4.add(f32x4.pmin(v128.load(lower + DARK + COST), v128.load(upper + DARK + COST)), darkCost),
        f32x4.add(f32x4.pmin(v128.load(lower + LIT + COST), v128.load(upper + LIT + COST)), litCost),
      );
      inline.always(keepError(to, LUMA, lower, upper, darkIsUpper, litIsUpper));
      inline.always(keepError(to, RED, lower, upper, darkIsUpper, litIsUpper));
      inline.always(keepError(to, BLUE, lower, upper, darkIsUpper, litIsUpper));
    }
  }
  swapPaths();
}
