import { DISPLAYS, painterFor, type Target } from '../display/displays.js';
import { PIXELS_PER_BYTE, type Video } from '../screen/memory.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

/** The layout is described in kernel/assembly/palette.ts. */
export interface ColourTables {
  readonly shown: Int16Array;
  readonly search: Int16Array;
  readonly historyBits: number;
  readonly phases: number;
  readonly reach: number;
  readonly lag: number;
}

interface Window {
  /** How many screen bits a colour is looked up by. */
  readonly bits: number;
  /** How many of them come after the sample's own. */
  readonly reach: number;
  /** The carrier and, in HGR, the bytes repeat after this many bits. */
  readonly phases: number;
  readonly delayBits: number;
}

export const WINDOWS: Record<Video, Window> = {
  hgr: { bits: 8, reach: 3, phases: 14, delayBits: 2 },
  dhgr: { bits: 13, reach: 6, phases: 4, delayBits: 0 },
};
/** Shift registers that run through every pattern two bits wider than the window, so as to average what lies outside. */
const FEEDBACK: Record<Video, { bits: number; taps: number }> = {
  hgr: { bits: 10, taps: 0x240 },
  dhgr: { bits: 15, taps: 0x6000 },
};
/** Repeated along a row, these put every pair of bit 7s in both an even and an odd column. */
const DELAYS: Record<Video, number[][]> = {
  hgr: [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ],
  dhgr: [[0, 0]],
};
const WHITE = 1 << 14;
const RUN_IN = 28;

interface Survey {
  readonly keys: Int32Array;
  readonly colours: Float32Array;
}

function survey(target: Target): Survey {
  const { video } = target;
  const { phases, delayBits, bits } = WINDOWS[video];
  const feedback = FEEDBACK[video];
  const columns = 4 * Math.ceil((phases * (2 ** feedback.bits - 1) + 2 * RUN_IN) / 28);
  const row = new Uint8Array(columns * DELAYS[video].length);
  const keys = new Int32Array(row.length * PIXELS_PER_BYTE);
  let register = 1,
    window = 0,
    delays = 0;
  for (let column = 0; column < row.length; column++) {
    const delay = DELAYS[video][Math.floor(column / columns)][column & 1];
    delays = ((delays << 1) | delay) & 3;
    row[column] = delay << 7;
    for (let place = 0; place < PIXELS_PER_BYTE; place++) {
      const at = column * PIXELS_PER_BYTE + place;
      const bit = register & 1;
      register = (register >> 1) ^ (bit * feedback.taps);
      row[column] |= bit << place;
      window = ((window << 1) | bit) & ((1 << bits) - 1);
      keys[at] = ((((at % phases) << delayBits) | delays) << bits) | window;
    }
  }
  const rgb = painterFor(target)(row);
  const dots = video === 'hgr' ? 2 : 1;
  const colours = new Float32Array(keys.length * 3);
  const mono = 'phosphor' in DISPLAYS[target.display];
  for (let at = 0; at < keys.length; at++) {
    const l = at * dots * 3,
      r = l + (dots - 1) * 3;
    if (mono) {
      const a = Math.sign(rgb[l + 1]),
        b = Math.sign(rgb[r + 1]);
      colours[at * 3] = (a + b) / 2;
      colours[at * 3 + 1] = (a - b) / 2;
      continue;
    }
    const red = (LINEAR_OF_BYTE[rgb[l]] + LINEAR_OF_BYTE[rgb[r]]) / 2;
    const green = (LINEAR_OF_BYTE[rgb[l + 1]] + LINEAR_OF_BYTE[rgb[r + 1]]) / 2;
    const blue = (LINEAR_OF_BYTE[rgb[l + 2]] + LINEAR_OF_BYTE[rgb[r + 2]]) / 2;
    colours[at * 3] = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    colours[at * 3 + 1] = 0.221277 * red - 0.338977 * green + 0.1177 * blue;
    colours[at * 3 + 2] = 0.194877 * red + 0.605742 * green - 0.800619 * blue;
  }
  return { keys, colours };
}

function meanByKey(keys: Int32Array, mask: number, size: number, colours: Float32Array, back: number): Float32Array {
  const sums = new Float32Array(size * 4);
  for (let at = RUN_IN; at < keys.length; at++) {
    const to = (keys[at] & mask) * 4;
    for (let channel = 0; channel < 3; channel++) sums[to + channel] += colours[(at - back) * 3 + channel];
    sums[to + 3]++;
  }
  for (let at = 0; at < sums.length; at++) sums[at] /= sums[at | 3] || 1;
  return sums;
}

function build(target: Target, lag: number): ColourTables {
  const { bits, reach, phases, delayBits } = WINDOWS[target.video];
  const { keys, colours } = survey(target);
  const size = phases << (bits + delayBits);
  const early = reach - lag;
  const guessMask = ~(((1 << early) - 1) << (bits - early));
  const shown = meanByKey(keys, -1, size, colours, reach);
  const guesses = meanByKey(keys, guessMask, size, colours, lag);
  const lumped = new Float32Array(colours.length);
  for (let at = reach; at < keys.length; at++)
    for (let c = 0; c < 3; c++)
      lumped[at * 3 + c] =
        shown[keys[at] * 4 + c] +
        guesses[(keys[at] & guessMask) * 4 + c] -
        guesses[(keys[at - early] & guessMask) * 4 + c];
  const pack = (means: Float32Array): Int16Array => {
    const table = new Int16Array(size * 4);
    for (let key = 0; key < size; key++) {
      const window = key & ((1 << bits) - 1);
      const delays = (key >> bits) & ((1 << delayBits) - 1);
      const entry = ((key >> (bits + delayBits)) << (bits - 1 + delayBits)) | ((window >> 1) << delayBits) | delays;
      for (let c = 0; c < 3; c++) table[entry * 8 + c * 2 + (key & 1)] = Math.round(WHITE * means[key * 4 + c]);
    }
    return table;
  };
  return {
    shown: pack(shown),
    search: pack(meanByKey(keys, -1, size, lumped, 0)),
    historyBits: bits - 1 + delayBits,
    phases,
    reach,
    lag,
  };
}

const built = new Map<string, ColourTables>();

export function colourTables(target: Target, lag: number): ColourTables {
  const key = `${target.video} ${target.display} ${target.palette} ${lag}`;
  const tables = built.get(key) ?? build(target, lag);
  built.set(key, tables);
  return tables;
}
