import { deflateSync } from 'node:zlib';
import type { Bitmap } from '../../edit/source.js';
import { headerChunk, writePng } from '../headers/png.js';
import { sharp } from '../sharp.js';
import { toBitmap } from './pixels.js';

/** The one that libvips carries. */
export async function srgbProfile(): Promise<Uint8Array> {
  const dot = sharp({ create: { width: 1, height: 1, channels: 3, background: 'black' } });
  const { icc } = await sharp(await dot.withIccProfile('srgb').png().toBuffer()).metadata();
  if (!icc) throw new Error('libvips has no sRGB profile.');
  return icc;
}

/** Converts to sRGB from an RGB profile. sharp takes a profile only from a file, so the pixels go in an unpacked PNG. */
export async function fromProfile(bitmap: Bitmap, profile: Uint8Array): Promise<Bitmap> {
  const { width, height, channels, data } = bitmap;
  const stride = width * channels;
  const rows = new Uint8Array((stride + 1) * height);
  for (let row = 0; row < height; row++)
    rows.set(data.subarray(row * stride, (row + 1) * stride), row * (stride + 1) + 1);
  const png = writePng([
    headerChunk(bitmap, channels),
    { type: 'iCCP', body: Buffer.concat([Buffer.from('icc\0\0'), deflateSync(profile, { level: 0 })]) },
    { type: 'IDAT', body: deflateSync(rows, { level: 0 }) },
  ]);
  return { ...(await toBitmap(sharp(png, { failOn: 'error' }))), stored: bitmap };
}
