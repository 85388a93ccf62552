import { truncated } from '../errors.js';
import type { PictureFormat } from '../format.js';
import { boxesOf } from '../headers/boxes.js';
import { unlessCutShort } from '../headers/bytes.js';
import type { Reading } from './source.js';

/** A header may claim any length, so no more than this is made up. */
const MAX_PADDING_BYTES = 64 * 2 ** 20;
const GIF = { extension: 0x21, image: 0x2c } as const;

/** Refuses a file that is known to be cut short, or notes the fact if that is to be tolerated. */
export function admitTruncation({ format, tolerant, warnings }: Reading, cause?: unknown): void {
  if (!tolerant) throw truncated(format, cause);
  warnings.add('truncated');
}

export function padded(bytes: Buffer, missing: number, filler: string | number = 0): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(Math.min(missing, MAX_PADDING_BYTES), filler)]);
}

/** Where the last block ends. Many GIFs lack their one-byte trailer, so that is not counted. */
function gifLength(bytes: Buffer): number {
  const paletteBytes = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const walk = (): number => {
    let offset = 13 + paletteBytes(bytes.readUInt8(10));
    while (bytes[offset] === GIF.extension || bytes[offset] === GIF.image) {
      offset += bytes[offset] === GIF.image ? 11 + paletteBytes(bytes.readUInt8(offset + 9)) : 2;
      while (bytes.readUInt8(offset) > 0) offset += bytes[offset] + 1;
      offset++;
    }
    return offset;
  };
  return unlessCutShort(walk) ?? bytes.length + 256;
}

function boxedLength(bytes: Buffer): number {
  const boxes = boxesOf(bytes).filter(({ type }) => /^(meta|mdat|moov|jxl[cp])$/.test(type));
  return boxes.at(-1)?.end ?? 0;
}

/** For the formats whose decoders overlook a missing end, or cannot start without it. */
const STATED_LENGTHS: Partial<Record<PictureFormat, (bytes: Buffer) => number>> = {
  gif: gifLength,
  webp: (bytes) => 8 + bytes.readUInt32LE(4),
  avif: boxedLength,
  heic: boxedLength,
  jxl: boxedLength,
};

/** Holds a file to the length that it states. A truncated one that is tolerated is filled out with zeros. */
export function completed(reading: Reading): Reading {
  const { bytes, format } = reading;
  const missing = (STATED_LENGTHS[format]?.(bytes) ?? 0) - bytes.length;
  if (missing <= 0) return reading;
  admitTruncation(reading);
  return { ...reading, bytes: padded(bytes, missing) };
}
