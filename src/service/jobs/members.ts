import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { isFinished, STATUSES, type Status } from '../../contract/documents.js';
import type { Store } from './backend.js';
import { readRecord } from './record-store.js';
import { type BatchRecord, type JobRecord, memberIds } from './records.js';

const CHUNK = 32;

/** Works through a batch's worth of items a few at a time, leaving room for other requests. */
export async function mapInChunks<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < items.length; start += CHUNK) {
    if (start > 0) await yieldToEventLoop();
    results.push(...(await Promise.all(items.slice(start, start + CHUNK).map(work))));
  }
  return results;
}

/** A batch's jobs in order, less any that have been erased. */
export async function readMembers(store: Store, batch: BatchRecord, limit?: number): Promise<JobRecord[]> {
  const members = await mapInChunks(memberIds(batch).slice(0, limit), (id) => readRecord(store, 'job', id));
  return members.filter((member) => member !== undefined);
}

export function stateOf(status: Status): string {
  return status[0];
}

export function countStates(states: string): Record<Status, number> {
  const counts = STATUSES.map((status) => [status, states.split(stateOf(status)).length - 1]);
  return Object.fromEntries(counts);
}

/** A batch's `states`, updated from these jobs. The letter of a job that has ended never changes. */
export function withStates(states: string, jobs: readonly JobRecord[]): string {
  const open = STATUSES.filter((status) => !isFinished(status)).map(stateOf);
  const letters = [...states];
  for (const { batch, status } of jobs) {
    if (batch && open.includes(letters[batch.index])) letters[batch.index] = stateOf(status);
  }
  return letters.join('');
}

export function batchStatus(states: string, isCancelled = false): Status {
  const { queued, running, succeeded, failed } = countStates(states);
  if (queued === states.length) return 'queued';
  if (queued + running > 0) return 'running';
  if (isCancelled || succeeded + failed === 0) return 'cancelled';
  return succeeded > 0 ? 'succeeded' : 'failed';
}
