import type { PictureFormat } from '../format.js';
import { boxesOf } from './boxes.js';
import { unlessCutShort } from './bytes.js';
import { gifBlocks, gifHeadLength } from './gif.js';
import { iconsOf } from './ico.js';

/** What is taken to be missing from a file that ends amid its headers: a GIF block's worth. */
const UNKNOWN_SHORTFALL = 256;
const UNPACKED_BMP_KINDS = [0, 3, 6];

/** Where the last block ends. Many GIFs lack their one-byte trailer, so that is not counted. */
function gifLength(bytes: Buffer): number {
  let length = gifHeadLength(bytes);
  for (const block of gifBlocks(bytes)) length += block.length;
  return length;
}

function boxedLength(bytes: Buffer): number {
  const boxes = boxesOf(bytes).filter(({ type }) => /^(meta|mdat|moov|jxl[cp])$/.test(type));
  return boxes.at(-1)?.end ?? 0;
}

/** Worked out from the rows, because programs often get the file's own length field wrong. */
function bmpLength(bytes: Buffer): number {
  const start = bytes.readUInt32LE(10);
  const rows = (width: number, height: number, depth: number): number =>
    4 * Math.ceil((width * depth) / 32) * Math.abs(height);
  if (bytes[14] === 12) return start + rows(bytes.readUInt16LE(18), bytes.readUInt16LE(20), bytes.readUInt16LE(24));
  if (!UNPACKED_BMP_KINDS.includes(bytes.readUInt32LE(30))) return start + bytes.readUInt32LE(34);
  return start + rows(bytes.readInt32LE(18), bytes.readInt32LE(22), bytes.readUInt16LE(28));
}

/** The flattened picture comes last, after three sections of stated length. */
function psdLength(bytes: Buffer): number {
  const isLarge = bytes[5] === 2;
  let offset = 26;
  for (const fieldBytes of [4, 4, isLarge ? 8 : 4]) offset += fieldBytes + bytes.readUInt32BE(offset + fieldBytes - 4);
  const rows = bytes.readUInt16BE(12) * bytes.readUInt32BE(14);
  const packing = bytes.readUInt16BE(offset);
  offset += 2;
  if (packing === 0) return offset + rows * Math.ceil((bytes.readUInt32BE(18) * bytes.readUInt16BE(22)) / 8);
  if (packing !== 1) return offset;
  const countBytes = isLarge ? 4 : 2;
  let end = offset + rows * countBytes;
  for (let row = 0; row < rows; row++) end += bytes.readUIntBE(offset + row * countBytes, countBytes);
  return end;
}

/** For the formats whose decoders overlook a missing end, or cannot start without it. */
const STATED_LENGTHS: Partial<Record<PictureFormat, (bytes: Buffer) => number>> = {
  gif: gifLength,
  webp: (bytes) => 8 + bytes.readUInt32LE(4),
  avif: boxedLength,
  heic: boxedLength,
  jxl: boxedLength,
  bmp: bmpLength,
  psd: psdLength,
  ico: (bytes) => Math.max(...iconsOf(bytes).map(({ end }) => end)),
};

/** How far a file falls short of the length that its headers state. */
export function missingBytes(bytes: Buffer, format: PictureFormat): number {
  const length = unlessCutShort(() => STATED_LENGTHS[format]?.(bytes) ?? 0);
  return length === undefined ? UNKNOWN_SHORTFALL : Math.max(0, length - bytes.length);
}
