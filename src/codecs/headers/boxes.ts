interface Box {
  readonly type: string;
  readonly body: Buffer;
  /** The offset after it, which lies beyond the end of a truncated file. */
  readonly end: number;
}

/** More than any real file has at one level: the API process must not be kept counting. */
const MAX_BOXES = 10_000;

/** The boxes of an ISO base media file (HEIC, AVIF, JPEG XL), or of another box. */
export function boxesOf(bytes: Buffer): Box[] {
  const boxes: Box[] = [];
  for (let start = 0; start + 8 <= bytes.length && boxes.length < MAX_BOXES; ) {
    const stated = bytes.readUInt32BE(start);
    const isLong = stated === 1 && start + 16 <= bytes.length;
    const length = isLong ? Number(bytes.readBigUInt64BE(start + 8)) : stated || bytes.length - start;
    const type = bytes.toString('latin1', start + 4, start + 8);
    if (length < 8 || !/^[\w ]{4}$/.test(type)) break;
    boxes.push({ type, body: bytes.subarray(start + (isLong ? 16 : 8), start + length), end: start + length });
    start += length;
  }
  return boxes;
}
