import { renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Entry } from '../backend.js';
import { encodeEntry } from './entry-file.js';

export const TEMPORARY_SUFFIX = '.tmp';
const FILE_MODE = 0o600;

/** A file that is written, but not yet in its place. */
export class Draft {
  static #count = 0;
  readonly #path: string;
  readonly #temporary: string;

  constructor(path: string) {
    this.#path = path;
    this.#temporary = `${path}.${process.pid}-${Draft.#count++}${TEMPORARY_SUFFIX}`;
  }

  writeSync(entry: Entry): void {
    writeFileSync(this.#temporary, Buffer.concat(encodeEntry(entry)), { mode: FILE_MODE });
  }

  write(entry: Entry): Promise<void> {
    return writeFile(this.#temporary, encodeEntry(entry), { mode: FILE_MODE });
  }

  /** The modification time is set to the expiry, so that a sweep need not open live files. */
  commit(expiresAt?: number): void {
    if (expiresAt !== undefined) utimesSync(this.#temporary, new Date(), new Date(expiresAt));
    renameSync(this.#temporary, this.#path);
  }

  discard(): void {
    try {
      rmSync(this.#temporary);
    } catch {
      // It was never made, or the next start will clear it.
    }
  }
}
