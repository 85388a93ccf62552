// The hot loop: every path tries both values of the next bit, and the cheaper way into each state survives.
import { delayBits, historyMask } from './tables';
import { bankBytes, banks, COST, GROUP_BYTES, HISTORY, LAST_ERROR, nextPaths, paths, swapPaths } from './paths';
import { pinCost } from './pins';
import { Step } from './steps';
import { addProduct, highHalves, interleaveHigh, interleaveLow, lowHalves } from './vectors';

const LUMA = 0;
const RED = 1;
const BLUE = 2;

// Four paths' trials of both bits: for each bit, a cost and the three channels of an error.
const TRIAL_ERROR = 16;
const TRIAL_BYTES = 64;
const lowerTrials = memory.data(2 * TRIAL_BYTES, 16);
const upperTrials = memory.data(2 * TRIAL_BYTES, 16);

function spread(step: Step, field: usize, channel: i32): v128 {
  return v128.load32_splat(changetype<usize>(step) + field + 4 * channel);
}

/** The colour that each path would have to show to be left with no error. */
function owed(group: usize, step: Step, channel: i32): v128 {
  const last = v128.load(group + LAST_ERROR + 16 * channel);
  return addProduct(
    spread(step, offsetof<Step>('target'), channel),
    spread(step, offsetof<Step>('along'), channel),
    last,
  );
}

function square(vector: v128): v128 {
  return f32x4.mul(vector, vector);
}

function chromaCost(step: Step, channel: i32, error: v128, lumaError: v128): v128 {
  const weighted = f32x4.mul(error, spread(step, offsetof<Step>('weight'), channel));
  return square(addProduct(weighted, lumaError, spread(step, offsetof<Step>('coupling'), channel)));
}

function recordTrial(trial: usize, step: Step, cost: v128, luma: v128, red: v128, blue: v128): void {
  const lumaCost = square(f32x4.mul(luma, spread(step, offsetof<Step>('weight'), LUMA)));
  const colourCost = f32x4.add(chromaCost(step, RED, red, luma), chromaCost(step, BLUE, blue, luma));
  v128.store(trial + COST, f32x4.add(f32x4.add(cost, lumaCost), colourCost));
  v128.store(trial + TRIAL_ERROR + 16 * LUMA, luma);
  v128.store(trial + TRIAL_ERROR + 16 * RED, red);
  v128.store(trial + TRIAL_ERROR + 16 * BLUE, blue);
}

function lookUp(table: usize, mask: i32, group: usize, lane: i32): v128 {
  return v128.load(table + ((load<i32>(group + HISTORY + 4 * lane) & mask) << 4));
}

function missIfDark(owedColour: v128, pairs: v128): v128 {
  return f32x4.sub(owedColour, f32x4.convert_i32x4_s(i32x4.shl(pairs, 16)));
}

/** The low half of each pair is left in, as it is too small to matter. */
function missIfLit(owedColour: v128, pairs: v128): v128 {
  return f32x4.sub(owedColour, f32x4.convert_i32x4_s(pairs));
}

function tryBothBits(group: usize, step: Step, table: usize, mask: i32, trials: usize): void {
  const first = lookUp(table, mask, group, 0);
  const second = lookUp(table, mask, group, 1);
  const third = lookUp(table, mask, group, 2);
  const fourth = lookUp(table, mask, group, 3);
  const front = interleaveLow(first, second);
  const back = interleaveLow(third, fourth);
  const lumas = lowHalves(front, back);
  const reds = highHalves(front, back);
  const blues = lowHalves(interleaveHigh(first, second), interleaveHigh(third, fourth));
  const luma = owed(group, step, LUMA);
  const red = owed(group, step, RED);
  const blue = owed(group, step, BLUE);
  const cost = v128.load(group + COST);
  recordTrial(trials, step, cost, missIfDark(luma, lumas), missIfDark(red, reds), missIfDark(blue, blues));
  recordTrial(trials + TRIAL_BYTES, step, cost, missIfLit(luma, lumas), missIfLit(red, reds), missIfLit(blue, blues));
}

/** State `s` leads to states `2s` and `2s + 1`, so the results for the two bits alternate. */
function storeInterleaved(field: usize, ifDark: v128, ifLit: v128): void {
  v128.store(field, interleaveLow(ifDark, ifLit));
  v128.store(field + GROUP_BYTES, interleaveHigh(ifDark, ifLit));
}

function survivor(field: i32, takesUpper: v128): v128 {
  return v128.bitselect(v128.load(upperTrials + field), v128.load(lowerTrials + field), takesUpper);
}

function keepError(to: usize, channel: i32, darkTakesUpper: v128, litTakesUpper: v128): void {
  const error = TRIAL_ERROR + 16 * channel;
  storeInterleaved(
    to + LAST_ERROR + 16 * channel,
    survivor(error, darkTakesUpper),
    survivor(TRIAL_BYTES + error, litTakesUpper),
  );
}

export function extendPaths(step: Step, table: usize, pin: i32): void {
  const mask = historyMask;
  const darkCost = pinCost(pin, 0);
  const litCost = pinCost(pin, 1);
  const screenBits = i32x4.splat(-1 << delayBits);
  const litBit = i32x4.splat(1 << delayBits);
  const half = bankBytes / 2;
  const end = paths + banks * bankBytes;
  let to = nextPaths;
  for (let bank = paths; bank < end; bank += 2 * half) {
    // The lower and upper halves of a bank differ in the oldest bit of the state, which this step decides.
    for (let lower = bank; lower < bank + half; lower += GROUP_BYTES, to += 2 * GROUP_BYTES) {
      const upper = lower + half;
      inline.always(tryBothBits(lower, step, table, mask, lowerTrials));
      inline.always(tryBothBits(upper, step, table, mask, upperTrials));
      const lowerDark = v128.load(lowerTrials + COST);
      const upperDark = v128.load(upperTrials + COST);
      const lowerLit = v128.load(lowerTrials + TRIAL_BYTES + COST);
      const upperLit = v128.load(upperTrials + TRIAL_BYTES + COST);
      const darkTakesUpper = f32x4.lt(upperDark, lowerDark);
      const litTakesUpper = f32x4.lt(upperLit, lowerLit);
      const dark = v128.bitselect(v128.load(upper + HISTORY), v128.load(lower + HISTORY), darkTakesUpper);
      const lit = v128.bitselect(v128.load(upper + HISTORY), v128.load(lower + HISTORY), litTakesUpper);
      storeInterleaved(
        to + HISTORY,
        i32x4.add(dark, v128.and(dark, screenBits)),
        i32x4.add(i32x4.add(lit, litBit), v128.and(lit, screenBits)),
      );
      storeInterleaved(
        to + COST,
        f32x4.add(f32x4.pmin(lowerDark, upperDark), darkCost),
        f32x4.add(f32x4.pmin(lowerLit, upperLit), litCost),
      );
      keepError(to, LUMA, darkTakesUpper, litTakesUpper);
      keepError(to, RED, darkTakesUpper, litTakesUpper);
      keepError(to, BLUE, darkTakesUpper, litTakesUpper);
    }
  }
  swapPaths();
}
