import type { Size } from '../../basics/geometry.js';
import {
  FRAME_HEAD_BYTES,
  riffChunks,
  WEBP_FLAGS,
  WEBP_HEAD_BYTES,
  writeRiffChunk,
  writeWebp,
} from '../headers/webp.js';
import { sharp } from '../sharp.js';
import { type Change, encodeChanges, placeOf } from './changes.js';
import { enlarged, type FilmEncoder } from './film.js';

/** An opaque black background, and a loop count of 0, which means for ever. */
const ANIMATION = { type: 'ANIM', body: Buffer.of(0, 0, 0, 255, 0, 0) };

/** sharp writes an animation only from all its frames at once, so each is packed as a still and they are joined here. */
async function frame({ rect, colours }: Change, delayMs: number, pixel: Size): Promise<Buffer> {
  const { left, top, width, height } = placeOf(rect, pixel);
  const image = sharp(new Uint8Array(enlarged(colours, rect.width, pixel).buffer), {
    raw: { width, height, channels: 4 },
  });
  const still = await image.webp({ lossless: true, effort: 0, quality: 1 }).toBuffer();
  const head = Buffer.alloc(FRAME_HEAD_BYTES);
  for (const [index, value] of [left / 2, top / 2, width - 1, height - 1, Math.min(delayMs, 0xffffff)].entries()) {
    head.writeUIntLE(value, 3 * index, 3);
  }
  const pixels = riffChunks(still, WEBP_HEAD_BYTES).filter(({ type }) => type === 'VP8L');
  return Buffer.concat([head, ...pixels.map(writeRiffChunk)]);
}

function file(size: Size, frames: Buffer[]): Buffer {
  const flags = WEBP_FLAGS.animation | WEBP_FLAGS.alpha;
  return writeWebp(size, flags, [ANIMATION, ...frames.map((body) => ({ type: 'ANMF', body }))]);
}

export const webp: FilmEncoder = {
  tickMs: 1,
  shortestMs: 11,
  encode: encodeChanges((pixel) => ({ frame: (change, delayMs) => frame(change, delayMs, pixel), file })),
};
