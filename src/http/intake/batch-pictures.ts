import { extname } from 'node:path';
import { isZip, nestedZip, type ZipEntry, zipEntries } from '../../archive/zip.js';
import { fileTooLarge, HgrdError, type Problem, toProblem } from '../../contract/problems.js';
import { formatBytes, quoteSome } from '../../contract/quote.js';
import { compareNames, isClutter } from '../../convert/paths.js';
import { isVideo } from '../../image/format.js';
import { PICTURE_EXTENSIONS, sniffPicture } from '../../image/sniff.js';
import type { ApiSettings } from '../services.js';
import type { Span, Spool } from './spool.js';

/** Folders and clutter make a ZIP's entries outnumber its pictures, but not by more than this. */
const MAX_ENTRIES_PER_PICTURE = 10;
const MAX_NAME_CHARACTERS = 1024;
const SNIFF_BYTES = 64 * 1024;
const NOWHERE: Span = { start: 0, size: 0 };

export interface SpooledFile extends Span {
  readonly name: string;
  /** Why this one file cannot be converted. */
  readonly problem?: Problem;
}

/** An upload or a ZIP's entry, which has not been read yet. */
interface Candidate {
  readonly name: string;
  readonly size: number;
  /** Whether it only came along in a folder or a ZIP, and so may be skipped. */
  readonly isIncidental: boolean;
  head(): Promise<Uint8Array>;
  locate(): Promise<Omit<SpooledFile, 'name'>>;
}

export function tooManyPictures({ maxBatchPictures }: ApiSettings): HgrdError {
  return new HgrdError('batch-too-large', `A batch may hold ${maxBatchPictures} pictures or frames. Split it.`);
}

export function tooManyBytes({ maxBatchBytes }: ApiSettings): HgrdError {
  return new HgrdError('batch-too-large', `A batch may hold ${formatBytes(maxBatchBytes)} when unpacked. Split it.`);
}

function failed(error: HgrdError): Omit<SpooledFile, 'name'> {
  return { ...NOWHERE, problem: toProblem(error) };
}

function fromUpload(spool: Spool, upload: SpooledFile): Candidate {
  const { name, start, size } = upload;
  const head = (): Promise<Buffer> => spool.read({ start, size: Math.min(SNIFF_BYTES, size) });
  return { name, size, isIncidental: name.includes('/'), head, locate: async () => upload };
}

function fromEntry(spool: Spool, { name, size, content }: ZipEntry): Candidate {
  const isArchive = /\.zip$/i.test(name);
  return {
    name,
    size: isArchive ? 0 : size,
    // An inner ZIP most likely holds pictures, so it fails where it will be noticed.
    isIncidental: !isArchive,
    async head(): Promise<Uint8Array> {
      let head = Buffer.alloc(0);
      for await (const chunk of content()) {
        head = Buffer.concat([head, chunk]);
        if (head.length >= SNIFF_BYTES) break;
      }
      return head;
    },
    async locate(): Promise<Omit<SpooledFile, 'name'>> {
      if (isArchive) return failed(nestedZip());
      return spool.append(content()).catch((error: unknown) => {
        if (error instanceof HgrdError && error.code === 'damaged-archive') return failed(error);
        throw error;
      });
    },
  };
}

/** A file that is named as a picture gets a job, which says what is wrong with it. Any other must look like one. */
async function isWanted({ name, isIncidental, head }: Candidate): Promise<boolean> {
  if (!isIncidental || PICTURE_EXTENSIONS.includes(extname(name).toLowerCase())) return true;
  try {
    // The clips that phones save beside photos are not wanted.
    return !isVideo(sniffPicture(await head()));
  } catch (error) {
    if (toProblem(error).code === 'unavailable') throw error;
    return false;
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
  const add = async (candidate: Candidate): Promise<unknown> => {
    if (++entries > settings.maxBatchPictures * MAX_ENTRIES_PER_PICTURE) throw tooManyPictures(settings);
    if (candidate.name.endsWith('/') || isClutter(candidate.name)) return;
    const name = candidate.name.slice(-MAX_NAME_CHARACTERS).toWellFormed();
    if (!(await isWanted(candidate))) return skipped.push(name);
    if (pictures.length === settings.maxBatchPictures) throw tooManyPictures(settings);
    bytes += candidate.size;
    if (bytes > settings.maxBatchBytes) throw tooManyBytes(settings);
    const isTooLarge = candidate.size > settings.maxUploadBytes;
    const found = isTooLarge ? failed(fileTooLarge(settings.maxUploadBytes)) : await candidate.locate();
    return pictures.push({ ...found, name });
  };
  for (const upload of uploads) {
    const read = (start: number, size: number): Promise<Buffer> => spool.read({ start: upload.start + start, size });
    if (!isZip(await read(0, Math.min(4, upload.size)))) {
      await add(fromUpload(spool, upload));
      continue;
    }
    const first = pictures.length;
    for await (const entry of zipEntries({ size: upload.size, read }, nameEncoding)) await add(fromEntry(spool, entry));
    // An archive's order is whatever its maker's file system gave; a disk of slides wants the order of the names.
    pictures.push(...pictures.splice(first).sort((a, b) => compareNames(a.name, b.name)));
  }
  if (pictures.length > 0) return { pictures, skipped };
  const held = skipped.length > 0 ? quoteSome(skipped) : 'folders and system files';
  throw new HgrdError('missing-image', `The batch holds no pictures, only ${held}.`);
}
