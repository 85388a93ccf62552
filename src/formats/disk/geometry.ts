import { HgrdError } from '../../contract/problems.js';

export const TRACKS = 35;
export const SECTORS_PER_TRACK = 16;
export const SECTOR_BYTES = 256;
export const FLOPPY_BYTES = TRACKS * SECTORS_PER_TRACK * SECTOR_BYTES;

export interface DiskFile {
  readonly name: string;
  readonly data: Uint8Array;
  readonly address: number;
  readonly createdAt: Date;
}

/** A view of one sector of a DOS-order image. */
export function sectorAt(image: Buffer, track: number, slot: number): Buffer {
  const start = (track * SECTORS_PER_TRACK + slot) * SECTOR_BYTES;
  return image.subarray(start, start + SECTOR_BYTES);
}

/** Throws, saying how many fit, unless files of these sizes all do. */
export function checkFit(sizes: readonly number[], room: number, maxFiles: number, remedy: string): void {
  let left = room;
  const fitting = sizes.slice(0, maxFiles).filter((size) => {
    left -= size;
    return left >= 0;
  }).length;
  if (fitting === sizes.length) return;
  throw new HgrdError('disk-full', `Only ${fitting} of these ${sizes.length} pictures fit on this disk. ${remedy}`);
}
