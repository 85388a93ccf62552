import { hasText } from './bytes.js';

const DOS_HEADER_BYTES = 4;
const DOS_SECTOR_BYTES = 256;
const LZ4FH_MAX_BYTES = 8400;

/** HGR and DHGR, with or without their last holes, and their rows in order. */
function isScreenLength(length: number): boolean {
  return [8192, 16384].some((full) => length >= full - 8 && length <= full) || length === 7680 || length === 15360;
}

function hasDosHeader(bytes: Buffer): boolean {
  if (bytes.length < DOS_HEADER_BYTES) return false;
  const length = bytes.readUInt16LE(2);
  const padding = bytes.length - DOS_HEADER_BYTES - length;
  return isScreenLength(length) && padding >= 0 && padding < DOS_SECTOR_BYTES;
}

function isAppleSingleScreen(bytes: Buffer): boolean {
  if (!hasText(bytes, '\0\x05\x16\0') || bytes.length < 26) return false;
  const end = Math.min(26 + 12 * bytes.readUInt16BE(24), bytes.length);
  for (let entry = 26; entry + 12 <= end; entry += 12) {
    if (bytes.readUInt32BE(entry) !== 1) continue;
    const [offset, length] = [bytes.readUInt32BE(entry + 4), bytes.readUInt32BE(entry + 8)];
    return isScreenLength(length) || isLz4fh(bytes.subarray(offset, offset + length));
  }
  return false;
}

/** The magic byte, and a last chunk whose match length is the end mark. */
function isLz4fh(bytes: Buffer): boolean {
  return bytes[0] === 0x66 && bytes.at(-1) === 254 && bytes.length <= LZ4FH_MAX_BYTES;
}

export function looksLikeScreen(bytes: Buffer): boolean {
  return isScreenLength(bytes.length) || hasDosHeader(bytes) || isAppleSingleScreen(bytes) || isLz4fh(bytes);
}
