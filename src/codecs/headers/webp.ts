import type { Size } from '../../basics/geometry.js';
import type { Patch } from './patch.js';
import type { Chunk } from './png.js';

export const WEBP_FLAGS = { animation: 0x02, alpha: 0x10 } as const;
export const WEBP_HEAD_BYTES = 12;
export const FRAME_HEAD_BYTES = 16;

const FRAME_FLAGS = { clears: 1, replaces: 2 } as const;

/** The RIFF chunks that follow one another from `start`. */
export function riffChunks(bytes: Buffer, start: number): Chunk[] {
  const chunks: Chunk[] = [];
  for (let offset = start; offset + 8 <= bytes.length; ) {
    const length = bytes.readUInt32LE(offset + 4);
    const body = bytes.subarray(offset + 8, offset + 8 + length);
    chunks.push({ type: bytes.toString('latin1', offset, offset + 4), body });
    offset += 8 + length + (length & 1);
  }
  return chunks;
}

export function writeRiffChunk({ type, body }: Chunk): Buffer {
  const chunk = Buffer.alloc(8 + body.length + (body.length & 1));
  chunk.write(type, 'latin1');
  chunk.writeUInt32LE(body.length, 4);
  chunk.set(body, 8);
  return chunk;
}

export function writeWebp({ width, height }: Size, flags: number, chunks: Chunk[]): Buffer {
  const header = Buffer.alloc(10);
  header[0] = flags;
  header.writeUIntLE(width - 1, 4, 3);
  header.writeUIntLE(height - 1, 7, 3);
  const parts = [{ type: 'VP8X', body: header }, ...chunks].map(writeRiffChunk);
  return writeRiffChunk({ type: 'RIFF', body: Buffer.concat([Buffer.from('WEBP'), ...parts]) });
}

function patchOf(frame: Buffer): Patch {
  const size = { width: frame.readUIntLE(6, 3) + 1, height: frame.readUIntLE(9, 3) + 1 };
  return {
    ...size,
    left: 2 * frame.readUIntLE(0, 3),
    top: 2 * frame.readUIntLE(3, 3),
    disposal: frame[15] & FRAME_FLAGS.clears ? 'clear' : 'keep',
    blends: !(frame[15] & FRAME_FLAGS.replaces),
    asStill: () => writeWebp(size, WEBP_FLAGS.alpha, riffChunks(frame, FRAME_HEAD_BYTES)),
  };
}

/** Their colours are as stored: any profile is still to be applied. */
export function webpPatches(bytes: Buffer): Patch[] {
  const chunks = riffChunks(bytes.subarray(0, 8 + bytes.readUInt32LE(4)), WEBP_HEAD_BYTES);
  return chunks.filter(({ type }) => type === 'ANMF').map(({ body }) => patchOf(body));
}
