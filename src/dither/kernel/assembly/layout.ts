// The kernel's memory. A sample is what one screen bit covers: two dots in HGR, one in DHGR.
// A colour is a vector of linear light: (Y, X - Y, Y - Z, unused), with white at (1, 0, 0).

export const VECTOR = 16;
export const BITS_PER_BYTE = 7;
export const MAX_DOTS = 560;
export const MAX_ROWS = 192;
export const MAX_COLUMNS = 80;
/** Filters may read this many samples beyond either end of a padded row. */
const PADDING = 12;
export const PADDED_ROW = (MAX_DOTS + 2 * PADDING) * VECTOR;

/** Memory is never freed, and starts as zeros. */
export function reserve(bytes: i32): usize {
  return heap.alloc(bytes);
}

export function reservePaddedRows(count: i32): usize {
  return reserve(count * PADDED_ROW) + PADDING * VECTOR;
}

export function clearPaddedRow(row: usize): void {
  memory.fill(row - PADDING * VECTOR, 0, PADDED_ROW);
}

export let rows = 0;
export let columns = 0;
export let samples = 0;
export let dotsPerSample = 1;
export let samplesPerPixel = 2;
/** Whether bit 7 delays a byte, as in HGR. */
export let hasDelay = false;
export let isMonochrome = false;

export function setScreen(rowCount: i32, columnCount: i32, isDelayable: bool, monochrome: bool): void {
  rows = rowCount;
  columns = columnCount;
  samples = columnCount * BITS_PER_BYTE;
  dotsPerSample = isDelayable ? 2 : 1;
  samplesPerPixel = isDelayable ? 1 : 2;
  hasDelay = isDelayable;
  isMonochrome = monochrome;
}

/** The host puts one row of the picture here: linear RGBA for each dot. */
export const sourceRow = reserve(MAX_DOTS * VECTOR);
/** The result: `columns` bytes for each row. */
export const screen = reserve(MAX_ROWS * MAX_COLUMNS);
export const wanted = reserve(MAX_ROWS * MAX_DOTS * VECTOR);

export function screenRow(y: i32): usize {
  return screen + y * columns;
}

/** The colour that each sample should show. Rows beyond the picture repeat its first or last. */
export function wantedRow(y: i32): usize {
  return wanted + max(0, min(rows - 1, y)) * samples * VECTOR;
}
