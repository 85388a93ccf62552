import type { Readable } from 'node:stream';
import type { OutputFile } from '../../apple2-files/artwork.js';
import { makeDisk } from '../../apple2-files/disks.js';
import { fileStem } from '../../apple2-files/names.js';
import { writeZip } from '../../codecs/zip/write.js';
import { isFinished } from '../../contract/documents.js';
import { canHold } from '../../contract/format-fit.js';
import type { BatchFormat, DiskFormat } from '../../contract/formats.js';
import type { OutputOptions } from '../../contract/options/conversion.js';
import { type ArchiveOptions, DEFAULT_ZIP_FORMATS } from '../../contract/options/request.js';
import { HgrdError } from '../../contract/problems.js';
import type { Store } from './backend.js';
import { batchZipFiles } from './batch-zip.js';
import { mapInChunks, readMembers } from './members.js';
import type { BatchRecord, JobRecord } from './records.js';
import { loadResult, notReady } from './results.js';

type StreamedFile = Omit<OutputFile, 'bytes'> & { readonly bytes: Uint8Array | Readable };

interface BatchChoices {
  readonly output: OutputOptions;
  readonly archive?: Partial<ArchiveOptions>;
}

function converted(members: readonly JobRecord[]): JobRecord[] {
  const succeeded = members.filter(({ status }) => status === 'succeeded');
  if (succeeded.length > 0) return succeeded;
  throw new HgrdError('format-unavailable', "No picture in the batch was converted. See each job's error.");
}

/** Sprites are left off a disk, so a batch of nothing else would get none and not be told. */
function refuseEmptyDisks(format: DiskFormat, members: readonly JobRecord[]): void {
  const modes = members.filter(({ status }) => status === 'succeeded').map(({ options }) => options.mode);
  if (modes.length === 0 || modes.some((mode) => canHold(format, mode))) return;
  const detail = `disks=${format} cannot hold mode=${modes[0]}. Leave out disks, and include bin, asm or c.`;
  throw new HgrdError('format-unavailable', detail);
}

export async function batchFile(
  store: Store,
  batch: BatchRecord,
  format: BatchFormat,
  { output, archive }: BatchChoices,
): Promise<StreamedFile> {
  if (!isFinished(batch.status)) throw notReady(batch);
  const members = await readMembers(store, batch);
  if (format !== 'zip') {
    return makeDisk(format, await mapInChunks(converted(members), (job) => loadResult(store, job, output)), batch.name);
  }
  const include = archive?.include ?? batch.archive?.include ?? [...DEFAULT_ZIP_FORMATS];
  const disks = archive?.disks ?? batch.archive?.disks;
  for (const disk of disks ?? []) refuseEmptyDisks(disk, members);
  const bytes = writeZip(batchZipFiles(store, { batch, members, output, include, disks }), new Date(batch.createdAt));
  return { bytes, fileName: `${fileStem(batch.name)}.zip`, contentType: 'application/zip' };
}
