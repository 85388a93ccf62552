import { PAGE_BYTES } from '../../core/screen/memory.js';
import { END, EXTENDED, MAGIC, MIN_MATCH, NO_MATCH } from './tokens.js';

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
