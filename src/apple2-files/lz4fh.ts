import { PAGE_BYTES, SHORT_PAGE_BYTES } from '../apple2/screen/memory.js';
import { GROUP_BYTES, HOLE_BYTES } from './artwork.js';
import { longestMatches } from './longest-matches.js';

const MAGIC = 0x66;
const MIN_MATCH = 4;
/** Of literals or of a match, so that the 6502 can count either in one register. */
const MAX_RUN = 255;
/** A nibble of this value says that one more byte of length follows. */
const EXTENDED = 15;
/** In place of a match's extra length byte. */
const NO_MATCH = 253;
const END = 254;

const OFFSET_BYTES = 2;

/** The cheapest choices from each position to the end: how many literals start a chunk, and how long a match ends one. */
function plan(length: number, longest: Uint8Array): { literals: Uint8Array; matches: Uint8Array } {
  const [literals, matches] = [new Uint8Array(length + 1), new Uint8Array(length + 1)];
  const [chunkCost, tailCost] = [new Int32Array(length + 1), new Int32Array(length + 1)];
  tailCost[length] = 1;
  chunkCost[length] = 2;
  for (let at = length - 1; at >= 0; at--) {
    let tail = 2 * length + MAX_RUN;
    for (let match = longest[at]; match >= MIN_MATCH; match--) {
      const cost = OFFSET_BYTES + (match - MIN_MATCH >= EXTENDED ? 1 : 0) + chunkCost[at + match];
      if (cost >= tail) continue;
      tail = cost;
      matches[at] = match;
    }
    let chunk = 1 + tail;
    for (let run = Math.min(MAX_RUN, length - at); run > 0; run--) {
      const cost = 1 + (run >= EXTENDED ? 1 : 0) + run + tailCost[at + run];
      if (cost >= chunk) continue;
      chunk = cost;
      literals[at] = run;
    }
    chunkCost[at] = chunk;
    // With no match, a chunk ends in one marker byte.
    tailCost[at] = Math.min(tail, 1 + chunk);
    if (1 + chunk < tail) matches[at] = 0;
  }
  return { literals, matches };
}

/** The shortest stream that there is for exactly these bytes. */
export function packLz4fh(data: Uint8Array): Uint8Array {
  const { lengths, offsets } = longestMatches(data, MAX_RUN);
  const { literals, matches } = plan(data.length, lengths);
  const stream = [MAGIC];
  for (let at = 0; ; ) {
    const run = literals[at];
    const match = matches[at + run];
    const matchCode = match > 0 ? match - MIN_MATCH : EXTENDED;
    stream.push((Math.min(run, EXTENDED) << 4) | Math.min(matchCode, EXTENDED));
    if (run >= EXTENDED) stream.push(run - EXTENDED);
    stream.push(...data.subarray(at, at + run));
    at += run;
    if (at === data.length) return Uint8Array.from([...stream, END]);
    if (match === 0) stream.push(NO_MATCH);
    else stream.push(...(matchCode >= EXTENDED ? [matchCode - EXTENDED] : []), offsets[at] & 0xff, offsets[at] >> 8);
    at += match;
  }
}

/** Carries a two-byte colour pattern through the hole: the one after it if that repeats, else the one before. */
function continuePattern(data: Uint8Array, hole: number): void {
  const next = hole + HOLE_BYTES;
  const from = data[next] === data[next + 2] && data[next + 1] === data[next + 3] ? next : hole - 2;
  for (let index = 0; index < HOLE_BYTES; index++) data[hole + index] = data[from + (index & 1)];
}

const HOLE_FILLERS = [
  (data: Uint8Array, hole: number): unknown => data.fill(0, hole, hole + HOLE_BYTES),
  continuePattern,
];

/** The holes are never seen, so they hold whatever packs best, and the last is left off. */
export function packScreen(memory: Uint8Array): Uint8Array {
  const streams = HOLE_FILLERS.map((fill) => {
    const data = Uint8Array.from(memory.subarray(0, SHORT_PAGE_BYTES));
    for (let hole = GROUP_BYTES - HOLE_BYTES; hole < data.length; hole += GROUP_BYTES) fill(data, hole);
    return packLz4fh(data);
  });
  return streams.reduce((best, stream) => (stream.length < best.length ? stream : best));
}

/** Undefined unless the whole file is one valid stream of at most a page. */
export function unpackLz4fh(file: Uint8Array): Uint8Array | undefined {
  if (file[0] !== MAGIC) return undefined;
  const output = new Uint8Array(PAGE_BYTES);
  let length = 0;
  let at = 1;
  while (at < file.length) {
    const token = file[at++];
    const literals = (token >> 4) + (token >> 4 === EXTENDED ? file[at++] : 0);
    if (!(at + literals < file.length) || length + literals > PAGE_BYTES) return undefined;
    output.set(file.subarray(at, at + literals), length);
    length += literals;
    at += literals;

    const extra = (token & 15) === EXTENDED ? file[at++] : 0;
    if (extra === END) return at === file.length ? output.subarray(0, length) : undefined;
    if (extra === NO_MATCH) continue;
    if (at + 2 > file.length) return undefined;
    const end = length + MIN_MATCH + (token & 15) + extra;
    let from = file[at] | (file[at + 1] << 8);
    at += 2;
    if (from >= length || end > PAGE_BYTES) return undefined;
    while (length < end) output[length++] = output[from++];
  }
  return undefined;
}
