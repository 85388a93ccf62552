import { isFinished } from '../../contract/documents.js';
import type { JobContext } from './context.js';
import { finalizeJobs, finishJob } from './finish.js';
import { mapInChunks } from './members.js';
import { queueOf } from './queues.js';
import { updateRecord } from './record-store.js';
import { type AnyRecord, keyOf, memberIds } from './records.js';

/** Ends whatever has not ended. A worker that has one of the jobs sees the change in the store, and stops. */
export async function cancel(context: JobContext, record: AnyRecord): Promise<void> {
  if (record.kind === 'batch') {
    await updateRecord(context.store, record, ({ status }) => (isFinished(status) ? undefined : { isCancelled: true }));
  }
  const ids = record.kind === 'batch' ? memberIds(record) : [record.id];
  const ended = await mapInChunks(ids, (id) => finishJob(context, { kind: 'job', id }, { status: 'cancelled' }));
  const jobs = ended.filter((job) => job !== undefined);
  await finalizeJobs(context, jobs);
  await mapInChunks(jobs, (job) => queueOf(context, job).remove(keyOf(job)));
}

/** Removes every trace of finished work, and with it any webhook that has not yet been delivered. */
export async function erase(context: JobContext, record: AnyRecord): Promise<void> {
  const { store, deliveries } = context;
  if (record.kind === 'job') {
    await finalizeJobs(context, [record]);
    await store.remove(`preview:${record.id}`);
  } else {
    await mapInChunks(record.sharedInputs, (key) => store.remove(key));
    await mapInChunks(memberIds(record), (id) => store.remove(`job:${id}`));
  }
  if (record.claim) await store.remove(record.claim);
  await store.remove(keyOf(record));
  if (record.webhook) await deliveries.remove(keyOf(record));
}
