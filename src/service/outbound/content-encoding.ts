import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';

export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';

/** Each gives undefined for a body that was labelled but never encoded. */
const DECODERS: Record<string, (body: Uint8Array) => Transform | undefined> = {
  gzip: (body) => (body[0] === 0x1f && body[1] === 0x8b ? createGunzip() : undefined),
  // Servers disagree on whether it has zlib's header.
  deflate: (body) =>
    ((body[0] & 0x0f) === 8 && (body[0] * 256 + body[1]) % 31 === 0 ? createInflate : createInflateRaw)(),
  br: () => createBrotliDecompress(),
};
const UNREADABLE = ['zstd', 'compress', 'dcb', 'dcz'];

/** The encodings in a header, last applied first. Words that name none, such as `UTF-8`, are ignored, as browsers do. */
export function encodingsIn(header: string | string[] = ''): string[] {
  const words = String(header).toLowerCase().split(',');
  const names = words.map((word) => word.trim().replace(/^x-/, ''));
  return names.filter((name) => Object.hasOwn(DECODERS, name) || UNREADABLE.includes(name)).reverse();
}

/** A body with one encoding undone, a piece at a time, so that the reader can stop one that grows too large. */
export async function* decoded(body: Uint8Array, encoding: string): AsyncGenerator<Uint8Array> {
  if (UNREADABLE.includes(encoding)) throw new Error(`Only ${ACCEPTED_ENCODINGS} were asked for.`);
  const decoder = DECODERS[encoding](body);
  try {
    yield* decoder?.end(body) ?? [body];
  } catch {
    throw new Error('That is damaged or cut short.');
  }
}
