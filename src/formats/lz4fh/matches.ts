import { MAX_RUN, MIN_MATCH } from './tokens.js';

export interface Matches {
  readonly lengths: Uint8Array;
  readonly offsets: Uint16Array;
}

/** For each position, the longest run that also starts earlier. Every offset costs the same, so no other is needed. */
export function longestMatches(data: Buffer): Matches {
  const lengths = new Uint8Array(data.length + 1);
  const offsets = new Uint16Array(data.length + 1);
  // Chains of the positions that start with the same four bytes.
  const latest = new Map<number, number>();
  const previous = new Int16Array(data.length);
  for (let at = 0; at + MIN_MATCH <= data.length; at++) {
    const start = data.readInt32LE(at);
    previous[at] = latest.get(start) ?? -1;
    latest.set(start, at);
    const limit = Math.min(MAX_RUN, data.length - at);
    // What is left of the last position's match is the one to beat.
    let best = at > 0 ? Math.max(0, lengths[at - 1] - 1) : 0;
    let offset = best > 0 ? offsets[at - 1] + 1 : 0;
    for (let from = previous[at]; from >= 0 && best < limit; from = previous[from]) {
      // A longer match must agree at its far end, where most fail.
      let length = best;
      while (length >= MIN_MATCH && data[from + length] === data[at + length]) length--;
      if (length >= MIN_MATCH) continue;
      length = Math.max(best, MIN_MATCH);
      while (length < limit && data[from + length] === data[at + length]) length++;
      best = length;
      offset = from;
    }
    lengths[at] = best;
    offsets[at] = offset;
  }
  return { lengths, offsets };
}
