import type { Video } from '../modes/mode.js';
import { bytesPerRow, PIXELS_PER_BYTE, ROWS } from './memory.js';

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

/** How many scan lines these whole rows of bytes make. */
export function countLines(rows: Uint8Array, video: Video): number {
  return (rows.length / bytesPerRow(video)) * (ROWS / video.rows);
}

/** What scan line `y` is drawn from: a row of bytes, or the nibbles of its upper or lower blocks. */
export function scanLine(rows: Uint8Array, y: number, video: Video): Uint8Array {
  const stride = bytesPerRow(video);
  const start = Math.floor((y * video.rows) / ROWS) * stride;
  const row = rows.subarray(start, start + stride);
  return video.hasBlocks ? row.map((byte) => (byte >> (y & 4)) & 15) : row;
}

/** One 0 or 1 for each dot of a scan line of any length. */
export function rowDots(line: Uint8Array, video: Video): Uint8Array {
  const { dotsPerByte } = video;
  const dots = new Uint8Array(line.length * dotsPerByte);
  for (let column = 0; column < line.length; column++) {
    const bits = video.dotsOf(line, column);
    for (let dot = 0; dot < dotsPerByte; dot++) dots[column * dotsPerByte + dot] = (bits >> dot) & 1;
  }
  return dots;
}
