import type { Rgb } from '../../basics/picture.js';
import type { Video } from '../modes/mode.js';

/** What a lit dot adds to the decoded signal: luma, and chroma along its carrier's angle and across it. */
export type FilterTap = readonly [luma: number, along: number, across: number];

/** The colour carrier turns 90° a dot, starting from this angle. */
const CARRIER_DEGREES = 12;

/** What a lit dot at `x` adds through a tap to an unclipped sRGB colour (0–255). */
export function colourOfTap([luma, along, across]: FilterTap, x: number, { carrierLead }: Video): Rgb {
  const angle = ((90 * ((x + carrierLead) & 3) + CARRIER_DEGREES) * Math.PI) / 180;
  const u = 2 * (along * Math.sin(angle) + across * Math.cos(angle));
  const v = 2 * (along * Math.cos(angle) - across * Math.sin(angle));
  return [255 * (luma + 1.139883 * v), 255 * (luma - 0.394642 * u - 0.580622 * v), 255 * (luma + 2.032062 * u)];
}

/** The sum of the taps' colours for each `x & 3`, then each pattern of dots from `x + first`, the leftmost in bit 0. */
export function patternColours(taps: readonly FilterTap[], first: number, video: Video): Float32Array {
  const table = new Float32Array(12 << taps.length);
  for (let phase = 0; phase < 4; phase++) {
    for (const [dot, tap] of taps.entries()) {
      const added = colourOfTap(tap, phase + first + dot, video);
      const start = (3 * phase) << taps.length;
      for (let at = 0; at < 3 << dot; at++) table[start + (3 << dot) + at] = table[start + at] + added[at % 3];
    }
  }
  return table;
}
