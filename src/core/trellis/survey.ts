// Paints one long row that holds every pattern of bits, so that the search sees just what the display shows.
import { DISPLAYS, painterFor, type Target } from '../display/displays.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { LINEAR_OF_BYTE } from '../srgb.js';

/** The bits by which a sample's colour is looked up. */
interface Window {
  readonly bits: number;
  /** How many of them come after the sample's own. */
  readonly reach: number;
  /** The colour carrier and, in HGR, the bytes repeat after this many bits. */
  readonly phases: number;
  /** How many bytes' bit 7 it spans. */
  readonly delayBits: number;
  /** The taps of a shift register that runs through every pattern one bit wider, to average what lies outside. */
  readonly feedback: number;
}

export const WINDOWS: Record<string, Window> = {
  HGR: { bits: 8, reach: 3, phases: 14, delayBits: 2, feedback: 0x110 },
  DHGR: { bits: 13, reach: 6, phases: 4, delayBits: 0, feedback: 0x3802 },
};

/** Samples at the start of the survey, before its windows are full. Every phase starts over after as many. */
export const RUN_IN = 28;

interface Survey {
  /** For each bit of the row: its phase, then the history that kernel/assembly/palette.ts describes, then itself. */
  readonly keys: Int32Array;
  /** Three channels for each bit, as in kernel/assembly/colour.ts. */
  readonly colours: Float32Array;
}

/** The patterns run once for each choice of bit 7 in even and odd columns. */
function everyPattern({ bits, phases, delayBits, feedback }: Window): { row: Uint8Array; keys: Int32Array } {
  // Each lap overruns the register's cycle, to a length that shares no factor with the phases and so starts on each in turn.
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

/** Whatever the phosphor, a lit dot stands for the source's white. */
function monochromeColours(rgb: Uint8ClampedArray, samples: number): Float32Array {
  const colours = new Float32Array(samples * 3);
  const stride = rgb.length / samples;
  const isLit = (at: number): number => Math.sign(rgb[at] + rgb[at + 1] + rgb[at + 2]);
  for (let sample = 0; sample < samples; sample++) {
    const left = isLit(sample * stride);
    const right = isLit((sample + 1) * stride - 3);
    colours[sample * 3] = (left + right) / 2;
    colours[sample * 3 + 1] = (left - right) / 2;
  }
  return colours;
}

function opponentColours(rgb: Uint8ClampedArray, samples: number): Float32Array {
  const colours = new Float32Array(samples * 3);
  const stride = rgb.length / samples;
  for (let sample = 0; sample < samples; sample++) {
    const left = sample * stride;
    const right = left + stride - 3;
    const red = (LINEAR_OF_BYTE[rgb[left]] + LINEAR_OF_BYTE[rgb[right]]) / 2;
    const green = (LINEAR_OF_BYTE[rgb[left + 1]] + LINEAR_OF_BYTE[rgb[right + 1]]) / 2;
    const blue = (LINEAR_OF_BYTE[rgb[left + 2]] + LINEAR_OF_BYTE[rgb[right + 2]]) / 2;
    colours[sample * 3] = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    colours[sample * 3 + 1] = 0.221277 * red - 0.338977 * green + 0.1177 * blue;
    colours[sample * 3 + 2] = 0.194877 * red + 0.605742 * green - 0.800619 * blue;
  }
  return colours;
}

export function survey(target: Target): Survey {
  const { row, keys } = everyPattern(WINDOWS[target.video.name]);
  const coloursOf = DISPLAYS[target.display].phosphor ? monochromeColours : opponentColours;
  return { keys, colours: coloursOf(painterFor(target)(row), keys.length) };
}
