import { piecesOf } from '../bytes.js';
import { hexDigits } from '../names.js';

export const BYTES_PER_LINE = 16;

export interface Block {
  /** At most six characters, for Merlin. */
  readonly label?: string;
  readonly remark?: string;
  readonly lines: string[][];
}

export interface PointerTable {
  readonly label: 'DATA' | 'MASK';
  /** For each cell, for each shift: how far into the bytes it starts. */
  readonly offsets: number[][];
}

/** What source in any language says of an artwork. Its blocks, end to end, are exactly the `bin` file. */
export interface Listing {
  readonly remarks: readonly string[];
  /** Where a screen belongs. A sprite or an animation can be anywhere. */
  readonly address?: number;
  readonly constants: Readonly<Record<string, number>>;
  readonly blocks: readonly Block[];
  readonly pointers?: readonly PointerTable[];
  /** The address of each row of the screen, if they were asked for. */
  readonly rows?: readonly number[];
}

/** Each byte as two hex digits, so many to a line. */
export function inLines(bytes: Uint8Array, perLine = BYTES_PER_LINE): string[][] {
  return piecesOf(bytes, perLine).map((line) => Array.from(line, (byte) => hexDigits(byte, 2)));
}
