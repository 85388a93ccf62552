import type { Video } from '../core/modes/mode.js';
import type { Warning } from '../core/picture.js';
import { rowDots, scanLine } from '../core/screen/dots.js';
import type { Rect } from '../picture/geometry.js';

/** A solid colour repeats with the colour carrier. */
const CARRIER_DOTS = 4;
/** A block's height, and a byte's width in HGR pixels: what lies this near the picture's edge may be mixed with a bar. */
const EDGE = { rows: 4, pixels: 7 };

export const BLANK_SCREEN: Warning = {
  code: 'blank-screen',
  message:
    'The result is blank, or one flat colour. If the picture is not, check the crop, the frame, the background and the adjustments.',
};

/** Whether the rows light no dot at all, or show one solid colour all over the part that the picture covers. */
export function isOneColour(rows: Uint8Array, video: Video, { left, top, width, height }: Rect): boolean {
  if (rows.every((byte) => (video.hasBlocks ? byte : byte & 0x7f) === 0)) return true;
  const [from, to] = [2 * (left + EDGE.pixels), 2 * (left + width - EDGE.pixels)];
  if (to - from < 2 * CARRIER_DOTS || height <= 2 * EDGE.rows) return false;
  const dotsOf = (y: number): Uint8Array => rowDots(scanLine(rows, y, video), video).subarray(from, to);
  const first = dotsOf(top + EDGE.rows);
  for (let y = top + EDGE.rows; y < top + height - EDGE.rows; y++) {
    if (dotsOf(y).some((dot, x) => dot !== first[x % CARRIER_DOTS])) return false;
  }
  return true;
}
