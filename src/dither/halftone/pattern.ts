// A request is three numbers for a sample: the share of dots to light, violet less green, and blue less orange.

import type { Video } from '../../apple2/modes/mode.js';
import { type Aim, isMonochrome } from '../colours/aim.js';

/** Hues between the two palettes alternate them by row. The odd period keeps this out of step with the matrix. */
const DELAY_THRESHOLDS = [1 / 6, 5 / 6, 1 / 2];
export const DELAY_PERIOD = DELAY_THRESHOLDS.length;
/** A share too small to see, which settles ties. */
const TRACE = 1e-3;

/** The threshold of each sample. Those of one colour cycle share a place in the matrix, so that grey stays free of colour. */
export function bayerThresholds(size: number, aim: Aim): (x: number, y: number) => number {
  const cycleBits = isMonochrome(aim) ? 0 : aim.video.hasDelay ? 1 : 2;
  const matrix = Float32Array.from({ length: size * size }, (_, index) => {
    const [x, y] = [index % size, Math.floor(index / size)];
    let rank = 0;
    for (let bit = 1; bit < size; bit *= 2) rank = 4 * rank + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);
    return (rank + 0.5) / (size * size);
  });
  return (x, y) => {
    const threshold = matrix[(y & (size - 1)) * size + ((x >> cycleBits) & (size - 1))];
    // Every other dot of DHGR is colourless too, and finer.
    return cycleBits === 2 && x & 1 ? threshold + (threshold < 0.5 ? 0.5 : -0.5) : threshold;
  };
}

/** Bit 7 for a byte of row `y` that holds `count` samples from `first`. */
export function delayFor(requests: Float32Array, first: number, count: number, y: number): number {
  let [plain, delayed] = [0, 0];
  for (let at = 3 * first; at < 3 * (first + count); at += 3) {
    plain += Math.abs(requests[at + 1]);
    delayed += Math.abs(requests[at + 2]);
  }
  return Number(delayed > DELAY_THRESHOLDS[y % DELAY_PERIOD] * (plain + delayed) + TRACE);
}

/** The share of the samples at `x` in the colour cycle to light. In HGR, the byte's own hue stands for both. */
export function coverage(requests: Float32Array, sample: number, x: number, delay: number, video: Video): number {
  const [level, violet, blue] = [requests[3 * sample], requests[3 * sample + 1], requests[3 * sample + 2]];
  if (!video.hasDelay) return level + ((x + 1) & 2 ? -violet : violet) / 2 + (x & 2 ? -blue : blue) / 2;
  return level + ((x & 1 ? -1 : 1) * Math.sign(delay ? blue : violet) * (Math.abs(violet) + Math.abs(blue))) / 2;
}
