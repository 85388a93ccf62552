import { totalMs } from '../../basics/sum.js';
import { type Batch, isFinished, type Job } from '../../contract/documents.js';
import { canHold } from '../../contract/format-fit.js';
import { DISK_FORMAT_NAMES, DISK_FORMATS, JOB_FORMAT_NAMES } from '../../contract/formats.js';
import { countStates } from './members.js';
import type { AnyRecord, BatchRecord, JobRecord } from './records.js';

// Records hold credentials; these are the only views of them that leave the service.

const COLLECTIONS = { job: 'jobs', batch: 'batches' } as const;

export function pathOf({ kind, id }: AnyRecord): string {
  return `/${COLLECTIONS[kind]}/${id}`;
}

function tokenQuery(token: string | undefined): string {
  return token ? `?token=${token}` : '';
}

function fileLinks(record: AnyRecord, baseUrl: string, formats: readonly string[]): Record<string, string> {
  const query = tokenQuery(record.token);
  return Object.fromEntries(formats.map((format) => [format, `${baseUrl}${pathOf(record)}/files/${format}${query}`]));
}

function workDocument(record: AnyRecord, baseUrl: string, progress: number): Omit<Batch, 'counts' | 'jobs' | 'files'> {
  const { id, status, name, createdAt, finishedAt, expiresAt, metadata, webhook } = record;
  return {
    id,
    url: `${baseUrl}${pathOf(record)}`,
    eventsUrl: `${baseUrl}${pathOf(record)}/events${tokenQuery(record.eventsToken)}`,
    status,
    progress: Math.floor(progress * 1000) / 1000,
    name,
    createdAt: new Date(createdAt).toISOString(),
    finishedAt: finishedAt === undefined ? undefined : new Date(finishedAt).toISOString(),
    expiresAt: new Date(expiresAt).toISOString(),
    metadata,
    webhook: webhook?.delivery,
  };
}

export function jobDocument(job: JobRecord, baseUrl: string): Job {
  const { options, warnings = [], timings, delaysMs, error, batch } = job;
  const formats = JOB_FORMAT_NAMES.filter((format) => canHold(format, options.mode, delaysMs !== undefined));
  const result = timings && {
    files: fileLinks(job, baseUrl, formats) as { bin: string; png: string },
    animation: delaysMs && {
      frames: delaysMs.length,
      durationMs: totalMs(delaysMs),
      delaysMs,
    },
    warnings,
    timings,
  };
  return { ...workDocument(job, baseUrl, job.progress), batchId: batch?.id, options, result, error };
}

export function batchDocument(batch: BatchRecord, members: readonly JobRecord[], baseUrl: string): Batch {
  const counts = countStates(batch.states);
  const modes = members.filter(({ status }) => status === 'succeeded').map(({ options }) => options.mode);
  const disks = DISK_FORMAT_NAMES.filter(
    (format) => counts.succeeded > 0 && modes.every((mode) => DISK_FORMATS[format].modes.includes(mode)),
  );
  return {
    ...workDocument(batch, baseUrl, 1 - (counts.queued + counts.running) / batch.states.length),
    counts,
    // A batch's jobs expire with it, but their own records get that time only after it has ended.
    jobs: members.map((job) => jobDocument({ ...job, expiresAt: batch.expiresAt }, baseUrl)),
    skipped: batch.skipped,
    skippedCount: batch.skippedCount,
    files: isFinished(batch.status) ? fileLinks(batch, baseUrl, ['zip', ...disks]) : {},
  };
}
