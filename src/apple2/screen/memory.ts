import type { Framebuffer, Video } from '../modes/mode.js';

export const DOTS_PER_ROW = 560;
export const PIXELS_PER_ROW = 280;
export const PIXELS_PER_BYTE = 7;
/** Scan lines. */
export const ROWS = 192;
export const COLUMNS = 40;
/** The height of a lo-res block. */
export const BLOCK_LINES = 4;
/** Of hi-res. */
export const PAGE_BYTES = 8192;
/** A hi-res page without its last hole, which saves a DOS sector. */
export const SHORT_PAGE_BYTES = 8184;

export function bytesPerRow({ banks }: Video): number {
  return COLUMNS * banks;
}

/** Each third of the screen is eight bands, 128 bytes apart. In hi-res a band is eight rows, 1,024 bytes apart. */
export function rowOffset(row: number, { rows }: Video): number {
  const perBand = rows / 24;
  const band = Math.floor(row / perBand);
  return (row % perBand) * 1024 + (band & 7) * 128 + (band >> 3) * COLUMNS;
}

function forEachByte(count: number, video: Video, visit: (index: number, address: number) => void): void {
  const { banks, pageBytes } = video;
  for (let row = 0, index = 0; index < count; row++) {
    for (let start = rowOffset(row, video), column = start; column < start + COLUMNS; column++) {
      for (let bank = 0; bank < banks && index < count; bank++) visit(index++, bank * pageBytes + column);
    }
  }
}

/** Lays rows, top to bottom, out as screen memory. Missing rows and the holes are black. */
export function rowsToMemory(rows: Uint8Array, video: Video): Uint8Array {
  const memory = new Uint8Array(video.pageBytes * video.banks);
  forEachByte(rows.length, video, (index, address) => {
    memory[address] = rows[index];
  });
  return memory;
}

export function memoryToRows(memory: Uint8Array, video: Video): Uint8Array {
  const rows = new Uint8Array(video.rows * bytesPerRow(video));
  forEachByte(rows.length, video, (index, address) => {
    rows[index] = memory[address];
  });
  return rows;
}

export function framebufferOf(video: Video): Framebuffer {
  return {
    name: video.name,
    width: PIXELS_PER_ROW,
    height: ROWS,
    bankBytes: video.pageBytes,
    bankNames: video.banks > 1 ? ['AUX', 'MAIN'] : undefined,
    rowOffsets: Array.from({ length: video.rows }, (_, row) => rowOffset(row, video)),
    spareBytes: PAGE_BYTES - SHORT_PAGE_BYTES,
    address: (page) => page * video.pageBytes,
    linear: (memory) => memoryToRows(memory, video),
  };
}
