import { remembering } from '../remember.js';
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

export const TABLE_WHITE = 1 << 14;

/** For each key under `mask`, the mean of the colours that stand `back` places before it. */
function meanByKey(
  keys: Int32Array,
  mask: number,
  keyCount: number,
  colours: Float32Array,
  back: number,
): Float32Array {
  const means = new Float32Array(keyCount * 3);
  const counts = new Int32Array(keyCount);
  for (let at = RUN_IN; at < keys.length; at++) {
    const key = keys[at] & mask;
    const from = (at - back) * 3;
    const share = 1 / ++counts[key];
    means[key * 3] += (colours[from] - means[key * 3]) * share;
    means[key * 3 + 1] += (colours[from + 1] - means[key * 3 + 1]) * share;
    means[key * 3 + 2] += (colours[from + 2] - means[key * 3 + 2]) * share;
  }
  return means;
}

/** Each known colour, less the guess made at it `early` bits before, plus the guess at the colour as many bits on. */
function correctedGuesses(
  keys: Int32Array,
  known: Float32Array,
  guesses: Float32Array,
  mask: number,
  early: number,
): Float32Array {
  const corrected = new Float32Array(known.length);
  for (let at = RUN_IN; at < keys.length; at++) {
    const key = keys[at] * 3;
    const guess = (keys[at] & mask) * 3;
    const oldGuess = (keys[at - early] & mask) * 3;
    corrected[key] = known[key] - guesses[oldGuess] + guesses[guess];
    corrected[key + 1] = known[key + 1] - guesses[oldGuess + 1] + guesses[guess + 1];
    corrected[key + 2] = known[key + 2] - guesses[oldGuess + 2] + guesses[guess + 2];
  }
  return corrected;
}

function packed(colours: Float32Array): Int16Array {
  const keyCount = colours.length / 3;
  const table = new Int16Array(keyCount * 4);
  for (let key = 0; key < keyCount; key++) {
    const to = (key >> 1) * 8 + (key & 1);
    for (let channel = 0; channel < 3; channel++)
      table[to + 2 * channel] = Math.round(TABLE_WHITE * colours[key * 3 + channel]);
  }
  return table;
}

function build(aim: Aim, lag: number): ColourTables {
  const { bits, reach, phases, delayBits } = windowOf(aim.video);
  const { keys, colours } = survey(aim);
  const keyBits = bits + delayBits;
  const keyCount = phases << keyBits;
  const early = reach - lag;
  // A guess does without the oldest bits, so that the window which corrects it still holds all that it was made from.
  const guessMask = ~(((1 << early) - 1) << (keyBits - early));
  const known = meanByKey(keys, -1, keyCount, colours, reach);
  const guesses = meanByKey(keys, guessMask, keyCount, colours, lag);
  const search = packed(correctedGuesses(keys, known, guesses, guessMask, early));
  return { shown: packed(known), search, historyBits: keyBits - 1, phases, reach };
}

/** `lag` is how many bits after its own a sample is first scored. */
export const colourTables: (aim: Aim, lag: number) => ColourTables = remembering(
  'colours',
  (aim, lag) => `${keyOfAim(aim)} ${lag}`,
  build,
);
