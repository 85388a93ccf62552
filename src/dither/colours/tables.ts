import { DISPLAYS } from '../../apple2/display/displays.js';
import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import { memoizeTable } from '../../basics/memoize.js';
import { type Aim, keyOfAim } from './aim.js';
import { RUN_IN, survey, windowOf } from './survey.js';

/** What kernel/assembly/tables.ts describes. */
export interface ColourTables {
  readonly shown: Int16Array;
  readonly search: Int16Array;
  readonly historyBits: number;
  readonly phases: number;
  readonly reach: number;
}

const LONE_DOT_PENALTY = 0.2;
export const TABLE_WHITE = 1 << 14;

/** For each masked key: the mean colour of the samples `back` places before it, wherever it occurs in the survey. */
function meanByKey(
  keys: Int32Array,
  mask: number,
  keyCount: number,
  colours: Float32Array,
  back: number,
): Float32Array {
  const means = new Float32Array(keyCount * 4);
  const counts = new Int32Array(keyCount);
  for (let at = RUN_IN; at < keys.length; at++) {
    const key = keys[at] & mask;
    const share = 1 / ++counts[key];
    for (let lane = 0; lane < 4; lane++)
      means[4 * key + lane] += (colours[4 * (at - back) + lane] - means[4 * key + lane]) * share;
  }
  return means;
}

/**
 * A sample is first scored from a guess, `early` bits before its colour is known. So each entry is the guess for a new
 * sample, plus the error in the guess for the sample that has just become known.
 */
function correctedGuesses(
  keys: Int32Array,
  known: Float32Array,
  guesses: Float32Array,
  mask: number,
  early: number,
): Float32Array {
  const corrected = new Float32Array(known.length);
  for (let at = RUN_IN; at < keys.length; at++) {
    const key = 4 * keys[at];
    const guess = 4 * (keys[at] & mask);
    const oldGuess = 4 * (keys[at - early] & mask);
    for (let lane = 0; lane < 4; lane++)
      corrected[key + lane] = known[key + lane] - guesses[oldGuess + lane] + guesses[guess + lane];
  }
  return corrected;
}

/**
 * Adds a penalty where an HGR byte has just ended in a lone pixel cut to one dot. Such a dot is dim, which suits shadows,
 * but it can stand only at a byte's end, so a shadow full of them is striped.
 */
function chargeLoneDots(colours: Float32Array, keyBits: number): void {
  // From the oldest: two dark pixels and a lit one; a delayed byte, then one that is not; and its first pixel, dark.
  for (let key = 0b001_10_0; 4 * key < colours.length; key += 0b1_000_00_0) {
    if ((key >> keyBits) % PIXELS_PER_BYTE === 0) colours[4 * key + 3] += LONE_DOT_PENALTY;
  }
}

/** The keys that differ only in their newest bit share a vector. */
function packed(colours: Float32Array): Int16Array {
  const table = new Int16Array(colours.length);
  for (let at = 0; at < colours.length; at++)
    table[(at & ~7) + 2 * (at & 3) + ((at >> 2) & 1)] = Math.round(TABLE_WHITE * colours[at]);
  return table;
}

function build(aim: Aim, lag: number): ColourTables {
  const { bits, reach, phases, delayBits } = windowOf(aim.video);
  const { keys, colours } = survey(aim);
  const keyBits = bits + delayBits;
  const keyCount = phases << keyBits;
  const early = reach - lag;
  // A guess ignores the oldest bits, because they will have left the window by the time that it is corrected.
  const guessMask = ~(((1 << early) - 1) << (keyBits - early));
  const known = meanByKey(keys, -1, keyCount, colours, reach);
  const guesses = meanByKey(keys, guessMask, keyCount, colours, lag);
  const corrected = correctedGuesses(keys, known, guesses, guessMask, early);
  // A digital display cuts no pixel short.
  if (aim.video.hasDelay && DISPLAYS[aim.display].kind !== 'digital')
    for (const table of [known, corrected]) chargeLoneDots(table, keyBits);
  return { shown: packed(known), search: packed(corrected), historyBits: keyBits - 1, phases, reach };
}

/** `lag` is how many bits after its own a sample is first scored. */
export const colourTables: (aim: Aim, lag: number) => ColourTables = memoizeTable(
  'colours',
  (aim, lag) => `${keyOfAim(aim)} ${lag}`,
  build,
);
