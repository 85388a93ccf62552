import type { Sharp } from 'sharp';
import type { Rect, Size } from '../../basics/geometry.js';
import { GIF, gifBlocks, gifHeadLength } from '../headers/gif.js';
import { encodeChanges } from './changes.js';
import type { FilmEncoder } from './film.js';

const TICK_MS = 10;
const KEEP_FRAME = 1 << 2;
const LOOP_FOR_EVER = Buffer.from('\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0\0', 'latin1');

/** A control block and an image, taken from a still GIF whose palette becomes the frame's own. */
async function frame(image: Sharp, { left, top }: Rect, delayMs: number): Promise<Buffer> {
  const still = await image.gif({ effort: 1, dither: 0 }).toBuffer();
  const blocks = [...gifBlocks(still)];
  const stated = blocks.find((block) => block[0] === GIF.extension && block[1] === GIF.control);
  const control = Buffer.of(
    GIF.extension,
    GIF.control,
    4,
    KEEP_FRAME | ((stated?.[3] ?? 0) & 1),
    0,
    0,
    stated?.[6] ?? 0,
    0,
  );
  control.writeUInt16LE(Math.min(delayMs / TICK_MS, 0xffff), 4);
  const pixels = blocks[blocks.length - 1];
  pixels.writeUInt16LE(left + pixels.readUInt16LE(1), 1);
  pixels.writeUInt16LE(top + pixels.readUInt16LE(3), 3);
  if (pixels[9] & GIF.hasPalette) return Buffer.concat([control, pixels]);
  pixels[9] |= GIF.hasPalette | (still[10] & 7);
  return Buffer.concat([
    control,
    pixels.subarray(0, 10),
    still.subarray(13, gifHeadLength(still)),
    pixels.subarray(10),
  ]);
}

function file({ width, height }: Size, frames: Buffer[]): Buffer {
  const head = Buffer.alloc(13);
  head.write('GIF89a');
  head.writeUInt16LE(width, 6);
  head.writeUInt16LE(height, 8);
  return Buffer.concat([head, LOOP_FOR_EVER, ...frames, Buffer.of(GIF.trailer)]);
}

export const gif: FilmEncoder = { tickMs: TICK_MS, shortestMs: 20, encode: encodeChanges({ frame, file }) };
