import { PassThrough, type Readable } from 'node:stream';
import { ZipFile } from 'yazl';
import type { DiskFormat } from '../contract/formats.js';
import type { OutputOptions } from '../contract/options/conversion.js';
import type { ArchiveOptions } from '../contract/options/request.js';
import { canHold, type Finished, outputFile } from '../convert/outputs.js';
import { distinctPaths } from '../convert/paths.js';
import { makeDisks, planDisks } from '../formats/disks.js';
import type { Store } from './backend.js';
import type { BatchRecord, JobRecord } from './records.js';
import { loadResult } from './results.js';
import { appendToZip } from './zip-entry.js';

export interface ZipOrder extends ArchiveOptions {
  readonly batch: BatchRecord;
  readonly members: readonly JobRecord[];
  readonly output: OutputOptions;
}

type Append = (path: string, bytes: Uint8Array) => Promise<void>;

/** A converted picture, and the path of the disk of each kind that holds it. */
interface Packed {
  readonly result: Finished;
  readonly disks: Record<string, string>;
}

/** A folder that none of the user's own has the name of. */
function folderForDisks(paths: readonly { folder: string }[]): string {
  let folder = 'disks/';
  while (paths.some((path) => path.folder.toLowerCase() === folder)) folder = `_${folder}`;
  return folder;
}

async function appendDisks(
  append: Append,
  format: DiskFormat,
  all: Packed[],
  folder: string,
  name: string,
): Promise<void> {
  const pictures = all.filter(({ result }) => canHold(format, result.options.mode));
  const results = pictures.map(({ result }) => result);
  const plans = planDisks(format, results);
  for (const [index, { fileName, bytes }] of makeDisks(format, results, name).entries()) {
    for (const { disks } of pictures.splice(0, plans[index].count)) disks[format] = folder + fileName;
    await append(folder + fileName, bytes);
  }
}

async function fillZip(append: Append, store: Store, order: ZipOrder): Promise<void> {
  const { batch, members, output, include, disks: diskFormats = [] } = order;
  const paths = distinctPaths(members.map(({ name }) => name));
  const forDisks: Packed[] = [];
  const pictures = [];
  for (const [index, job] of members.entries()) {
    const [files, disks]: Record<string, string>[] = [{}, {}];
    if (job.status === 'succeeded') {
      const result = await loadResult(store, job, output);
      for (const format of new Set(include.filter((format) => canHold(format, job.options.mode)))) {
        const { bytes, fileName } = await outputFile(format, { ...result, name: paths[index].name });
        files[format] = paths[index].folder + fileName;
        await append(files[format], bytes);
      }
      if (diskFormats.length > 0) forDisks.push({ result, disks });
    }
    const { id, name, status, options, warnings, error } = job;
    pictures.push({ id, name, status, files, ...(diskFormats.length > 0 && { disks }), options, warnings, error });
  }
  for (const format of new Set(diskFormats))
    await appendDisks(append, format, forDisks, folderForDisks(paths), batch.name);
  const { id, name, metadata, skipped, skippedCount } = batch;
  const manifest = { version: 1, id, name, metadata, pictures, skipped, skippedCount };
  await append('manifest.json', Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`));
}

export function streamZip(store: Store, order: ZipOrder): Readable {
  const zip = new ZipFile();
  const bytes = zip.outputStream.pipe(new PassThrough());
  const fail = (error: Error): unknown => bytes.destroy(error);
  zip.on('error', fail);
  const mtime = new Date(order.batch.createdAt);
  fillZip((path, file) => appendToZip(zip, path, file, mtime), store, order).then(() => zip.end(), fail);
  return bytes;
}
