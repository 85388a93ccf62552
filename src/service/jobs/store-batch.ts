import { MAX_SKIPPED_LISTED } from '../../contract/documents.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import type { ArchiveOptions } from '../../contract/options/request.js';
import type { Problem } from '../../contract/problems.js';
import { stillBytes } from '../../runner/result-size.js';
import type { Key } from './backend.js';
import type { JobContext } from './context.js';
import { stateOf } from './members.js';
import { createRecord, storeInput, storeOverlay } from './record-store.js';
import { type BatchRecord, type JobRecord, keyOf, memberIds, type WorkRecord } from './records.js';
import { RECORD_BYTES } from './room.js';

/** One file of a batch: one job, or one for each frame. With a problem, its job fails at once. */
export interface BatchFile {
  readonly size: number;
  readonly jobs: readonly { readonly name: string; readonly options: EffectiveOptions }[];
  readonly isAnimation: boolean;
  readonly problem?: Problem;
  read(): Promise<Uint8Array>;
}

export interface BatchOrder {
  readonly files: readonly BatchFile[];
  /** The names of files that are not pictures. */
  readonly skipped: readonly string[];
  readonly overlay?: Uint8Array;
  readonly archive: ArchiveOptions;
}

/** The room that one of a batch's jobs needs. None of them is an animation. */
export function memberReserve(options: EffectiveOptions): number {
  return stillBytes(options) + RECORD_BYTES;
}

/** A batch's record is written again as each job starts and ends, so it must stay small. */
function listSkipped(names: readonly string[]): Pick<BatchRecord, 'skipped' | 'skippedCount'> {
  if (names.length === 0) return {};
  return { skipped: names.slice(0, MAX_SKIPPED_LISTED), skippedCount: names.length };
}

/** One file is in memory at a time. Returns the inputs that frames share. */
async function storeMembers(
  { store, metrics }: JobContext,
  batch: WorkRecord,
  ids: string[],
  files: readonly BatchFile[],
  written: Key[],
): Promise<Key[]> {
  const { metadata, webhook, claim, ...inherited } = batch;
  const sharedInputs: Key[] = [];
  let index = 0;
  for (const { jobs, isAnimation, problem, read } of files) {
    const input: Key = `input:${ids[index]}${isAnimation ? '-frames' : ''}`;
    if (isAnimation) sharedInputs.push(input);
    written.push(input);
    if (!problem) await storeInput(store, input, await read(), batch);
    for (const { name, options } of jobs) {
      const job: JobRecord = {
        ...inherited,
        ...{ kind: 'job', id: ids[index], name, options, withPreview: false, progress: 0, starts: 0 },
        batch: { id: batch.id, index: index++ },
        sharedInput: isAnimation ? input : undefined,
        ...(problem && { status: 'failed', error: problem, finishedAt: batch.createdAt }),
      };
      written.push(keyOf(job));
      await createRecord(store, job, memberReserve(options));
      if (problem) metrics.jobs.inc({ status: 'failed' });
    }
  }
  return sharedInputs;
}

/** Writes a batch's inputs, then its jobs, then the batch itself. It adds each key to `written` first. */
export async function storeBatch(
  context: JobContext,
  base: WorkRecord,
  { files, skipped, overlay, archive }: BatchOrder,
  written: Key[],
): Promise<BatchRecord> {
  // Even a job that has failed already is queued, so that a worker ends every batch in the same way.
  const states = files.map(({ jobs }) => stateOf('queued').repeat(jobs.length)).join('');
  const stored = await storeOverlay(context.store, base, overlay, written);
  const ids = memberIds({ id: base.id, states });
  const sharedInputs = await storeMembers(context, { ...base, ...stored }, ids, files, written);
  if (stored.overlay) sharedInputs.push(stored.overlay);
  const batch: BatchRecord = { ...base, kind: 'batch', states, sharedInputs, archive, ...listSkipped(skipped) };
  written.push(keyOf(batch));
  await createRecord(context.store, batch);
  return batch;
}
