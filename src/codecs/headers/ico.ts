import { areaOf, type Size } from '../../basics/geometry.js';
import { hasText } from './bytes.js';

interface Icon extends Size {
  readonly entry: Buffer;
  /** A whole PNG, or a bitmap and its mask. */
  readonly data: Buffer;
  readonly end: number;
  readonly isPng: boolean;
  readonly depth: number;
}

function iconAt(bytes: Buffer, index: number): Icon {
  const entry = bytes.subarray(6 + 16 * index, 22 + 16 * index);
  const [length, offset] = [entry.readUInt32LE(8), entry.readUInt32LE(12)];
  const data = bytes.subarray(offset, offset + length);
  const isPng = hasText(data, '\x89PNG');
  const icon = { entry, data, end: offset + length, isPng };
  // The directory cannot state a size over 256, so the picture's own header is believed first.
  if (data.length < 24) return { ...icon, width: entry[0] || 256, height: entry[1] || 256, depth: 0 };
  if (isPng) return { ...icon, width: data.readUInt32BE(16), height: data.readUInt32BE(20), depth: 32 };
  const height = Math.abs(data.readInt32LE(8)) >> 1;
  return { ...icon, width: Math.abs(data.readInt32LE(4)), height, depth: data.readUInt16LE(14) };
}

export function iconsOf(bytes: Buffer): Icon[] {
  return Array.from({ length: bytes.readUInt16LE(4) }, (_, index) => iconAt(bytes, index));
}

/** An ICO file holds one picture at several sizes. This is the largest, in its most colours. */
export function bestIcon(bytes: Buffer): Icon {
  return iconsOf(bytes).sort((one, other) => areaOf(other) - areaOf(one) || other.depth - one.depth)[0];
}
