import { invalidOptions } from '../contract/problems.js';
import type { Warning } from '../core/picture.js';
import { turnedSize } from '../picture/framing/orientation.js';
import { areaOf, type Size, wholeOf } from '../picture/geometry.js';
import { openPicture } from './decode/open.js';
import { sharp } from './sharp.js';
import { sniffPicture } from './sniff.js';

const MAX_PIXELS = 4e6;
/** Twice the screen's dots, so that a drawing stays sharp when a part of it is cropped. */
const DRAWING_SIDE = 1120;

/** Its size is that of the upright picture, which `crop` counts in. The PNG may be smaller, or for an SVG larger. */
export interface ExportedPixels extends Size {
  readonly png: Uint8Array;
  readonly frames: number;
  readonly warnings: Warning[];
}

/** One frame as an upright sRGB PNG, for a browser that cannot decode the file itself. */
export async function exportPixels(
  bytes: Uint8Array,
  { frame, ...terms }: { maxPixels: number; tolerant: boolean; frame: number },
): Promise<ExportedPixels> {
  const file = await openPicture(bytes, terms);
  const frames = file.delaysMs.length;
  if (frame >= frames) throw invalidOptions([{ field: 'frame', message: `frame must be from 0 to ${frames - 1}.` }]);
  const source = await file.open(frame);
  const wanted = sniffPicture(bytes) === 'svg' ? Math.max(1, DRAWING_SIDE / source.width) : 1;
  const scale = Math.min(wanted, Math.sqrt(MAX_PIXELS / areaOf(source)));
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * scale)));
  const { bitmap } = await source.view({ window: wholeOf(source), detail: { width, height }, isNearest: false });

  const { transpose, mirrorX, mirrorY } = source.orientation;
  const image = sharp(bitmap.data, { raw: bitmap, limitInputPixels: false });
  image.resize({ width, height, fit: 'fill' });
  // sharp mirrors before it turns.
  if (transpose) image.flip(!mirrorX).flop(mirrorY).rotate(90);
  else image.flip(mirrorY).flop(mirrorX);
  const png = await image.png({ compressionLevel: 1 }).toBuffer();
  const upright = turnedSize({ width: source.width, height: source.height }, source.orientation);
  return { ...upright, png, frames, warnings: file.warnings() };
}
