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
