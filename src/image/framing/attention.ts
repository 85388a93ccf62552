import { linearToSrgb } from '../../core/srgb.js';
import type { Rect, Size } from '../geometry.js';
import { sharp } from '../sharp.js';
import { centredOn } from './layout.js';
import type { Layer } from './resample.js';

const THUMBNAIL_SIDE = 256;
const SMALLEST_SIDE = 16;
/** Grey, on which both black and white artwork stand out. */
const BACKDROP = 0.2;

/** Moves the window to where libvips finds the most detail, colour and skin. */
export async function windowOnSubject(
  window: Rect,
  picture: Size,
  draw: (size: Size) => Promise<Layer>,
): Promise<Rect> {
  if (window.width >= picture.width && window.height >= picture.height) return window;
  const scale = THUMBNAIL_SIDE / Math.max(picture.width, picture.height);
  const [width, height] = [picture.width, picture.height].map((side) =>
    Math.max(SMALLEST_SIDE, Math.round(side * scale)),
  );
  const { rgba } = await draw({ width, height });
  const bytes = new Uint8ClampedArray(rgba.length);
  for (let index = 0; index < rgba.length; index++) {
    bytes[index] = 255 * linearToSrgb(rgba[index] + BACKDROP * (1 - rgba[index | 3]));
  }
  const { info } = await sharp(bytes, { raw: { width, height, channels: 4 } })
    .removeAlpha()
    .resize(width, height - 1, { position: 'attention' })
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { attentionX = 0, attentionY = 0 } = info;
  // libvips names the corner of a cell in a 32×32 grid, and the first cell when nothing stands out.
  if (attentionX === 0 && attentionY === 0) return window;
  const [x, y] = [attentionX / width + 1 / 64, attentionY / height + 1 / 64];
  return centredOn(window, x * picture.width, y * picture.height, picture);
}
