import type { Sharp } from 'sharp';
import { areaOf, type Rect, type Size } from '../../basics/geometry.js';
import type { Bitmap } from '../../edit/source.js';
import { sharp } from '../sharp.js';
import type { Film, FilmEncoder } from './film.js';

/** A format in which each frame is a still picture, laid over the frames before it. */
interface LayeredFormat {
  frame(image: Sharp, rect: Rect, delayMs: number): Promise<Buffer>;
  file(size: Size, frames: Buffer[]): Buffer;
}

/** The pixels that differ from the frame before, with the rest transparent, and the rectangle that holds them. */
function changeOf(now: Bitmap, before: Bitmap | undefined): { image: Sharp; rect: Rect } {
  const { width, height, channels, data } = now;
  const old = before?.data;
  const changed = Buffer.alloc(4 * areaOf(now));
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, byte = 0, out = 0; y < height; y++) {
    for (let x = 0; x < width; x++, byte += channels, out += 4) {
      if (old && old[byte] === data[byte] && old[byte + 1] === data[byte + 1] && old[byte + 2] === data[byte + 2])
        continue;
      for (let channel = 0; channel < 3; channel++) changed[out + channel] = data[byte + channel];
      changed[out + 3] = 255;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  // WebP places frames at even offsets, and a frame with no change still needs one pixel.
  [left, top] = [Math.min(left, right) & ~1, Math.min(top, bottom) & ~1];
  const rect = { left, top, width: right + 1 - left, height: bottom + 1 - top };
  return { image: sharp(changed, { raw: { width, height, channels: 4 } }).extract(rect), rect };
}

/**
 * sharp writes an animation only from all its frames at once, so each is packed as a still and they are joined here.
 * What has not changed is not drawn again, which also keeps a GIF's choice of colours from flickering.
 */
export function encodeChanges(format: LayeredFormat): FilmEncoder['encode'] {
  return async ({ delaysMs, draw }: Film, maxBytes) => {
    const frames: Buffer[] = [];
    let before: Bitmap | undefined;
    let length = 0;
    for (const [index, delayMs] of delaysMs.entries()) {
      const now = draw(index);
      const { image, rect } = changeOf(now, before);
      before = { ...now, data: Uint8Array.from(now.data) };
      frames.push(await format.frame(image, rect, delayMs));
      length += frames[index].length;
      if (length > maxBytes) return index / delaysMs.length;
    }
    const file = format.file(before ?? draw(0), frames);
    return file.length > maxBytes ? maxBytes / file.length : file;
  };
}
