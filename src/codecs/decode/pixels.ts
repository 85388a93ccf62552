import type { OutputInfo, Sharp } from 'sharp';
import { areaOf, enclosing, moved, type Size, stretched } from '../../basics/geometry.js';
import type { Bitmap, Samples, View, ViewRequest } from '../../edit/source.js';

/** The most pixels that are held at once for resampling: 64 MB with alpha. */
export const MAX_HELD_PIXELS = 16e6;

/** Runs a prepared decoding, and gives its pixels as sRGB. */
export type BitmapReader = (image: Sharp) => Promise<Bitmap>;

/** The inks' plain complements, as browsers show them. A press profile would turn full black into dark grey. */
export async function fromInks(image: Sharp, depth: 'uchar' | 'ushort'): Promise<Bitmap> {
  const output = image.pipelineColourspace('cmyk').toColourspace('cmyk').raw({ depth });
  const { data: bytes, info } = await output.toBuffer({ resolveWithObject: true });
  const inks = depth === 'uchar' ? bytes : new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);
  const full = depth === 'uchar' ? 0xff : 0xffff;
  const data = new Uint8ClampedArray(areaOf(info) * 4);
  for (let ink = 0, out = 0; out < data.length; ink += info.channels, out += 4) {
    const paper = 255 * (1 - inks[ink + 3] / full);
    for (let channel = 0; channel < 3; channel++) data[out + channel] = (1 - inks[ink + channel] / full) * paper;
    data[out + 3] = info.channels > 4 ? (255 * inks[ink + 4]) / full : 255;
  }
  return { width: info.width, height: info.height, channels: 4, data: new Uint8Array(data.buffer) };
}

function shapeOf({ width, height, channels }: OutputInfo): Omit<Bitmap, 'data'> {
  if (channels !== 3 && channels !== 4) throw new Error(`The picture has ${channels} channels.`);
  return { width, height, channels };
}

export async function toBitmap(image: Sharp): Promise<Bitmap> {
  const { data, info } = await image.toColourspace('srgb').raw().toBuffer({ resolveWithObject: true });
  return { ...shapeOf(info), data };
}

export async function toDeepSamples(image: Sharp): Promise<Samples & { data: Uint16Array }> {
  const { data, info } = await image
    .toColourspace('rgb16')
    .raw({ depth: 'ushort' })
    .toBuffer({ resolveWithObject: true });
  return { ...shapeOf(info), data: new Uint16Array(data.buffer, data.byteOffset, data.length / 2) };
}

/** How many times smaller a source could be and still have the detail asked for. */
export function spareDetail({ window, detail }: ViewRequest): number {
  return Math.min(window.width / detail.width, window.height / detail.height);
}

/** Decodes a picture of size `full`, which `image` resizes to `reduced`. */
export async function viewOf(
  image: Sharp,
  { full, reduced, read = toBitmap }: { full: Size; reduced: Size; read?: BitmapReader },
  request: ViewRequest,
): Promise<View> {
  const window = stretched(request.window, full, reduced);
  // Reading it all, where that is affordable, finds damage outside the window too.
  if (areaOf(reduced) <= MAX_HELD_PIXELS) return { bitmap: await read(image), window };
  const part = enclosing(window, reduced);
  return { bitmap: await read(image.extract(part)), window: moved(window, -part.left, -part.top) };
}
