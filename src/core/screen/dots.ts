import type { Video } from '../modes/mode.js';
import { bytesPerRow, ROWS } from './memory.js';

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
