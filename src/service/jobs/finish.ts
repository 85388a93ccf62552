import { isFinished } from '../../contract/documents.js';
import type { Key } from './backend.js';
import type { JobContext } from './context.js';
import { batchStatus, mapInChunks, withStates } from './members.js';
import { updateRecord } from './record-store.js';
import { type AnyRecord, type BatchRecord, type JobRecord, keyOf, memberIds } from './records.js';

// A job ends in two steps: one atomic write, then a clean-up that is safe to repeat. Its queue entry stays until the
// clean-up is done, so if a process dies between the two, the next worker does the rest.

export type JobEnd = Pick<JobRecord, 'status' | 'warnings' | 'timings' | 'error' | 'delaysMs'> &
  Partial<Pick<JobRecord, 'options' | 'version' | 'soundBytes'>>;

/** Ends a job, unless it has ended already. Returns it as it now is. */
export async function finishJob(
  { store, limits, metrics }: JobContext,
  target: Pick<JobRecord, 'kind' | 'id'>,
  end: JobEnd,
  result?: Uint8Array,
): Promise<JobRecord | undefined> {
  const finish = (job: JobRecord): Partial<JobRecord> | undefined => {
    if (isFinished(job.status)) return undefined;
    const finishedAt = Date.now();
    // A batch's jobs must last until the batch ends, which then sets their expiry.
    const expiresAt = job.batch ? job.expiresAt : finishedAt + limits.resultTtlMs;
    return { ...end, finishedAt, expiresAt, progress: end.status === 'succeeded' ? 1 : job.progress };
  };
  const { record, isChanged } = await updateRecord(store, target, finish, result);
  if (isChanged) metrics.jobs.inc({ status: end.status });
  return record;
}

/** Writes the statuses of some of a batch's jobs into it, and ends it if they were the last. */
export async function reportToBatch(context: JobContext, id: string, jobs: readonly JobRecord[]): Promise<void> {
  const { record } = await updateRecord(context.store, { kind: 'batch', id }, (batch) => {
    const states = withStates(batch.states, jobs);
    if (states === batch.states) return undefined;
    const status = batchStatus(states, batch.isCancelled);
    const finishedAt = Date.now();
    const ending = isFinished(status) && { finishedAt, expiresAt: finishedAt + context.limits.resultTtlMs };
    return { states, status, ...ending };
  });
  if (record && isFinished(record.status)) await finalizeBatch(context, record);
}

/** Drops the inputs of ended jobs, queues their webhooks and tells their batch. Several must all be of one batch. */
export async function finalizeJobs(context: JobContext, jobs: readonly JobRecord[]): Promise<void> {
  await mapInChunks(jobs, async (job) => {
    await context.store.remove(`input:${job.id}`);
    if (job.overlay && !job.batch) await context.store.remove(job.overlay);
    await announce(context, job);
  });
  if (jobs[0]?.batch) await reportToBatch(context, jobs[0].batch.id, jobs);
}

async function finalizeBatch(context: JobContext, batch: BatchRecord): Promise<void> {
  const { store } = context;
  const { expiresAt } = batch;
  await announce(context, batch);
  await mapInChunks(batch.sharedInputs, (key) => store.remove(key));
  await mapInChunks(memberIds(batch), (id) =>
    updateRecord(store, { kind: 'job', id }, (job) => (job.expiresAt === expiresAt ? undefined : { expiresAt })),
  );
}

/** Keeps its idempotency key for as long as it is kept itself, and queues its webhook. */
async function announce(context: JobContext, record: AnyRecord): Promise<void> {
  if (record.claim) await setExpiry(context, record.claim, record.expiresAt);
  if (record.webhook?.delivery.status === 'pending') await context.deliveries.add([keyOf(record)]);
}

async function setExpiry({ store }: JobContext, key: Key, expiresAt: number): Promise<void> {
  const text = await store.read(key);
  if (text !== undefined) await store.swap(key, text, { text, expiresAt });
}
