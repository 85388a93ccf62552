import { VIDEOS } from '../apple2/modes/modes.js';
import { dataViewOf, joinBytes, lowFirst } from './bytes.js';
import { SECTOR_BYTES } from './disk/geometry.js';

export const DOS_HEADER_BYTES = 4;
const SCREEN_ADDRESSES = VIDEOS.flatMap(({ pageBytes }) => [pageBytes, 2 * pageBytes]);

/** DOS 3.3 keeps a binary file's address and length in its first four bytes. */
export function wrapDosBinary(data: Uint8Array, address: number): Uint8Array {
  return joinBytes([lowFirst(address), lowFirst(data.length), data]);
}

/** A file copied from a disk may be padded to whole sectors. */
export function unwrapDosBinary(file: Uint8Array): Uint8Array | undefined {
  if (file.length < DOS_HEADER_BYTES) return undefined;
  const [address, length] = [0, 2].map((field) => dataViewOf(file).getUint16(field, true));
  const end = DOS_HEADER_BYTES + length;
  // A padded file is as long as a bare screen, so its address must also be a screen page's.
  const isPadded = SCREEN_ADDRESSES.includes(address) && file.length === Math.ceil(end / SECTOR_BYTES) * SECTOR_BYTES;
  return file.length === end || isPadded ? file.subarray(DOS_HEADER_BYTES, end) : undefined;
}
