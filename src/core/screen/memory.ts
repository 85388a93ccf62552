export const DOTS_PER_ROW = 560;
export const PIXELS_PER_ROW = 280;
export const PIXELS_PER_BYTE = 7;
export const ROWS = 192;
/** Mixed mode shows text below these rows. */
export const MIXED_ROWS = 160;
export const COLUMNS = 40;
export const PAGE_BYTES = 8192;
/** A page without its last hole, which saves a DOS sector. */
export const SHORT_PAGE_BYTES = 8184;

export type Video = 'hgr' | 'dhgr';

const BANKS: Record<Video, number> = { hgr: 1, dhgr: 2 };

export function bytesPerRow(video: Video): number {
  return COLUMNS * BANKS[video];
}

/** The video mode whose screen files have this length, if any. */
export function videoOfLength(length: number): Video | undefined {
  if (length >= SHORT_PAGE_BYTES && length <= PAGE_BYTES) return 'hgr';
  if (length >= PAGE_BYTES + SHORT_PAGE_BYTES && length <= 2 * PAGE_BYTES) return 'dhgr';
  return undefined;
}

export function rowOffset(y: number): number {
  return (y & 7) * 1024 + ((y >> 3) & 7) * 128 + (y >> 6) * COLUMNS;
}

/** Along a DHGR row, bytes alternate between the auxiliary bank, which a file holds first, and the main bank. */
function addressOf(index: number, video: Video): number {
  const banks = BANKS[video];
  const column = index % (COLUMNS * banks);
  return (column % banks) * PAGE_BYTES + rowOffset(Math.floor(index / (COLUMNS * banks))) + Math.floor(column / banks);
}

/** Lays rows, top to bottom, out as screen memory. Missing rows and the holes are black. */
export function rowsToMemory(rows: Uint8Array, video: Video): Uint8Array {
  const memory = new Uint8Array(PAGE_BYTES * BANKS[video]);
  for (let index = 0; index < rows.length; index++) memory[addressOf(index, video)] = rows[index];
  return memory;
}

export function memoryToRows(memory: Uint8Array, video: Video): Uint8Array {
  const rows = new Uint8Array(ROWS * bytesPerRow(video));
  for (let index = 0; index < rows.length; index++) rows[index] = memory[addressOf(index, video)];
  return rows;
}
