import { readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import type { Entry } from '../backend.js';

// An entry's file is one line of JSON, then its data. Small files are read and written synchronously: from the
// page cache that is quicker than one trip to the thread pool, and it makes a compare-and-swap atomic.

export const TEMPORARY_SUFFIX = '.tmp';
const NEWLINE = 10;
const FILE_MODE = 0o600;

function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

function encode({ text, data = new Uint8Array(), expiresAt }: Entry): Uint8Array[] {
  return [Buffer.from(`${JSON.stringify({ expiresAt, dataLength: data.length, text })}\n`), data];
}

/** An entry that has expired, or that a power cut tore, counts as absent. */
function decode(file: Buffer): Entry | undefined {
  const end = file.indexOf(NEWLINE);
  const data = file.subarray(end + 1);
  try {
    const { expiresAt, dataLength, text } = JSON.parse(file.toString('utf8', 0, end));
    return dataLength !== data.length || expiresAt <= Date.now() ? undefined : { text, data, expiresAt };
  } catch {
    return undefined;
  }
}

export function readEntrySync(path: string): Entry | undefined {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

export async function readEntry(path: string): Promise<Entry | undefined> {
  try {
    return decode(await readFile(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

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
    writeFileSync(this.#temporary, Buffer.concat(encode(entry)), { mode: FILE_MODE });
  }

  write(entry: Entry): Promise<void> {
    return writeFile(this.#temporary, encode(entry), { mode: FILE_MODE });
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
