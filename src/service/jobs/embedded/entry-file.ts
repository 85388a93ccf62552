import { closeSync, fstatSync, openSync, readFileSync, readSync, unlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Entry } from '../backend.js';

// An entry's file is one line of JSON, then its data. Small files are read and written synchronously: from the
// page cache that is quicker than one trip to the thread pool, and it makes a compare-and-swap atomic.

const NEWLINE = 10;
/** Holds the first line of nearly every entry. */
const head = Buffer.allocUnsafe(16_384);

function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

export function encodeEntry({ text, data = new Uint8Array(), expiresAt, charge }: Entry): Uint8Array[] {
  return [Buffer.from(`${JSON.stringify({ expiresAt, charge, dataLength: data.length, text })}\n`), data];
}

/** An entry that has expired, or that a power cut tore, counts as absent. */
function decodeEntry(file: Buffer, fileSize = file.length): Entry | undefined {
  const end = file.indexOf(NEWLINE);
  const data = file.subarray(end + 1);
  try {
    const { expiresAt, charge, dataLength, text } = JSON.parse(file.toString('utf8', 0, end));
    return dataLength !== fileSize - end - 1 || expiresAt <= Date.now() ? undefined : { text, data, expiresAt, charge };
  } catch {
    return undefined;
  }
}

export function readEntrySync(path: string): Entry | undefined {
  try {
    return decodeEntry(readFileSync(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

/** Reads no more of the data than it must. */
export function readHeadSync(path: string): Omit<Entry, 'data'> | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const start = head.subarray(0, readSync(descriptor, head));
    if (start.length < head.length) return decodeEntry(start);
    return start.includes(NEWLINE) ? decodeEntry(start, fstatSync(descriptor).size) : readEntrySync(path);
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function removeEntrySync(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

export async function readEntry(path: string): Promise<Entry | undefined> {
  try {
    return decodeEntry(await readFile(path));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}
