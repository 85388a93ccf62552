import { HgrdError } from '../contract/problems.js';

/** A ZIP, wherever it is kept. `read` is never asked for bytes past `size`. */
export interface ArchiveBytes {
  readonly size: number;
  read(start: number, length: number): Promise<Uint8Array>;
}

export interface ZipEntry {
  /** Only ever a label: never a path on this machine. A folder's ends in a slash. */
  readonly name: string;
  /** As declared. Reading fails if there turns out to be more. */
  readonly size: number;
  content(): AsyncIterable<Uint8Array>;
}

export function isZip(head: Uint8Array): boolean {
  return ['504b0304', '504b0506'].includes(Buffer.from(head.subarray(0, 4)).toString('hex'));
}

export function nestedZip(): HgrdError {
  return new HgrdError('not-a-picture', 'A ZIP inside a ZIP is not opened. Take it out, and send it beside this one.');
}

/** Every entry, folders too, one at a time. `nameEncoding` is the code page of names that are not UTF-8. */
export async function* zipEntries(archive: ArchiveBytes, nameEncoding = 'cp437'): AsyncGenerator<ZipEntry> {
  // Most commands meet no ZIP, and should not wait for its libraries to load.
  yield* (await import('./zip-reader.js')).readEntries(archive, nameEncoding);
}
