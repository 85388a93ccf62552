import type { Video } from './memory.js';

export const DOTS_PER_BYTE: Record<Video, number> = { hgr: 14, dhgr: 7 };

/**
 * The 14 dots of an HGR byte, leftmost in bit 0. Bit 7 delays the byte by one dot: its first dot then repeats
 * bit 6 of the byte before, and its last pixel is cut to one dot unless the next byte is delayed too.
 */
function hgrByteDots(byte: number, previousByte: number): number {
  let dots = 0;
  for (let bit = 0; bit < 7; bit++) dots |= (((byte >> bit) & 1) * 3) << (2 * bit);
  return byte & 0x80 ? ((dots << 1) | ((previousByte >> 6) & 1)) & 0x3fff : dots;
}

/** One 0 or 1 for each dot of a row of any length. */
export function rowDots(row: Uint8Array, video: Video): Uint8Array {
  const perByte = DOTS_PER_BYTE[video];
  const dots = new Uint8Array(row.length * perByte);
  for (let column = 0; column < row.length; column++) {
    const bits = video === 'hgr' ? hgrByteDots(row[column], column > 0 ? row[column - 1] : 0) : row[column];
    for (let dot = 0; dot < perByte; dot++) dots[column * perByte + dot] = (bits >> dot) & 1;
  }
  return dots;
}
