import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Artwork, OutputFile } from '../../apple2-files/artwork.js';
import { type Batch, isFinished, type Job } from '../../contract/documents.js';
import type { BatchFormat, JobFormat } from '../../contract/formats.js';
import type { OutputOptions } from '../../contract/options/conversion.js';
import { type ArchiveOptions, MAX_WAIT_SECONDS } from '../../contract/options/request.js';
import { shuttingDown } from '../../contract/problems.js';
import { outputFile } from '../../runner/outputs.js';
import { checkPreview } from '../../runner/preview.js';
import { batchFile } from '../jobs/batch-files.js';
import { batchDocument, jobDocument, pathOf } from '../jobs/documents.js';
import { readMembers } from '../jobs/members.js';
import type { AnyRecord } from '../jobs/records.js';
import { jobFile } from '../jobs/results.js';
import { sendFile } from './send-file.js';
import type { Services } from './services.js';
import { askedWait, waitUpTo, whileWanted } from './waiting.js';

export function baseUrlOf({ protocol, host }: FastifyRequest, { settings }: Services): string {
  if (settings.publicUrl) return settings.publicUrl;
  const origin = `${protocol === 'https' ? 'https' : 'http'}://${host}`;
  return /^[\w.:[\]-]+$/.test(host) && URL.canParse(origin) ? origin : 'http://localhost';
}

export async function documentOf(request: FastifyRequest, services: Services, record: AnyRecord): Promise<Job | Batch> {
  const baseUrl = baseUrlOf(request, services);
  if (record.kind === 'job') return jobDocument(record, baseUrl);
  return batchDocument(record, await readMembers(services.context.store, record), baseUrl);
}

export interface FileWish {
  /** Checked against the record's kind by the route's schema. */
  readonly format: JobFormat | BatchFormat;
  readonly output?: OutputOptions;
  readonly archive?: Partial<ArchiveOptions>;
}

function takesSeconds(format: JobFormat, { delaysMs, options }: Artwork): boolean {
  return delaysMs !== undefined && options.frame === undefined && format !== 'bin' && format !== 'png';
}

/** The files of a whole animation are encoded apart, at the caller's cost. Any other is made on the spot. */
async function makeJobFile(
  reply: FastifyReply,
  services: Services,
  jobId: string,
  format: JobFormat,
  artwork: Artwork,
): Promise<OutputFile> {
  if (!takesSeconds(format, artwork)) return outputFile(format, artwork);
  const { access, animationFiles, countRequest, settings } = services;
  const { request } = reply;
  checkPreview(format, artwork, artwork.options, settings.jobTimeoutMs);
  // A submission with `download` has been counted already.
  const pay = async (): Promise<void> => (request.method === 'POST' ? undefined : countRequest(request, reply));
  const caller = access.callerOf(request);
  return whileWanted(reply, services, undefined, (signal) =>
    animationFiles.make(jobId, { format, artwork }, { caller, signal, pay }).catch((error: unknown) => {
      throw signal.aborted ? shuttingDown() : error;
    }),
  );
}

export async function sendWorkFile(
  reply: FastifyReply,
  services: Services,
  record: AnyRecord,
  wish: FileWish,
): Promise<FastifyReply> {
  const { store } = services.context;
  const { format, output = {}, archive } = wish;
  const file =
    record.kind === 'job'
      ? await jobFile(store, record, format as JobFormat, output, (...what) =>
          makeJobFile(reply, services, record.id, ...what),
        )
      : await batchFile(store, record, format as BatchFormat, { output, archive });
  return sendFile(reply, file);
}

/** Answers a submission: at once, after waiting, or with one of its files. */
export async function answerSubmission(
  reply: FastifyReply,
  services: Services,
  submitted: AnyRecord,
  { wait, download, include, disks }: { wait?: number; download?: FileWish['format'] } & Partial<ArchiveOptions>,
): Promise<FastifyReply> {
  const seconds = askedWait(reply.request, wait) ?? (download ? MAX_WAIT_SECONDS : undefined);
  reply.header('location', `${services.settings.publicUrl ?? ''}${pathOf(submitted)}`);
  const record = await waitUpTo(seconds ?? 0, reply, services, submitted);
  if (download) return sendWorkFile(reply, services, record, { format: download, archive: { include, disks } });
  reply.status(seconds !== undefined && isFinished(record.status) ? 200 : 202);
  return reply.send(await documentOf(reply.request, services, record));
}
