import { PAGE_BYTES } from '../apple2/screen/memory.js';

/** By the top two bits of a flag byte: how many bytes follow it, and how often they are written. */
const RUNS: readonly ((count: number) => [length: number, times: number])[] = [
  (count) => [count, 1],
  (count) => [1, count],
  (count) => [4, count],
  (count) => [1, 4 * count],
];

/** Apple's PackBytes has no header and no end mark, so a file counts only if all of it gives one or two whole pages. */
export function unpackBytes(file: Uint8Array): Uint8Array | undefined {
  const output = new Uint8Array(2 * PAGE_BYTES);
  let filled = 0;
  for (let at = 0; at < file.length; ) {
    const flag = file[at++];
    const [length, times] = RUNS[flag >> 6]((flag & 0x3f) + 1);
    if (at + length > file.length || filled + length * times > output.length) return undefined;
    const run = file.subarray(at, at + length);
    for (let copy = 0; copy < times; copy++, filled += length) output.set(run, filled);
    at += length;
  }
  // Zeros read as runs of one byte, but no packer makes a file so much longer than what it holds.
  return filled % PAGE_BYTES === 0 && file.length < 1.5 * filled ? output.subarray(0, filled) : undefined;
}
