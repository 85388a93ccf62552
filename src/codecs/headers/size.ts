import { areaOf, type Size } from '../../basics/geometry.js';
import { checkPixels } from '../errors.js';
import type { PictureFormat } from '../format.js';
import { asBuffer, hasText, unlessCutShort } from './bytes.js';
import { gifSize } from './gif.js';
import { heifProperties } from './heif.js';
import { bestIcon } from './ico.js';
import { jxlSize } from './jxl.js';
import { formatOf } from './signatures.js';
import { tiffPages } from './tiff.js';

const MAX_JPEG_SEGMENTS = 10_000;

function sized(width: number, height: number): Size {
  return { width: Math.abs(width), height: Math.abs(height) };
}

function jpegSize(bytes: Buffer): Size | undefined {
  for (let offset = 2, count = 0; bytes[offset] === 0xff && count < MAX_JPEG_SEGMENTS; count++) {
    const marker = bytes[offset + 1];
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return sized(bytes.readUInt16BE(offset + 7), bytes.readUInt16BE(offset + 5));
    offset += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(offset + 2);
  }
  return undefined;
}

function webpSize(bytes: Buffer): Size {
  if (hasText(bytes, 'VP8X', 12)) return sized(bytes.readUIntLE(24, 3) + 1, bytes.readUIntLE(27, 3) + 1);
  if (hasText(bytes, 'VP8 ', 12)) return sized(bytes.readUInt16LE(26) & 0x3fff, bytes.readUInt16LE(28) & 0x3fff);
  const bits = bytes.readUInt32LE(21);
  return sized((bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1);
}

function heifSize(bytes: Buffer): Size | undefined {
  const sizes = heifProperties(bytes, 'ispe').map((extent) => sized(extent.readUInt32BE(4), extent.readUInt32BE(8)));
  return sizes.sort((one, other) => areaOf(other) - areaOf(one))[0];
}

function tiffSize(bytes: Buffer): Size {
  const [page] = tiffPages(bytes);
  return sized(page.numbers('width')[0] ?? 0, page.numbers('height')[0] ?? 0);
}

function netpbmSize(bytes: Buffer): Size {
  const header = bytes.toString('latin1', 0, 4096).replace(/#.*/g, ' ');
  const patterns = hasText(bytes, 'P7') ? [/WIDTH\s+(\d+)/, /HEIGHT\s+(\d+)/] : [/^P.\s+(\d+)/, /^P.\s+\d+\s+(\d+)/];
  const [width, height] = patterns.map((pattern) => Number(pattern.exec(header)?.[1] ?? 0));
  return sized(width, height);
}

/** An SVG has no pixels of its own, and a video's size is left to its decoder. */
const SIZE_READERS: Partial<Record<PictureFormat, (bytes: Buffer) => Size | undefined>> = {
  jpeg: jpegSize,
  png: (bytes) => (hasText(bytes, 'IHDR', 12) ? sized(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) : undefined),
  gif: gifSize,
  webp: webpSize,
  avif: heifSize,
  heic: heifSize,
  tiff: tiffSize,
  bmp: (bytes) =>
    bytes[14] === 12
      ? sized(bytes.readUInt16LE(18), bytes.readUInt16LE(20))
      : sized(bytes.readInt32LE(18), bytes.readInt32LE(22)),
  ico: bestIcon,
  tga: (bytes) => sized(bytes.readUInt16LE(12), bytes.readUInt16LE(14)),
  pcx: (bytes) =>
    sized(bytes.readUInt16LE(8) - bytes.readUInt16LE(4) + 1, bytes.readUInt16LE(10) - bytes.readUInt16LE(6) + 1),
  netpbm: netpbmSize,
  psd: (bytes) => sized(bytes.readUInt32BE(18), bytes.readUInt32BE(14)),
  jxl: jxlSize,
  aseprite: (bytes) => sized(bytes.readUInt16LE(8), bytes.readUInt16LE(10)),
};

export function headerSize(bytes: Buffer, format: PictureFormat): Size | undefined {
  return unlessCutShort(() => SIZE_READERS[format]?.(bytes));
}

/** Refuses a picture whose header states too many pixels, with no decoder loaded. Decoders check again. */
export function refuseOversize(bytes: Uint8Array, maxPixels: number): void {
  const buffer = asBuffer(bytes);
  const format = formatOf(buffer);
  const size = format && headerSize(buffer, format);
  if (size) checkPixels(size, maxPixels);
}
