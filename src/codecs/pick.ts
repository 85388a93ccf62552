// Which files of a folder or a ZIP are converted. The service and the command both go by this.

import { extname } from 'node:path';
import { HgrdError, toProblem } from '../contract/problems.js';
import { isVideo, PICTURE_FORMATS } from './format.js';
import { sniffPicture } from './sniff.js';
import type { ArchiveBytes, ZipEntry } from './zip/archive.js';

const SNIFFED_BYTES = 64 * 1024;
export const PICTURE_EXTENSIONS: readonly string[] = Object.values(PICTURE_FORMATS).flatMap(
  ({ extensions }) => extensions,
);

/** Opening a file in a ZIP takes about a millisecond. So among more than this many, a name such as `.txt` is believed. */
const MANY_FILES = 500;
const TEXT_NAME = /\.(txt|md|csv|tsv|json|log|ini|ya?ml|css|[jt]s|py|[chs]|asm)$/i;

export interface ZipContents {
  /** In the order of their names, which a disk of slides needs. An archive's own order is chance. */
  readonly pictures: ZipEntry[];
  /** The names of the other files. */
  readonly skipped: string[];
}

/** What macOS and Windows leave beside people's files. */
export function isClutter(name: string): boolean {
  return /(^|[\\/])(__MACOSX[\\/]|(\._[^\\/]*|\.DS_Store|Thumbs\.db|desktop\.ini|Icon\r)$)/i.test(name);
}

export function isNamedAsPicture(name: string): boolean {
  return PICTURE_EXTENSIONS.includes(extname(name).toLowerCase());
}

/** Orders names as people do: `2.png` before `10.png`. */
export function compareNames(a: string, b: string): number {
  const sortable = (name: string): string => name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return Number(sortable(a) > sortable(b)) - Number(sortable(a) < sortable(b));
}

/** A file that is named as a picture is converted, so that any fault in it is reported. Any other must look like one. */
export async function isPicture(name: string, readStart: (length: number) => Promise<Uint8Array>): Promise<boolean> {
  if (isNamedAsPicture(name)) return true;

  try {
    // The clips that phones save beside photos are not wanted.
    return !isVideo(sniffPicture(await readStart(SNIFFED_BYTES)));
  } catch (error) {
    if (toProblem(error).code === 'unavailable') throw error;
    return false;
  }
}

async function startOf({ content }: ZipEntry, length: number): Promise<Uint8Array> {
  let start = Buffer.alloc(0);
  for await (const chunk of content()) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= length) break;
  }
  return start;
}

function refuseNestedZip(): never {
  throw new HgrdError('not-a-picture', 'A ZIP inside a ZIP is not opened. Take it out, and send it beside this one.');
}

/** `onEntry` is called for every entry before any is unpacked, and may throw to set a limit. */
export async function picturesInZip(
  archive: ArchiveBytes,
  nameEncoding = 'cp437',
  onEntry: () => void = () => {},
): Promise<ZipContents> {
  // Most commands meet no ZIP, and should not wait for its libraries to load.
  const { zipEntries } = await import('./zip/read.js');
  const files: ZipEntry[] = [];
  for await (const entry of zipEntries(archive, nameEncoding)) {
    onEntry();
    if (!entry.name.endsWith('/') && !isClutter(entry.name)) files.push(entry);
  }
  const { pictures, skipped }: ZipContents = { pictures: [], skipped: [] };
  for (const entry of files) {
    // An inner ZIP most likely holds pictures, so it fails where it will be noticed.
    if (/\.zip$/i.test(entry.name)) pictures.push({ name: entry.name, size: 0, content: refuseNestedZip });
    else if (files.length > MANY_FILES && TEXT_NAME.test(entry.name)) skipped.push(entry.name);
    else if (await isPicture(entry.name, (length) => startOf(entry, length))) pictures.push(entry);
    else skipped.push(entry.name);
  }
  return { pictures: pictures.sort((a, b) => compareNames(a.name, b.name)), skipped };
}
