import type { Rect } from '../geometry.js';
import { type Chunk, writePng } from './png.js';

const DISPOSALS = ['keep', 'clear', 'restore'] as const;
/** The chunks that a frame needs from the head of the file. */
const SHARED_CHUNKS = ['PLTE', 'tRNS', 'iCCP'];

export interface ApngFrame extends Rect {
  readonly delayMs: number;
  readonly disposal: (typeof DISPOSALS)[number];
  readonly blends: boolean;
  readonly data: Buffer[];
}

function frameOf(control: Buffer): ApngFrame {
  return {
    width: control.readUInt32BE(4),
    height: control.readUInt32BE(8),
    left: control.readUInt32BE(12),
    top: control.readUInt32BE(16),
    delayMs: (1000 * control.readUInt16BE(20)) / (control.readUInt16BE(22) || 100),
    disposal: DISPOSALS[control[24]] ?? 'keep',
    blends: control[25] === 1,
    data: [],
  };
}

/** None for a still PNG. Image data before the first frame control is a stand-in for old viewers, and no frame. */
export function apngFrames(chunks: Chunk[]): ApngFrame[] {
  if (!chunks.some(({ type }) => type === 'acTL')) return [];
  const frames: ApngFrame[] = [];
  for (const { type, body } of chunks) {
    if (type === 'fcTL' && body.length >= 26) frames.push(frameOf(body));
    if (type === 'IDAT' || type === 'fdAT') frames.at(-1)?.data.push(body.subarray(type === 'fdAT' ? 4 : 0));
  }
  return frames.filter(({ data }) => data.length > 0);
}

/** One frame's own rectangle, as a still PNG. */
export function frameAsPng(chunks: Chunk[], { width, height, data }: ApngFrame): Buffer {
  const header = Buffer.from(chunks[0].body);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const shared = chunks.filter(({ type }) => SHARED_CHUNKS.includes(type));
  return writePng([{ type: 'IHDR', body: header }, ...shared, { type: 'IDAT', body: Buffer.concat(data) }]);
}
