import type { Size } from '../../basics/geometry.js';
import type { Patch } from './patch.js';
import { type Chunk, writePng } from './png.js';

const DISPOSALS = ['keep', 'clear', 'restore'] as const;
/** The chunks that a frame needs from the head of the file. */
const SHARED_CHUNKS = ['PLTE', 'tRNS', 'iCCP'];

interface ApngFrame extends Patch {
  readonly delayMs: number;
}

function stillOf({ width, height }: Size, [first, ...shared]: Chunk[], data: Buffer[]): Buffer {
  const header = Buffer.from(first.body);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return writePng([{ type: 'IHDR', body: header }, ...shared, { type: 'IDAT', body: Buffer.concat(data) }]);
}

function apngFrameOf(control: Buffer, head: Chunk[], data: Buffer[]): ApngFrame {
  const size = { width: control.readUInt32BE(4), height: control.readUInt32BE(8) };
  return {
    ...size,
    left: control.readUInt32BE(12),
    top: control.readUInt32BE(16),
    delayMs: (1000 * control.readUInt16BE(20)) / (control.readUInt16BE(22) || 100),
    disposal: DISPOSALS[control[24]] ?? 'keep',
    blends: control[25] === 1,
    asStill: () => stillOf(size, head, data),
  };
}

/** None for a still PNG. Image data before the first frame control is a stand-in for old viewers, and no frame. */
export function apngFrames(chunks: Chunk[]): ApngFrame[] {
  if (!chunks.some(({ type }) => type === 'acTL')) return [];
  const head = [chunks[0], ...chunks.filter(({ type }) => SHARED_CHUNKS.includes(type))];
  const frames: { control: Buffer; data: Buffer[] }[] = [];
  for (const { type, body } of chunks) {
    if (type === 'fcTL' && body.length >= 26) frames.push({ control: body, data: [] });
    if (type === 'IDAT' || type === 'fdAT') frames.at(-1)?.data.push(body.subarray(type === 'fdAT' ? 4 : 0));
  }
  return frames.filter(({ data }) => data.length > 0).map(({ control, data }) => apngFrameOf(control, head, data));
}
