import { looksLikeScreen } from '../../apple2-files/read-screen.js';
import type { PictureFormat } from '../format.js';
import { hasText, unlessCutShort } from './bytes.js';
import { isSvg } from './svg.js';

const BMP_HEADER_LENGTHS = [12, 16, 40, 52, 56, 64, 108, 124];
const PIXEL_DEPTHS_OF_TGA_TYPE: Record<number, number[]> = { 1: [8, 16], 2: [15, 16, 24, 32], 3: [1, 8, 16] };

function hasBrand(bytes: Buffer, brand: RegExp): boolean {
  if (!hasText(bytes, 'ftyp', 4)) return false;
  const brands = bytes.toString('latin1', 8, Math.min(bytes.readUInt32BE(0), 256)).match(/.{4}/gs) ?? [];
  return brands.some((name) => brand.test(name));
}

function isIco(bytes: Buffer): boolean {
  if (!hasText(bytes, '\0\0\x01\0') && !hasText(bytes, '\0\0\x02\0')) return false;
  const count = bytes.readUInt16LE(4);
  const [length, offset] = [bytes.readUInt32LE(14), bytes.readUInt32LE(18)];
  return count > 0 && count < 256 && length >= 40 && offset >= 6 + 16 * count && offset < 2 ** 24;
}

function isAseprite(bytes: Buffer): boolean {
  const hasPixels = bytes.readUInt16LE(8) > 0 && bytes.readUInt16LE(10) > 0;
  return bytes.readUInt16LE(4) === 0xa5e0 && hasPixels && [8, 16, 32].includes(bytes.readUInt16LE(12));
}

function isPcx(bytes: Buffer): boolean {
  const [maker, version, encoding, depth] = bytes;
  const planes = bytes.readUInt8(65);
  const isKnown = maker === 10 && version <= 5 && encoding <= 1 && [1, 2, 4, 8].includes(depth);
  return isKnown && planes >= 1 && planes <= 4 && bytes.readUInt16LE(66) > 0;
}

/** TGA has no signature, so every field of its header must make sense. */
function isTga(bytes: Buffer): boolean {
  const [, hasMap, type] = bytes;
  const isMapped = (type & ~8) === 1;
  const isMapSound = hasMap === 1 ? [15, 16, 24, 32].includes(bytes[7]) : hasMap === 0 && !isMapped;
  const isDepthSound = PIXEL_DEPTHS_OF_TGA_TYPE[type & ~8]?.includes(bytes[16]);
  const hasPixels = bytes.readUInt16LE(12) > 0 && bytes.readUInt16LE(14) > 0;
  return isMapSound && isDepthSound && hasPixels && (bytes.readUInt8(17) & 0xcf) <= 8;
}

/** A screen may start with the same two bytes, but compressed data is far more varied than a row of dots. */
function isBareJxl(bytes: Buffer): boolean {
  return hasText(bytes, '\xff\x0a') && !(looksLikeScreen(bytes) && new Set(bytes.subarray(0, 128)).size < 32);
}

function isNetpbm(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 4096).replace(/#.*/g, ' ');
  return /^P[1-6]\s+\d+\s+\d|^P7\s+(WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)\s/.test(start);
}

/** A pack header, with the fixed bits of MPEG-1 or MPEG-2. */
function isProgramStream(bytes: Buffer): boolean {
  return hasText(bytes, '\0\0\x01\xba') && ((bytes[4] & 0xf1) === 0x21 || (bytes[4] & 0xc4) === 0x44);
}

/** Each packet of 188 bytes starts with a G and says that it is not scrambled. Camcorders put four more bytes before it. */
function isTransportStream(bytes: Buffer): boolean {
  const startsPacket = (offset: number): boolean => bytes[offset] === 0x47 && bytes[offset + 3] >> 6 === 0;
  const hasPackets = (gap: number): boolean => [0, 1, 2, 3].every((index) => startsPacket(gap + index * (188 + gap)));
  return (hasPackets(0) || hasPackets(4)) && !looksLikeScreen(bytes);
}

/** In the order in which they are tried: the weakest signatures come last. */
const SIGNATURES: Record<PictureFormat, (bytes: Buffer) => boolean> = {
  jpeg: (bytes) => hasText(bytes, '\xff\xd8\xff'),
  png: (bytes) => hasText(bytes, '\x89PNG'),
  gif: (bytes) => hasText(bytes, 'GIF87a') || hasText(bytes, 'GIF89a'),
  webp: (bytes) => hasText(bytes, 'RIFF') && hasText(bytes, 'WEBP', 8),
  avif: (bytes) => hasBrand(bytes, /avi[fs]/),
  heic: (bytes) => hasBrand(bytes, /he[iv][cxms]|m[is]f1/),
  tiff: (bytes) => ['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].some((signature) => hasText(bytes, signature)),
  psd: (bytes) => hasText(bytes, '8BPS\0'),
  bmp: (bytes) => hasText(bytes, 'BM') && BMP_HEADER_LENGTHS.includes(bytes.readUInt32LE(14)),
  jxl: (bytes) => isBareJxl(bytes) || hasText(bytes, '\0\0\0\x0cJXL '),
  mov: (bytes) => /^(ftypqt {2}|moov|mdat|wide)/.test(bytes.toString('latin1', 4, 12)) && bytes[0] < 9,
  // The same container holds sound, and Canon's raw photos.
  mp4: (bytes) => /^ftyp(?!M4[ABP] |crx )/.test(bytes.toString('latin1', 4, 12)) && bytes[0] === 0,
  webm: (bytes) => hasText(bytes, '\x1aE\xdf\xa3'),
  avi: (bytes) => hasText(bytes, 'RIFF') && hasText(bytes, 'AVI ', 8),
  flv: (bytes) => hasText(bytes, 'FLV\x01'),
  wmv: (bytes) => hasText(bytes, '0&\xb2u\x8ef\xcf\x11'),
  // Most Ogg files hold only sound. Each stream is announced on a short page at the start.
  ogg: (bytes) => hasText(bytes, 'OggS') && /\x80theora|OVP80|fishead/.test(bytes.toString('latin1', 0, 1024)),
  mpg: isProgramStream,
  mpegts: isTransportStream,
  aseprite: isAseprite,
  netpbm: isNetpbm,
  svg: isSvg,
  ico: isIco,
  pcx: isPcx,
  tga: isTga,
};

export function formatOf(bytes: Buffer): PictureFormat | undefined {
  const formats = Object.keys(SIGNATURES) as PictureFormat[];
  return formats.find((format) => unlessCutShort(() => SIGNATURES[format](bytes)));
}
