import type { Video } from '../apple2/modes/mode.js';
import { rowDots, scanLine } from '../apple2/screen/dots.js';
import { BLOCK_LINES } from '../apple2/screen/memory.js';
import type { Rect } from '../basics/geometry.js';
import type { Warning } from '../basics/warning.js';

/** A solid colour repeats with the colour carrier. */
const CARRIER_DOTS = 4;

export const BLANK_SCREEN: Warning = {
  code: 'blank-screen',
  message:
    'The result is blank, or one flat colour. If the picture is not, check the crop, the frame, the background and the adjustments.',
};

/** Whether the rows light no dot at all, or show one solid colour all over the part that the picture covers. */
export function isOneColour(rows: Uint8Array, video: Video, { left, top, width, height }: Rect): boolean {
  if (rows.every((byte) => (video.hasBlocks ? byte : byte & 0x7f) === 0)) return true;
  // A block, or a turn of the carrier, that lies across the picture's edge is partly a bar.
  const [dots, lines] = video.hasBlocks ? [video.dotsPerByte, BLOCK_LINES] : [CARRIER_DOTS, 1];
  const inside = (start: number, length: number, step: number): number[] => [
    Math.ceil(start / step) * step,
    Math.floor((start + length) / step) * step,
  ];
  const [from, to] = video.hasBlocks ? inside(2 * left, 2 * width, dots) : [2 * left + dots, 2 * (left + width) - dots];
  const [firstLine, endLine] = inside(top, height, lines);
  if (to - from < 2 * CARRIER_DOTS || firstLine >= endLine) return false;
  const dotsOf = (y: number): Uint8Array => rowDots(scanLine(rows, y, video), video).subarray(from, to);
  const first = dotsOf(firstLine);
  for (let y = firstLine; y < endLine; y++) {
    if (dotsOf(y).some((dot, x) => dot !== first[x % CARRIER_DOTS])) return false;
  }
  return true;
}
