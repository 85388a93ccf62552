import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { picturesInZip } from '../codecs/pick.js';
import { type ArchiveBytes, isZip, type ZipEntry } from '../codecs/zip/archive.js';
import { fileTooLarge, HgrdError } from '../contract/problems.js';
import { type Found, failedInput, fileUnreadable, type InputFile, STANDARD_STREAM } from './inputs.js';

/** An entry is unpacked into memory, and a small ZIP can hold gigabytes. */
const MAX_ENTRY_BYTES = 512 * 2 ** 20;
const SIGNATURE_BYTES = 4;

async function readPart(path: string, start: number, length: number): Promise<Uint8Array> {
  const part = new Uint8Array(length);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return part.subarray(0, readSync(descriptor, part, 0, length, start));
  } catch (error) {
    throw fileUnreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** A named pipe is left alone, as it can be read only once. */
async function archiveOf({ path, read }: InputFile): Promise<ArchiveBytes | undefined> {
  let archive: ArchiveBytes;
  if (path === STANDARD_STREAM) {
    const bytes = await read();
    archive = { size: bytes.length, read: async (start, length) => bytes.subarray(start, start + length) };
  } else {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    archive = { size: stats.size, read: (start, length) => readPart(path, start, length) };
  }
  return isZip(await archive.read(0, SIGNATURE_BYTES)) ? archive : undefined;
}

async function unpack({ size, content }: ZipEntry): Promise<Uint8Array> {
  if (size > MAX_ENTRY_BYTES) throw fileTooLarge(MAX_ENTRY_BYTES);
  const chunks: Uint8Array[] = [];
  for await (const chunk of content()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

async function addEntries(
  file: string,
  archive: ArchiveBytes,
  encoding: string | undefined,
  found: Found,
): Promise<void> {
  const { pictures, skipped } = await picturesInZip(archive, encoding);
  for (const entry of pictures)
    found.inputs.push({ path: `${file}/${entry.name}`, name: entry.name, file, read: () => unpack(entry) });
  for (const name of skipped) found.skipped.push(`${file}/${name}`);
}

/** Puts the pictures of each ZIP that was named in its place, as if it were a folder. */
export async function withZipsOpened(given: Found, named: ReadonlySet<string>, nameEncoding?: string): Promise<Found> {
  const found: Found = { inputs: [], skipped: [...given.skipped] };
  for (const input of given.inputs) {
    const archive = named.has(input.path) && (await archiveOf(input).catch(() => undefined));
    try {
      if (archive) await addEntries(input.path, archive, nameEncoding, found);
      else found.inputs.push(input);
    } catch (error) {
      if (!(error instanceof HgrdError) || error.code === 'invalid-option') throw error;
      found.inputs.push(failedInput(input.path, error));
    }
  }
  return found;
}
