import { setTimeout as sleep } from 'node:timers/promises';
import { formatBytes } from '../../basics/quote.js';
import { HgrdError, type Problem, toProblem } from '../../contract/problems.js';
import type { Converted } from '../../pipeline/pipeline.js';
import { proveWritable } from '../jobs/backend.js';
import { finishJob, type JobEnd } from '../jobs/finish.js';
import { packResult } from '../jobs/packing.js';
import type { JobRecord } from '../jobs/records.js';
import type { WorkerContext } from './convert-job.js';

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;
const LONGEST_OUTAGE_MS = 30 * 60_000;

async function endOf(result: Converted | Problem): Promise<{ end: JobEnd; data?: Uint8Array }> {
  if ('code' in result) return { end: { status: 'failed', error: result } };
  const { options, warnings, timings, delaysMs } = result;
  const { data, layout } = await packResult(result);
  return { end: { status: 'succeeded', options, warnings, timings, delaysMs, ...layout }, data };
}

function notStored(bytes: number): Problem {
  const cause = `The job store would not take the result, of ${formatBytes(bytes)}.`;
  return toProblem(new HgrdError('unavailable', `${cause} It may be full. Send the job again later.`));
}

/**
 * Ends a job with its result. If the store takes small writes and yet refuses the result for `storingMs`, the job fails.
 * An outage is waited out, but not for ever: then this throws, and the queue hands the job out again.
 */
export async function storeResult(
  { context, storingMs, abandoning }: WorkerContext,
  job: JobRecord,
  result: Converted | Problem,
): Promise<JobRecord | undefined> {
  let { end, data } = await endOf(result);
  const started = performance.now();
  for (let tries = 0; ; tries++) {
    let isStoreUp = false;
    try {
      // This also spares a store that is down or full from being sent the whole result each time.
      if (tries > 0) await proveWritable(context.store);
      isStoreUp = tries > 0;
      return await finishJob(context, job, end, data);
    } catch (error) {
      const waitedMs = performance.now() - started;
      if (waitedMs > LONGEST_OUTAGE_MS) throw error;
      // Only the cause's message is logged: Redis's errors hold their commands' arguments.
      const line = { job: job.id, bytes: data?.length, cause: String((error as Error).cause ?? error) };
      if (data && isStoreUp && waitedMs > storingMs) {
        context.log.error(line, 'a result could not be stored, so its job fails');
        [end, data] = [{ status: 'failed', error: notStored(data.length) }, undefined];
      } else context.log.warn(line, 'a result could not be stored, and will be tried again');
    }
    await sleep(Math.min(FIRST_WAIT_MS * 2 ** tries, LONGEST_WAIT_MS), undefined, { signal: abandoning });
  }
}
