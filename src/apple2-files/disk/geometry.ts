import type { Artwork } from '../artwork.js';

export const TRACKS = 35;
export const SECTORS_PER_TRACK = 16;
export const SECTOR_BYTES = 256;
export const FLOPPY_BYTES = TRACKS * SECTORS_PER_TRACK * SECTOR_BYTES;

/** A still picture, with the content and address of its binary file. */
export interface DiskFile extends Artwork {
  readonly data: Uint8Array;
  readonly address: number;
}

export interface Disk {
  /** The share of the disk that these files take. Above 1, they do not fit. */
  fullness(files: readonly DiskFile[]): number;
  /** Takes at least one file, and no more than fit. */
  write(files: readonly DiskFile[], name: string): Uint8Array;
}

/** A view of one sector of a DOS-order image. */
export function sectorAt(image: Uint8Array, track: number, slot: number): Uint8Array {
  const start = (track * SECTORS_PER_TRACK + slot) * SECTOR_BYTES;
  return image.subarray(start, start + SECTOR_BYTES);
}
