import type { Artwork } from '../../apple2-files/artwork.js';
import { makeDisks, planDisks } from '../../apple2-files/disks.js';
import type { ZippedFile } from '../../codecs/zip/write.js';
import { canHold } from '../../contract/format-fit.js';
import type { DiskFormat } from '../../contract/formats.js';
import type { OutputOptions } from '../../contract/options/conversion.js';
import type { ArchiveOptions } from '../../contract/options/request.js';
import { distinctPaths } from '../../runner/output-paths.js';
import { outputFile } from '../../runner/outputs.js';
import type { Store } from './backend.js';
import type { BatchRecord, JobRecord } from './records.js';
import { loadResult } from './results.js';

export interface ZipOrder extends ArchiveOptions {
  readonly batch: BatchRecord;
  readonly members: readonly JobRecord[];
  readonly output: OutputOptions;
}

/** A converted picture, and the path of the disk of each kind that holds it. */
interface Packed {
  readonly result: Artwork;
  readonly disks: Record<string, string>;
}

/** A folder that none of the user's own has the name of. */
function folderForDisks(paths: readonly { folder: string }[]): string {
  let folder = 'disks/';
  while (paths.some((path) => path.folder.toLowerCase() === folder)) folder = `_${folder}`;
  return folder;
}

/** It also notes, in each picture's `disks`, which disk holds it. */
function* diskFiles(format: DiskFormat, all: Packed[], folder: string, name: string): Generator<ZippedFile> {
  const pictures = all.filter(({ result }) => canHold(format, result.options.mode));
  const results = pictures.map(({ result }) => result);
  const plans = planDisks(format, results);
  for (const [index, { fileName, bytes }] of makeDisks(format, results, name).entries()) {
    for (const { disks } of pictures.splice(0, plans[index].count)) disks[format] = folder + fileName;
    yield { fileName: folder + fileName, bytes };
  }
}

/** The files of a batch's ZIP, each made when it is asked for. The manifest comes last. */
export async function* batchZipFiles(store: Store, order: ZipOrder): AsyncGenerator<ZippedFile> {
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
        yield { fileName: files[format], bytes };
      }
      if (diskFormats.length > 0) forDisks.push({ result, disks });
    }
    const { id, name, status, options, warnings, error } = job;
    pictures.push({ id, name, status, files, ...(diskFormats.length > 0 && { disks }), options, warnings, error });
  }
  for (const format of new Set(diskFormats)) yield* diskFiles(format, forDisks, folderForDisks(paths), batch.name);
  const { id, name, metadata, skipped, skippedCount } = batch;
  const manifest = { version: 1, id, name, metadata, pictures, skipped, skippedCount };
  yield { fileName: 'manifest.json', bytes: Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`) };
}
