import { formatBytes, quoteSome } from '../../../basics/quote.js';
import { isClutter, isPicture, picturesInZip } from '../../../codecs/pick.js';
import { isZip, type ZipEntry } from '../../../codecs/zip/archive.js';
import { fileTooLarge, HgrdError, type Problem, toProblem } from '../../../contract/problems.js';
import type { ApiSettings } from '../services.js';
import type { Spool, SpoolRange } from './spool.js';

/** Folders and clutter make a ZIP's entries outnumber its pictures, but not by more than this. */
const MAX_ENTRIES_PER_PICTURE = 10;
const MAX_NAME_CHARACTERS = 1024;

const NOWHERE: SpoolRange = { start: 0, size: 0 };

export interface SpooledFile extends SpoolRange {
  readonly name: string;
  /** Why this one file cannot be converted. */
  readonly problem?: Problem;
}

export function tooManyPictures({ maxBatchPictures }: ApiSettings): HgrdError {
  return new HgrdError('batch-too-large', `A batch may hold ${maxBatchPictures} pictures or frames. Split it.`);
}

export function tooManyBytes({ maxBatchBytes }: ApiSettings): HgrdError {
  return new HgrdError('batch-too-large', `A batch may hold ${formatBytes(maxBatchBytes)} when unpacked. Split it.`);
}

function tooManyFiles({ maxBatchPictures }: ApiSettings): HgrdError {
  const limit = `A batch may hold ${maxBatchPictures * MAX_ENTRIES_PER_PICTURE} files and folders, whether pictures or not.`;
  return new HgrdError('batch-too-large', `${limit} Make a ZIP of only the pictures.`);
}

function failed(error: HgrdError): Omit<SpooledFile, 'name'> {
  return { ...NOWHERE, problem: toProblem(error) };
}

function shortened(name: string): string {
  return name.slice(-MAX_NAME_CHARACTERS).toWellFormed();
}

/** A fault in one entry fails only that entry's job. */
async function unpack(spool: Spool, { content }: ZipEntry): Promise<Omit<SpooledFile, 'name'>> {
  try {
    return await spool.append(content());
  } catch (error) {
    if (error instanceof HgrdError && ['damaged-archive', 'not-a-picture'].includes(error.code)) return failed(error);
    throw error;
  }
}

/** The pictures among the uploads and inside their ZIPs, in order, within the limits of a batch. */
export async function findPictures(
  spool: Spool,
  uploads: readonly SpooledFile[],
  settings: ApiSettings,
  nameEncoding: string,
): Promise<{ pictures: SpooledFile[]; skipped: string[] }> {
  const pictures: SpooledFile[] = [];
  const skipped: string[] = [];
  let bytes = 0;
  let entries = 0;
  const countEntry = (): void => {
    if (++entries > settings.maxBatchPictures * MAX_ENTRIES_PER_PICTURE) throw tooManyFiles(settings);
  };
  const add = async (name: string, size: number, locate: () => Promise<Omit<SpooledFile, 'name'>>): Promise<void> => {
    if (pictures.length === settings.maxBatchPictures) throw tooManyPictures(settings);
    bytes += size;
    if (bytes > settings.maxBatchBytes) throw tooManyBytes(settings);
    const found = size > settings.maxUploadBytes ? failed(fileTooLarge(settings.maxUploadBytes)) : await locate();
    pictures.push({ ...found, name: shortened(name) });
  };
  for (const upload of uploads) {
    const { name, size } = upload;
    const read = (start: number, length: number): Promise<Buffer> =>
      spool.read({ start: upload.start + start, size: Math.min(length, size - start) });
    if (isZip(await read(0, 4))) {
      const contents = await picturesInZip({ size, read }, nameEncoding, countEntry);
      for (const entry of contents.pictures) await add(entry.name, entry.size, () => unpack(spool, entry));
      for (const other of contents.skipped) skipped.push(shortened(other));
      continue;
    }
    countEntry();
    if (name.endsWith('/') || isClutter(name)) continue;
    // A file that was sent by itself is meant. One that only came along in a folder may be skipped.
    const isWanted = !name.includes('/') || (await isPicture(name, (length) => read(0, length)));
    if (isWanted) await add(name, size, async () => upload);
    else skipped.push(shortened(name));
  }
  if (pictures.length > 0) return { pictures, skipped };
  const held = skipped.length > 0 ? quoteSome(skipped) : 'folders and system files';
  throw new HgrdError('missing-image', `The batch holds no pictures, only ${held}.`);
}
