import { fileTooLarge, HgrdError, type Problem, toProblem } from '../../contract/problems.js';
import { formatBytes } from '../../contract/quote.js';
import { compareNames, isClutter } from '../../convert/paths.js';
import type { ApiSettings } from '../services.js';
import type { Span, Spool } from './spool.js';
import { isZip, type ZipEntry, zipEntries } from './zip.js';

/** Folders and clutter make a ZIP's entries outnumber its pictures, but not by more than this. */
const MAX_ENTRIES_PER_PICTURE = 10;
const MAX_NAME_CHARACTERS = 1024;
const NOWHERE: Span = { start: 0, size: 0 };

export interface SpooledFile extends Span {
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

async function unpack(spool: Spool, entry: ZipEntry): Promise<Span & { problem?: Problem }> {
  try {
    return await spool.append(entry.content());
  } catch (error) {
    if (error instanceof HgrdError && error.code === 'damaged-archive')
      return { ...NOWHERE, problem: toProblem(error) };
    throw error;
  }
}

/** The pictures among the uploads and inside their ZIPs, in order, within the limits of a batch. */
export async function findPictures(
  spool: Spool,
  uploads: readonly SpooledFile[],
  settings: ApiSettings,
  legacyEncoding: string,
): Promise<SpooledFile[]> {
  const pictures: SpooledFile[] = [];
  let bytes = 0;
  let entries = 0;
  const add = async (name: string, size: number, locate: () => Promise<Span>): Promise<void> => {
    if (++entries > settings.maxBatchPictures * MAX_ENTRIES_PER_PICTURE) throw tooManyPictures(settings);
    if (name.endsWith('/') || isClutter(name)) return;
    if (pictures.length === settings.maxBatchPictures) throw tooManyPictures(settings);
    bytes += size;
    if (bytes > settings.maxBatchBytes) throw tooManyBytes(settings);
    const isTooLarge = size > settings.maxUploadBytes;
    const found = isTooLarge
      ? { ...NOWHERE, problem: toProblem(fileTooLarge(settings.maxUploadBytes)) }
      : await locate();
    pictures.push({ ...found, name: name.slice(-MAX_NAME_CHARACTERS).toWellFormed() });
  };
  for (const upload of uploads) {
    if (!isZip(await spool.read({ start: upload.start, size: Math.min(4, upload.size) }))) {
      await add(upload.name, upload.size, async () => upload);
      continue;
    }
    const first = pictures.length;
    for await (const entry of zipEntries(spool, upload, legacyEncoding)) {
      await add(entry.name, entry.size, () => unpack(spool, entry));
    }
    // An archive's order is whatever its maker's file system gave; a disk of slides wants the order of the names.
    pictures.push(...pictures.splice(first).sort((a, b) => compareNames(a.name, b.name)));
  }
  if (pictures.length === 0)
    throw new HgrdError('missing-image', 'The batch holds no files but folders and system files.');
  return pictures;
}
