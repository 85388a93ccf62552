import { inflateSync } from 'node:zlib';
import Aseprite from 'ase-parser';
import { HgrdError } from '../../../contract/problems.js';
import type { Reading } from '../decoder.js';
import { admitTruncation } from '../truncation.js';

const HEADER_BYTES = 128;
const OLD_DELAY_OFFSET = 18;
const FRAME_HEADER_BYTES = 16;
const FRAME_MAGIC = 0xf1fa;
const CHUNKS = { oldPalette: 0x4, layer: 0x2004, cel: 0x2005, tags: 0x2018, palette: 0x2019, tileset: 0x2023 } as const;
const CELS = { plain: 0, linked: 1, packed: 2, tilemap: 3 } as const;
/** Offsets in a chunk, counting its length and type. */
const CEL = { layer: 6, type: 13, zIndex: 15, link: 22, width: 22, height: 24, packed: 26, tiles: 54 } as const;
const LAYER = { type: 8, name: 22 } as const;
const TILESET = { flags: 10, count: 14, width: 18, height: 20, name: 38 } as const;
const TILEMAP_LAYER = 2;

export interface AsepriteFrame {
  readonly delayMs: number;
  readonly chunks: Buffer[];
}

function ofType({ chunks }: AsepriteFrame, type: number): Buffer[] {
  return chunks.filter((chunk) => chunk.readUInt16LE(4) === type);
}

/** The parts that each begin with their own length. */
function partsOf(bytes: Buffer, start: number, count: number, shortest: number): Buffer[] {
  const parts: Buffer[] = [];
  for (let offset = start; parts.length < count && offset + shortest <= bytes.length; ) {
    const end = offset + bytes.readUInt32LE(offset);
    if (end < offset + shortest || end > bytes.length) break;
    parts.push(bytes.subarray(offset, end));
    offset = end;
  }
  return parts;
}

export function asepriteFrames(reading: Reading): AsepriteFrame[] {
  const count = reading.bytes.readUInt16LE(6);
  const frames = partsOf(reading.bytes, HEADER_BYTES, count, FRAME_HEADER_BYTES);
  if (frames.length === 0) throw new Error('The file has no whole frame.');
  if (frames.length < count) admitTruncation(reading);
  return frames.map((frame) => {
    // Older versions write only the shorter of the two counts.
    const chunkCount = frame.readUInt32LE(12) || frame.readUInt16LE(6);
    const chunks = partsOf(frame, FRAME_HEADER_BYTES, chunkCount, 6);
    if (frame.readUInt16LE(4) !== FRAME_MAGIC || chunks.length < chunkCount) throw new Error('A frame is corrupt.');
    return { delayMs: frame.readUInt16LE(8) || reading.bytes.readUInt16LE(OLD_DELAY_OFFSET), chunks };
  });
}

export function changesPalette(frame: AsepriteFrame): boolean {
  return [CHUNKS.palette, CHUNKS.oldPalette].some((type) => ofType(frame, type).length > 0);
}

export function tagChunks(frame: AsepriteFrame): Buffer[] {
  return ofType(frame, CHUNKS.tags);
}

function unlinked(cel: Buffer, frames: AsepriteFrame[]): Buffer {
  if (cel.readUInt16LE(CEL.type) !== CELS.linked) return cel;
  const isOnLayer = (other: Buffer): boolean => other.readUInt16LE(CEL.layer) === cel.readUInt16LE(CEL.layer);
  const original = ofType(frames[cel.readUInt16LE(CEL.link)], CHUNKS.cel).find(isOnLayer);
  const copy = Buffer.from(original ?? []);
  copy.writeInt16LE(cel.readInt16LE(CEL.zIndex), CEL.zIndex);
  return copy;
}

/** ase-parser takes the next chunk to start where it stops reading, so the layer ends before any newer field. */
function trimmedLayer(layer: Buffer): Buffer {
  const tilesetBytes = layer.readUInt16LE(LAYER.type) === TILEMAP_LAYER ? 4 : 0;
  return layer.subarray(0, LAYER.name + 2 + layer.readUInt16LE(LAYER.name) + tilesetBytes);
}

/** A cel's or tileset's stated pixels, and their packed bytes if it has any. */
function contentOf(chunk: Buffer): { pixels: number; packed?: Buffer } {
  if (chunk.readUInt16LE(4) === CHUNKS.cel) {
    const type = chunk.readUInt16LE(CEL.type);
    const pixels = chunk.readUInt16LE(CEL.width) * chunk.readUInt16LE(CEL.height);
    if (type === CELS.plain) return { pixels };
    return { pixels, packed: chunk.subarray(type === CELS.tilemap ? CEL.tiles : CEL.packed) };
  }
  const flags = chunk.readUInt32LE(TILESET.flags);
  if (!(flags & 2)) return { pixels: 0 };
  const start = TILESET.name + 2 + chunk.readUInt16LE(TILESET.name) + (flags & 1 ? 8 : 0) + 4;
  if (start + chunk.readUInt32LE(start - 4) !== chunk.length) throw new Error('A tileset is corrupt.');
  const pixels =
    chunk.readUInt32LE(TILESET.count) * chunk.readUInt16LE(TILESET.width) * chunk.readUInt16LE(TILESET.height);
  return { pixels, packed: chunk.subarray(start) };
}

/** ase-parser unpacks with no limit, so it is first made sure that everything is as small as it says. */
function checkContents(chunks: Buffer[], maxPixels: number): void {
  let total = 0;
  for (const { pixels, packed } of chunks.map(contentOf)) {
    total += pixels;
    if (total > maxPixels) {
      throw new HgrdError('too-many-pixels', `One frame's layers hold more than ${maxPixels} pixels. Flatten them.`);
    }
    if (packed) inflateSync(packed, { maxOutputLength: 4 * pixels + 1 });
  }
}

/** Parses a file made of one frame and what it needs. Given the whole file, ase-parser would hold every frame. */
export function parseFrame({ bytes, maxPixels }: Reading, frames: AsepriteFrame[], index: number): Aseprite {
  const [first] = frames;
  const palette = [...ofType(first, CHUNKS.palette), ...ofType(first, CHUNKS.oldPalette)].slice(0, 1);
  const cels = ofType(frames[index], CHUNKS.cel).map((cel) => unlinked(cel, frames));
  const contents = [...ofType(first, CHUNKS.tileset), ...cels];
  checkContents(contents, maxPixels);
  const chunks = [...ofType(first, CHUNKS.layer).map(trimmedLayer), ...contents, ...palette];
  const file = Buffer.concat([bytes.subarray(0, HEADER_BYTES), Buffer.alloc(FRAME_HEADER_BYTES), ...chunks]);
  file.writeUInt16LE(1, 6);
  file.writeUInt32LE(chunks.length, HEADER_BYTES + 12);
  const sprite = new Aseprite(file, '');
  sprite.parse();
  return sprite;
}
