import { crc32 } from 'node:zlib';
import type { Size } from '../../basics/geometry.js';

export interface Chunk {
  readonly type: string;
  readonly body: Buffer;
}

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

const EIGHT_BITS = 8;
const COLOUR_TYPES = { 3: 2, 4: 6 } as const;

/** Up to and including IEND. The last may be cut short. */
export function chunksOf(png: Buffer): Chunk[] {
  const chunks: Chunk[] = [];
  for (let start = SIGNATURE.length; start + 8 <= png.length && chunks.at(-1)?.type !== 'IEND'; ) {
    const end = start + 8 + png.readUInt32BE(start);
    chunks.push({ type: png.toString('latin1', start + 4, start + 8), body: png.subarray(start + 8, end) });
    start = end + 4;
  }
  return chunks;
}

/** The body of the first chunk of this type that has the length that it should. */
export function bodyOf(chunks: Chunk[], type: string, length: number): Buffer | undefined {
  return chunks.find((chunk) => chunk.type === type && chunk.body.length === length)?.body;
}

export function headerChunk({ width, height }: Size, channels: 3 | 4): Chunk {
  const body = Buffer.alloc(13);
  body.writeUInt32BE(width, 0);
  body.writeUInt32BE(height, 4);
  body.set([EIGHT_BITS, COLOUR_TYPES[channels]], 8);
  return { type: 'IHDR', body };
}

export function writePng(chunks: Chunk[]): Buffer {
  const parts = [...chunks, { type: 'IEND', body: Buffer.alloc(0) }].flatMap(({ type, body }) => {
    const [head, checksum] = [Buffer.alloc(8), Buffer.alloc(4)];
    head.writeUInt32BE(body.length);
    head.write(type, 4, 'latin1');
    checksum.writeUInt32BE(body.length === 0 ? crc32(type) : crc32(body, crc32(type)));
    return [head, body, checksum];
  });
  return Buffer.concat([SIGNATURE, ...parts]);
}
