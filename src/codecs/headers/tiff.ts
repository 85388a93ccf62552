import { asBuffer, hasText, unlessCutShort } from './bytes.js';

const TAGS = {
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  orientation: 274,
  samplesPerPixel: 277,
  planarConfiguration: 284,
  tileWidth: 322,
  subDirectories: 330,
  sampleFormat: 339,
  dngVersion: 50706,
} as const;

type Tag = keyof typeof TAGS;

/** Both give the first few of a long list. */
export interface TiffDirectory {
  numbers(tag: Tag): number[];
  /** The bytes in the file that hold each number. */
  fields(tag: Tag): Buffer[];
}

const BIG_TIFF = 43;
/** Bytes, shorts, longs and offsets, by their type numbers. */
const TYPE_BYTES: Partial<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 13: 4, 16: 8, 18: 8 };
const MAX_VALUES = 8;
const MAX_ENTRIES = 1000;
const SENSOR_PHOTOMETRICS = [32803, 34892];

function numberAt(tiff: Buffer, offset: number, length: number, part = tiff): number {
  const isLittleEndian = hasText(tiff, 'II');
  if (length === 8) return Number(isLittleEndian ? part.readBigUInt64LE(offset) : part.readBigUInt64BE(offset));
  return isLittleEndian ? part.readUIntLE(offset, length) : part.readUIntBE(offset, length);
}

function offsetBytesOf(tiff: Buffer): number {
  return tiff[2] === BIG_TIFF || tiff[3] === BIG_TIFF ? 8 : 4;
}

function directoryAt(tiff: Buffer, start: number): { directory: TiffDirectory; next: number } {
  const word = offsetBytesOf(tiff);
  const [countBytes, entryBytes] = [word === 8 ? 8 : 2, 4 + 2 * word];
  const count = Math.min(unlessCutShort(() => numberAt(tiff, start, countBytes)) ?? 0, MAX_ENTRIES);
  const end = start + countBytes + count * entryBytes;
  const fieldsOf = (tag: number): Buffer[] => {
    for (let entry = start + countBytes; entry < end; entry += entryBytes) {
      if (numberAt(tiff, entry, 2) !== tag) continue;
      const [size = 4, length] = [TYPE_BYTES[numberAt(tiff, entry + 2, 2)], numberAt(tiff, entry + 4, word)];
      const first = size * length <= word ? entry + 4 + word : numberAt(tiff, entry + 4 + word, word);
      return Array.from({ length: Math.min(length, MAX_VALUES) }, (_, index) =>
        tiff.subarray(first + index * size, first + (index + 1) * size),
      ).filter((field) => field.length === size);
    }
    return [];
  };
  const fields = (tag: Tag): Buffer[] => unlessCutShort(() => fieldsOf(TAGS[tag])) ?? [];
  return {
    directory: { fields, numbers: (tag) => fields(tag).map((field) => numberAt(tiff, 0, field.length, field)) },
    next: unlessCutShort(() => numberAt(tiff, end, word)) ?? 0,
  };
}

/** The directories of the first `count` pages. There is always one, though it may be empty. */
export function tiffPages(tiff: Buffer, count = 1): TiffDirectory[] {
  const word = offsetBytesOf(tiff);
  const pages: TiffDirectory[] = [];
  let start = unlessCutShort(() => numberAt(tiff, word, word)) ?? tiff.length;
  do {
    const { directory, next } = directoryAt(tiff, start);
    pages.push(directory);
    start = next;
  } while (start > 0 && pages.length < count);
  return pages;
}

/** DNG, CR2, NEF, ARW and their like are TIFF files whose first page is mostly a thumbnail. */
export function isCameraRaw(tiff: Buffer): boolean {
  const [first] = tiffPages(tiff);
  const hidden = first.numbers('subDirectories').map((start) => directoryAt(tiff, start).directory);
  const holdsSensorData = [first, ...hidden].some((page) =>
    SENSOR_PHOTOMETRICS.includes(page.numbers('photometric')[0]),
  );
  return holdsSensorData || hasText(tiff, 'CR\x02', 8) || (first.numbers('dngVersion').length > 0 && hidden.length > 0);
}

/** EXIF is a TIFF directory, after a short prefix that depends on the container. */
export function exifOrientationCode(exif: Uint8Array): number | undefined {
  const bytes = asBuffer(exif);
  const start = bytes.toString('latin1', 0, 32).search(/II\*\0|MM\0\*/);
  return start < 0 ? undefined : tiffPages(bytes.subarray(start))[0].numbers('orientation')[0];
}
