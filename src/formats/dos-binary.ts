const HEADER_BYTES = 4;
const SECTOR_BYTES = 256;

/** DOS 3.3 keeps a binary file's address and length in its first four bytes. */
export function wrapDosBinary(data: Uint8Array, address: number): Uint8Array {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt16LE(address, 0);
  header.writeUInt16LE(data.length, 2);
  return Buffer.concat([header, data]);
}

/** A file copied from a disk may be padded to whole sectors. */
export function unwrapDosBinary(file: Buffer): Buffer | undefined {
  if (file.length < HEADER_BYTES) return undefined;
  const end = HEADER_BYTES + file.readUInt16LE(2);
  // A padded file is as long as a bare screen, so its address must also be a screen page's.
  const isPadded =
    [0x2000, 0x4000].includes(file.readUInt16LE(0)) && file.length === Math.ceil(end / SECTOR_BYTES) * SECTOR_BYTES;
  const isWhole = file.length === end || isPadded;
  return isWhole ? file.subarray(HEADER_BYTES, end) : undefined;
}
