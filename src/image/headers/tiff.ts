import { asBuffer, hasText, unlessCutShort } from './bytes.js';

export const TIFF_TAGS = { width: 256, height: 257, orientation: 274 } as const;

const CLASSIC_TIFF = 42;
const SHORT = 3;

/** A number from the first directory of a TIFF file, unless that is a BigTIFF. */
export function tiffTag(tiff: Buffer, tag: number): number | undefined {
  const isLittleEndian = hasText(tiff, 'II');
  const read = (offset: number, length: number): number =>
    isLittleEndian ? tiff.readUIntLE(offset, length) : tiff.readUIntBE(offset, length);
  return unlessCutShort(() => {
    if (read(2, 2) !== CLASSIC_TIFF) return undefined;
    const directory = read(4, 4);
    const end = directory + 2 + 12 * read(directory, 2);
    for (let entry = directory + 2; entry < end; entry += 12) {
      if (read(entry, 2) === tag) return read(entry + 8, read(entry + 2, 2) === SHORT ? 2 : 4);
    }
    return undefined;
  });
}

/** EXIF is a TIFF directory, after a short prefix that depends on the container. */
export function exifOrientationCode(exif: Uint8Array): number | undefined {
  const bytes = asBuffer(exif);
  const start = bytes.toString('latin1', 0, 32).search(/II\*\0|MM\0\*/);
  return start < 0 ? undefined : tiffTag(bytes.subarray(start), TIFF_TAGS.orientation);
}
