import type { Size } from '../basics/geometry.js';
import { totalMs } from '../basics/sum.js';
import type { Warning } from '../basics/warning.js';
import { openPicture } from '../codecs/decode/open.js';
import { uprightPng } from '../codecs/decode/upright-png.js';
import { sniffPicture } from '../codecs/sniff.js';
import { invalidOptions } from '../contract/problems.js';
import { turnedSize } from '../edit/framing/orientation.js';

/** Twice the screen's dots, so that a drawing stays sharp when a part of it is cropped. */
const DRAWING_SIDE = 1120;

/** Its size is that of the upright picture, which `crop` counts in. The PNG may be smaller, or for an SVG larger. */
export interface DecodedFrame extends Size {
  readonly png: Uint8Array;
  readonly frame: number;
  readonly frames: number;
  readonly isAnimation: boolean;
  readonly seconds?: number;
  readonly warnings: Warning[];
}

/** One frame as an upright sRGB PNG, for a browser that cannot decode the file itself. */
export async function decodeFrame(
  bytes: Uint8Array,
  { frame, ...terms }: { maxPixels: number; tolerant: boolean; frame: number },
): Promise<DecodedFrame> {
  const file = await openPicture(bytes, terms);
  const frames = file.delaysMs.length;
  if (frame >= frames) throw invalidOptions([{ field: 'frame', message: `frame must be from 0 to ${frames - 1}.` }]);
  const source = await file.open(frame);
  const png = await uprightPng(source, sniffPicture(bytes) === 'svg' ? Math.max(1, DRAWING_SIDE / source.width) : 1);
  const upright = turnedSize({ width: source.width, height: source.height }, source.orientation);
  const seconds = file.isAnimation ? Math.round(totalMs(file.delaysMs)) / 1000 : undefined;
  return { ...upright, png, frame, frames, isAnimation: file.isAnimation, seconds, warnings: file.warnings() };
}
