import type { Size } from '../../basics/geometry.js';
import { unlessCutShort } from './bytes.js';
import type { Patch } from './patch.js';

export const GIF = { extension: 0x21, control: 0xf9, image: 0x2c, trailer: 0x3b, hasPalette: 0x80 } as const;

const SCREEN_BYTES = 13;
const DESCRIPTOR_BYTES = 10;
/** Some old programs write 4 for 3, and browsers allow it. */
const DISPOSALS = ['keep', 'keep', 'clear', 'restore', 'restore'] as const;

function paletteBytes(flags: number): number {
  return flags & GIF.hasPalette ? 6 << (flags & 7) : 0;
}

/** The signature, the screen's size and the shared palette. */
export function gifHeadLength(bytes: Buffer): number {
  return SCREEN_BYTES + paletteBytes(bytes.readUInt8(10));
}

/** The extensions and images after the head. It throws a RangeError at one that is cut short. */
export function* gifBlocks(bytes: Buffer): Generator<Buffer> {
  let offset = gifHeadLength(bytes);
  while (bytes[offset] === GIF.extension || bytes[offset] === GIF.image) {
    const start = offset;
    offset += bytes[offset] === GIF.image ? DESCRIPTOR_BYTES + 1 + paletteBytes(bytes.readUInt8(offset + 9)) : 2;
    while (bytes.readUInt8(offset) > 0) offset += bytes[offset] + 1;
    yield bytes.subarray(start, ++offset);
  }
}

function firstImage(bytes: Buffer): Buffer | undefined {
  for (const block of gifBlocks(bytes)) if (block[0] === GIF.image) return block;
  return undefined;
}

/** The size that the file states. As in browsers, it grows to hold a first frame that is larger. */
export function gifSize(bytes: Buffer): Size {
  const image = unlessCutShort(() => firstImage(bytes));
  const side = (offset: number): number =>
    Math.max(
      bytes.readUInt16LE(6 + offset),
      image ? image.readUInt16LE(1 + offset) + image.readUInt16LE(5 + offset) : 0,
    );
  return { width: side(0), height: side(2) };
}

function stillOf(head: Buffer, control: Buffer, image: Buffer): Buffer {
  const still = Buffer.concat([head, control, image, Buffer.of(GIF.trailer)]);
  const descriptor = head.length + control.length;
  // The screen takes the patch's size, and the patch moves to its corner.
  image.copy(still, 6, 5, 9);
  return still.fill(0, descriptor + 1, descriptor + 5);
}

function patchOf(head: Buffer, control: Buffer, image: Buffer): Patch {
  return {
    left: image.readUInt16LE(1),
    top: image.readUInt16LE(3),
    width: image.readUInt16LE(5),
    height: image.readUInt16LE(7),
    disposal: DISPOSALS[(control[3] >> 2) & 7] ?? 'keep',
    blends: (control[3] & 1) === 1,
    asStill: () => stillOf(head, control, image),
  };
}

export function gifPatches(bytes: Buffer): Patch[] {
  const head = bytes.subarray(0, gifHeadLength(bytes));
  const patches: Patch[] = [];
  let control: Buffer = Buffer.alloc(0);
  for (const block of gifBlocks(bytes)) {
    if (block[0] === GIF.image) {
      patches.push(patchOf(head, control, block));
      control = Buffer.alloc(0);
    } else if (block[1] === GIF.control) {
      control = block;
    }
  }
  return patches;
}
