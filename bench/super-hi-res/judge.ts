// Compares a Super Hi-Res picture with its source. It shares no colour code with the search that it judges.
import type { Pixels } from '../../src/apple2/display/preview.js';
import { SHR_HEIGHT, SHR_WIDTH } from '../../src/apple2/modes/shr.js';
import { LINEAR_OF_BYTE } from '../../src/basics/srgb.js';

/** Lower is better. */
export interface Scores {
  /** The mean CIELAB distance after a blur of one pixel. */
  readonly far: number;
  /** The same with no blur, which sees grain. */
  readonly near: number;
  /** How sharply the error changes from one strip of rows to the next, with the worst places counting most. */
  readonly banding: number;
}

const BELL = [-3, -2, -1, 0, 1, 2, 3].map((offset) => Math.exp(-(offset ** 2) / 2));
const STRIP = { width: 16, height: 3 };

/** Linear red, green and blue at 320×200, from that size or a multiple of it. */
function lightOf({ width, data }: Pixels): Float32Array {
  const times = width / SHR_WIDTH;
  const light = new Float32Array(3 * SHR_WIDTH * SHR_HEIGHT);
  for (let at = 0; at < light.length; at++) {
    const pixel = Math.floor(at / 3);
    const from = times * (Math.floor(pixel / SHR_WIDTH) * width + (pixel % SHR_WIDTH));
    light[at] = LINEAR_OF_BYTE[data[4 * from + (at % 3)]];
  }
  return light;
}

function filteredAlong(light: Float32Array, taps: readonly number[], step: number, length: number): Float32Array {
  const filtered = new Float32Array(light.length);
  const reach = taps.length >> 1;
  for (let at = 0; at < light.length; at++) {
    const place = Math.floor(at / step) % length;
    let sum = 0;
    let total = 0;
    for (let tap = Math.max(0, reach - place); tap < Math.min(taps.length, length + reach - place); tap++) {
      sum += taps[tap] * light[at + (tap - reach) * step];
      total += taps[tap];
    }
    filtered[at] = sum / total;
  }
  return filtered;
}

function curve(light: number): number {
  return light > 0.008856 ? Math.cbrt(light) : 7.787 * light + 16 / 116;
}

function labOf(light: Float32Array, across: readonly number[], down: readonly number[]): Float32Array {
  const lab = filteredAlong(filteredAlong(light, across, 3, SHR_WIDTH), down, 3 * SHR_WIDTH, SHR_HEIGHT);
  for (let at = 0; at < lab.length; at += 3) {
    const x = curve((0.4124 * lab[at] + 0.3576 * lab[at + 1] + 0.1805 * lab[at + 2]) / 0.9505);
    const y = curve(0.2126 * lab[at] + 0.7152 * lab[at + 1] + 0.0722 * lab[at + 2]);
    const z = curve((0.0193 * lab[at] + 0.1192 * lab[at + 1] + 0.9505 * lab[at + 2]) / 1.089);
    lab[at] = 116 * y;
    lab[at + 1] = 500 * (x - y);
    lab[at + 2] = 200 * (y - z);
  }
  return lab;
}

/** The mean length of the differences, each raised to `power`, and then the root of that. */
function meanDistance(one: Float32Array, other: Float32Array, power: number): number {
  let sum = 0;
  for (let at = 0; at < other.length; at += 3) {
    const squared =
      (one[at] - other[at]) ** 2 + (one[at + 1] - other[at + 1]) ** 2 + (one[at + 2] - other[at + 2]) ** 2;
    sum += Math.sqrt(squared) ** power;
  }
  return ((3 * sum) / other.length) ** (1 / power);
}

export function judgeFor(source: Pixels): (shown: Pixels) => Scores {
  const viewsOf = (light: Float32Array): Float32Array[] => [
    labOf(light, BELL, BELL),
    labOf(light, [1], [1]),
    labOf(light, Array(STRIP.width).fill(1), Array(STRIP.height).fill(1)),
  ];
  const wanted = viewsOf(lightOf(source));
  return (shown) => {
    const [far, near, strips] = viewsOf(lightOf(shown));
    const errors = strips.map((value, at) => value - wanted[2][at]);
    return {
      far: meanDistance(wanted[0], far, 1),
      near: meanDistance(wanted[1], near, 1),
      banding: meanDistance(errors, errors.subarray(3 * SHR_WIDTH * STRIP.height), 4),
    };
  };
}
