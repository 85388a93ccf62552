import { areaOf, wholeOf } from '../../basics/geometry.js';
import type { Source } from '../../edit/source.js';
import { sharp } from '../sharp.js';

const MAX_PIXELS = 4e6;

/** The whole of a source as an upright sRGB PNG, `enlargement` times its size but of no more than 4 megapixels. */
export async function uprightPng(source: Source, enlargement = 1): Promise<Uint8Array> {
  const scale = Math.min(enlargement, Math.sqrt(MAX_PIXELS / areaOf(source)));
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * scale)));
  const { bitmap } = await source.view({ window: wholeOf(source), detail: { width, height }, isNearest: false });
  const image = sharp(bitmap.data, { raw: bitmap, limitInputPixels: false }).resize({ width, height, fit: 'fill' });
  const { transpose, mirrorX, mirrorY } = source.orientation;
  // sharp mirrors before it turns.
  if (transpose) image.flip(!mirrorX).flop(mirrorY).rotate(90);
  else image.flip(mirrorY).flop(mirrorX);
  return image.png({ compressionLevel: 1 }).toBuffer();
}
