import { PIXELS_PER_BYTE } from './memory.js';

/** A row of bytes from each screen bit and each byte's bit 7. */
export function packRow(
  columns: number,
  bitOf: (x: number) => number,
  delayOf: (column: number) => number = () => 0,
): Uint8Array {
  const row = new Uint8Array(columns);
  for (let column = 0; column < columns; column++) {
    let byte = delayOf(column) << 7;
    for (let bit = 0; bit < PIXELS_PER_BYTE; bit++) byte |= bitOf(column * PIXELS_PER_BYTE + bit) << bit;
    row[column] = byte;
  }
  return row;
}

export function bitAt(row: Uint8Array, x: number): number {
  return (row[Math.floor(x / PIXELS_PER_BYTE)] >> (x % PIXELS_PER_BYTE)) & 1;
}
