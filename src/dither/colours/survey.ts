// Paints one long row that holds every pattern of bits, so that the search sees just what the display shows.
import type { Video } from '../../apple2/modes/mode.js';
import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import { type Aim, isMonochrome, OPPONENT, paintLight } from './aim.js';

/** The bits by which a sample's colour is looked up. */
interface Window {
  readonly bits: number;
  /** How many of them come after the sample's own. */
  readonly reach: number;
  /** The colour carrier and, in HGR, the bytes repeat after this many bits. */
  readonly phases: number;
  /** How many bytes' bit 7 it spans. */
  readonly delayBits: number;
  /** The taps of an LFSR that gives every pattern of `bits + 1`, so that the bit just outside the window averages out. */
  readonly feedback: number;
}

export function windowOf({ hasDelay }: Video): Window {
  return hasDelay
    ? { bits: 8, reach: 3, phases: 14, delayBits: 2, feedback: 0x110 }
    : { bits: 13, reach: 6, phases: 4, delayBits: 0, feedback: 0x3802 };
}

/** Samples at the start of the survey, before its windows are full. Every phase starts over after as many. */
export const RUN_IN = 28;

/** CIELAB scales this axis by 200, and the other by 500. */
const YELLOW_BLUE_WEIGHT = (200 / 500) ** 2;

interface Survey {
  /** For each bit of the row: its phase, then the history that kernel/assembly/tables.ts describes, then itself. */
  readonly keys: Int32Array;
  /** Four numbers for each bit: its colour, as in kernel/assembly/colour.ts, and its penalty. */
  readonly colours: Float32Array;
}

/** The patterns run once for each choice of bit 7 in even and odd columns. */
function everyPattern({ bits, phases, delayBits, feedback }: Window): { row: Uint8Array; keys: Int32Array } {
  // A lap is a little longer than the LFSR's period, and coprime with `phases`, so that each lap starts on another phase.
  const lap = (2 << bits) + 2 * bits + 3;
  const runBytes = (RUN_IN / PIXELS_PER_BYTE) * Math.ceil((phases * lap) / RUN_IN + 2);
  const row = new Uint8Array(runBytes << delayBits);
  const keys = new Int32Array(row.length * PIXELS_PER_BYTE);
  const earlierMask = (1 << (bits - 1)) - 1;
  let register = 1;
  let earlier = 0;
  let delays = 0;
  for (let column = 0, at = 0; column < row.length; column++) {
    const delay = (Math.floor(column / runBytes) >> (column & 1)) & 1;
    delays = ((delays << 1) | delay) & 3;
    row[column] = delay << 7;
    for (let place = 0; place < PIXELS_PER_BYTE; place++, at++) {
      if (at % lap === 0) register = 1;
      const bit = register & 1;
      register = (register >> 1) ^ (bit * feedback);
      row[column] |= bit << place;
      const history = (earlier << delayBits) | delays;
      keys[at] = ((at % phases) << (bits + delayBits)) | (history << 1) | bit;
      earlier = ((earlier << 1) | bit) & earlierMask;
    }
  }
  return { row, keys };
}

function samplesOf(row: Uint8Array, aim: Aim): Float32Array {
  const light = paintLight(row, aim);
  const stride = light.length / row.length / PIXELS_PER_BYTE;
  const colours = new Float32Array((4 * light.length) / stride);
  // As in the kernel, a monochrome sample's second channel is its left dot against its right.
  const weights = isMonochrome(aim) ? [OPPONENT[0], OPPONENT[0]] : OPPONENT;
  for (const [channel, [red, green, blue]] of weights.entries()) {
    const sign = channel === 1 && isMonochrome(aim) ? -1 : 1;
    for (
      let to = channel, left = 0, right = stride - 3;
      left < light.length;
      to += 4, left += stride, right += stride
    ) {
      const first = red * light[left] + green * light[left + 1] + blue * light[left + 2];
      const second = red * light[right] + green * light[right + 1] + blue * light[right + 2];
      colours[to] = (first + sign * second) / 2;
    }
  }
  return colours;
}

/** A sample's penalty is the variance of its chroma among the aim's displays. */
export function survey(aim: Aim): Survey {
  const { row, keys } = everyPattern(windowOf(aim.video));
  const colours = new Float32Array(4 * keys.length);
  const chromaSquared = (of: Float32Array, at: number): number =>
    of[at + 1] ** 2 + YELLOW_BLUE_WEIGHT * of[at + 2] ** 2;
  for (const [display, weight] of Object.entries(aim.blend)) {
    const own = samplesOf(row, { ...aim, blend: { [display]: 1 } });
    for (let at = 0; at < own.length; at += 4) own[at + 3] = chromaSquared(own, at);
    for (let at = 0; at < own.length; at++) colours[at] += weight * own[at];
  }
  for (let at = 0; at < colours.length; at += 4) colours[at + 3] -= chromaSquared(colours, at);
  return { keys, colours };
}
