import { PassThrough, type Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import { isFinished } from '../contract/documents.js';
import type { BatchFormat, DiskFormat, JobFormat } from '../contract/formats.js';
import type { OutputOptions } from '../contract/options/conversion.js';
import { HgrdError } from '../contract/problems.js';
import { canHold, outputDisk, outputFile } from '../convert/outputs.js';
import { distinctPaths } from '../convert/paths.js';
import type { OutputFile } from '../formats/artwork.js';
import { fileStem } from '../formats/names.js';
import type { Store } from './backend.js';
import { mapInChunks, readMembers } from './members.js';
import type { BatchRecord, JobRecord } from './records.js';
import { loadResult, notReady } from './results.js';
import { appendToZip } from './zip-entry.js';

type StreamedFile = Omit<OutputFile, 'bytes'> & { readonly bytes: Uint8Array | Readable };

interface BatchChoices {
  readonly output: OutputOptions;
  readonly include: readonly JobFormat[];
}

async function fillZip(
  zip: ZipFile,
  store: Store,
  batch: BatchRecord,
  { output, include }: BatchChoices,
): Promise<void> {
  const members = await readMembers(store, batch);
  const paths = distinctPaths(members.map(({ name }) => name));
  const mtime = new Date(batch.createdAt);
  const pictures = [];
  for (const [index, job] of members.entries()) {
    const files: Record<string, string> = {};
    if (job.status === 'succeeded') {
      const result = { ...(await loadResult(store, job, output)), name: paths[index].name };
      for (const format of new Set(include.filter((format) => canHold(format, job.options.mode)))) {
        const { bytes, fileName } = await outputFile(format, result);
        files[format] = paths[index].folder + fileName;
        await appendToZip(zip, files[format], bytes, mtime);
      }
    }
    const { id, name, status, options, warnings, error } = job;
    pictures.push({ id, name, status, files, options, warnings, error });
  }
  const { id, name, metadata, skipped, skippedCount } = batch;
  const manifest = { version: 1, id, name, metadata, pictures, skipped, skippedCount };
  await appendToZip(zip, 'manifest.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`), mtime);
  zip.end();
}

function streamZip(store: Store, batch: BatchRecord, choices: BatchChoices): StreamedFile {
  const zip = new ZipFile();
  const bytes = zip.outputStream.pipe(new PassThrough());
  const fail = (error: Error): unknown => bytes.destroy(error);
  zip.on('error', fail);
  fillZip(zip, store, batch, choices).catch(fail);
  return { bytes, fileName: `${fileStem(batch.name)}.zip`, contentType: 'application/zip' };
}

async function buildDisk(
  store: Store,
  batch: BatchRecord,
  format: DiskFormat,
  output: OutputOptions,
): Promise<OutputFile> {
  const members: JobRecord[] = (await readMembers(store, batch)).filter(({ status }) => status === 'succeeded');
  if (members.length === 0) {
    throw new HgrdError('format-unavailable', "No picture in the batch was converted. See each job's error.");
  }
  const results = await mapInChunks(members, (job) => loadResult(store, job, output));
  return outputDisk(format, results, batch.name);
}

export async function batchFile(
  store: Store,
  batch: BatchRecord,
  format: BatchFormat,
  choices: BatchChoices,
): Promise<StreamedFile> {
  if (!isFinished(batch.status)) throw notReady(batch);
  return format === 'zip' ? streamZip(store, batch, choices) : buildDisk(store, batch, format, choices.output);
}
