import { areaOf, type Rect, type Size } from '../../basics/geometry.js';
import type { Bitmap } from '../../edit/source.js';
import { type Film, type FilmEncoder, sizeOf } from './film.js';

/** How a frame differs from the one before. */
export interface Change {
  /** The part of the drawn frame that holds every changed pixel. */
  readonly rect: Rect;
  /** Its pixels as RGBA bytes, with 0 for each that has not changed. */
  readonly colours: Int32Array;
}

/** A format in which each frame is a still picture, laid over the frames before it. */
interface LayeredWriter {
  frame(change: Change, delayMs: number): Buffer | Promise<Buffer>;
  file(size: Size, frames: Buffer[]): Buffer;
}

const OPAQUE = 255 << 24;

/** Brings `shown` up to date with a frame. What it gives lies in `changed`, and so is good until the next call. */
function changeOf({ width, height, channels, data }: Bitmap, shown: Int32Array, changed: Int32Array): Change {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, byte = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, byte += channels, at++) {
      const colour = data[byte] | (data[byte + 1] << 8) | (data[byte + 2] << 16) | OPAQUE;
      if (colour === shown[at]) {
        changed[at] = 0;
        continue;
      }
      changed[at] = shown[at] = colour;
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      bottom = y;
    }
  }
  // WebP places frames at even offsets, and a frame with no change still needs one pixel.
  [left, top] = [Math.min(left, right) & ~1, Math.min(top, bottom) & ~1];
  const rect = { left, top, width: right + 1 - left, height: bottom + 1 - top };
  for (let row = 0; row < rect.height; row++) {
    const start = (top + row) * width + left;
    changed.copyWithin(row * rect.width, start, start + rect.width);
  }
  return { rect, colours: changed.subarray(0, areaOf(rect)) };
}

/** What has not changed is not drawn again, which also keeps a GIF's choice of colours from flickering. */
export function encodeChanges(writerFor: (pixel: Size) => LayeredWriter): FilmEncoder['encode'] {
  return async ({ delaysMs, draw, pixel }: Film, maxBytes) => {
    const writer = writerFor(pixel);
    const first = draw(0);
    const [shown, changed] = [new Int32Array(areaOf(first)), new Int32Array(areaOf(first))];
    const frames: Buffer[] = [];
    let length = 0;
    for (const [index, delayMs] of delaysMs.entries()) {
      frames.push(await writer.frame(changeOf(index === 0 ? first : draw(index), shown, changed), delayMs));
      length += frames[index].length;
      if (length > maxBytes) return index / delaysMs.length;
    }
    const file = writer.file(sizeOf(first, pixel), frames);
    return file.length > maxBytes ? maxBytes / file.length : file;
  };
}

/** A change's place in the finished film. */
export function placeOf(rect: Rect, pixel: Size): Rect {
  return { left: rect.left * pixel.width, top: rect.top * pixel.height, ...sizeOf(rect, pixel) };
}
