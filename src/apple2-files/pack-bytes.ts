const MAX_COUNT = 64;
const KIND = { literal: 0x00, byte: 0x40, group: 0x80, fourfold: 0xc0 };

/** By the top two bits of a flag byte: how many bytes follow it, and how often they are written. */
const RUNS: readonly ((count: number) => [length: number, times: number])[] = [
  (count) => [count, 1],
  (count) => [1, count],
  (count) => [4, count],
  (count) => [1, 4 * count],
];

/** Apple's PackBytes has no header and no end mark, so a file counts only if all of it unpacks, to at most `maxLength`. */
export function unpackBytes(file: Uint8Array, maxLength: number): Uint8Array | undefined {
  const output = new Uint8Array(maxLength);
  let filled = 0;
  for (let at = 0; at < file.length; ) {
    const flag = file[at++];
    const [length, times] = RUNS[flag >> 6]((flag & 0x3f) + 1);
    if (at + length > file.length || filled + length * times > output.length) return undefined;
    const run = file.subarray(at, at + length);
    for (let copy = 0; copy < times; copy++, filled += length) output.set(run, filled);
    at += length;
  }
  return output.subarray(0, filled);
}

/** How many bytes from `start` on go on repeating the first `period` of them. */
function runLength(bytes: Uint8Array, start: number, period: number): number {
  const limit = Math.min(bytes.length, start + 4 * MAX_COUNT);
  let end = start + period;
  while (end < limit && bytes[end] === bytes[end - period]) end++;
  return Math.min(end, limit) - start;
}

/** The run that is worth packing at `at`, if there is one. As Apple does, it counts single bytes only up to seven. */
function runAt(bytes: Uint8Array, at: number): { length: number; packed: number[] } | undefined {
  const same = runLength(bytes, at, 1);
  if (same >= 8 || same === 4) return { length: same & ~3, packed: [KIND.fourfold + (same >> 2) - 1, bytes[at]] };
  if (same >= 3) return { length: same, packed: [KIND.byte + same - 1, bytes[at]] };
  const groups = runLength(bytes, at, 4) >> 2;
  return groups > 1
    ? { length: 4 * groups, packed: [KIND.group + groups - 1, ...bytes.subarray(at, at + 4)] }
    : undefined;
}

export function packBytes(bytes: Uint8Array): number[] {
  const packed: number[] = [];
  for (let at = 0; at < bytes.length; ) {
    const start = at;
    while (at < bytes.length && at - start < MAX_COUNT && !runAt(bytes, at)) at++;
    if (at > start) packed.push(KIND.literal + at - start - 1, ...bytes.subarray(start, at));
    const run = runAt(bytes, at);
    packed.push(...(run?.packed ?? []));
    at += run?.length ?? 0;
  }
  return packed;
}
