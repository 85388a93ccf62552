import type { Rect, Size } from '../../basics/geometry.js';
import { GIF } from '../headers/gif.js';
import { encodeChanges, placeOf } from './changes.js';
import { quantizer } from './choose-palette.js';
import { enlarged, type FilmEncoder } from './film.js';
import { compressPixels } from './lzw.js';

const TICK_MS = 10;
/** The frame stays for the next to be laid over, and its index 0 is transparent. */
const CONTROL_FLAGS = (1 << 2) | 1;
const FULL_PALETTE = GIF.hasPalette | 7;
const LOOP_FOR_EVER = Buffer.from('\x21\xff\x0bNETSCAPE2.0\x03\x01\0\0\0', 'latin1');

function words(...values: number[]): number[] {
  return values.flatMap((value) => [value & 255, value >> 8]);
}

/** A control block, and an image's descriptor. */
function frameHead({ left, top, width, height }: Rect, delayMs: number, flags: number): Buffer {
  const ticks = Math.min(delayMs / TICK_MS, 0xffff);
  const control = [GIF.extension, GIF.control, 4, CONTROL_FLAGS, ...words(ticks), 0, 0];
  return Buffer.of(...control, GIF.image, ...words(left, top, width, height), flags);
}

const encode = encodeChanges((pixel: Size) => {
  const quantize = quantizer();
  let shared: Uint8Array;
  return {
    frame({ rect, colours }, delayMs) {
      const { indexes, rgb } = quantize(colours);
      shared ??= rgb;
      const own = rgb === shared ? [] : [rgb];
      const head = frameHead(placeOf(rect, pixel), delayMs, rgb === shared ? 0 : FULL_PALETTE);
      return Buffer.concat([head, ...own, compressPixels(enlarged(indexes, rect.width, pixel))]);
    },
    file({ width, height }, frames) {
      const screen = Buffer.of(...words(width, height), FULL_PALETTE, 0, 0);
      return Buffer.concat([Buffer.from('GIF89a'), screen, shared, LOOP_FOR_EVER, ...frames, Buffer.of(GIF.trailer)]);
    },
  };
});

export const gif: FilmEncoder = { tickMs: TICK_MS, shortestMs: 20, encode };
