export interface Matches {
  readonly lengths: Uint8Array;
  readonly offsets: Uint16Array;
}

/** Above every rank and position, so that three of them pack into one sortable number. */
const RADIX = 2 ** 14;

/** Positions in the order of the bytes that start there, by prefix doubling: as quick on a blank screen as on a photo. */
function sortedPositions(data: Uint8Array, maxLength: number): Uint16Array {
  const ranks = Uint16Array.from(data, (byte) => byte + 1);
  const keys = new Float64Array(data.length);
  const order = new Uint16Array(data.length);
  for (let span = 1; span < maxLength; span *= 2) {
    for (let at = 0; at < data.length; at++) {
      keys[at] = (ranks[at] * RADIX + (at + span < data.length ? ranks[at + span] : 0)) * RADIX + at;
    }
    keys.sort();
    for (let place = 0, rank = 0, last = -1; place < data.length; place++) {
      const prefix = Math.floor(keys[place] / RADIX);
      order[place] = keys[place] - prefix * RADIX;
      ranks[order[place]] = prefix === last ? rank : ++rank;
      last = prefix;
    }
  }
  return order;
}

/** For each position, the longest run that also starts earlier. Every offset costs the same, so no other is needed. */
export function longestMatches(data: Uint8Array, maxLength: number): Matches {
  const lengths = new Uint8Array(data.length);
  const offsets = new Uint16Array(data.length);
  const order = sortedPositions(data, maxLength);
  // The best match is the nearest earlier position in that order, on one side or the other.
  for (const side of [order, order.toReversed()]) {
    const earlier: number[] = [];
    for (const at of side) {
      while (earlier.length > 0 && earlier[earlier.length - 1] > at) earlier.pop();
      const from = earlier.at(-1);
      earlier.push(at);
      if (from === undefined) continue;
      const limit = Math.min(maxLength, data.length - at);
      let length = 0;
      while (length < limit && data[from + length] === data[at + length]) length++;
      if (length <= lengths[at]) continue;
      lengths[at] = length;
      offsets[at] = from;
    }
  }
  return { lengths, offsets };
}
