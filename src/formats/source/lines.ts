import { piecesOf } from '../bytes.js';
import { hexDigits } from '../names.js';

/** Each byte as two hex digits, so many to a line. */
export function inLines(bytes: Uint8Array, perLine: number): string[][] {
  return piecesOf(bytes, perLine).map((line) => Array.from(line, (byte) => hexDigits(byte, 2)));
}
