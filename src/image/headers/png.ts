import { crc32 } from 'node:zlib';

export interface Chunk {
  readonly type: string;
  readonly body: Buffer;
}

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');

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
