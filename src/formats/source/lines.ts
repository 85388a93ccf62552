import { hexDigits } from '../names.js';

/** Each byte as two hex digits, so many to a line. */
export function inLines(bytes: Uint8Array, perLine: number): string[][] {
  return Array.from({ length: Math.ceil(bytes.length / perLine) }, (_, line) =>
    Array.from(bytes.subarray(line * perLine, (line + 1) * perLine), (byte) => hexDigits(byte, 2)),
  );
}
