import { HgrdError } from '../contract/problems.js';
import { formatBytes } from '../contract/quote.js';
import { type Store, storeUnavailable } from './backend.js';
import type { JobContext } from './context.js';

/** Room that is kept free for each job in hand, so that the store can always take its result. */
const RESERVE_BYTES_PER_JOB = 32 * 1024;
const RETRY_AFTER_SECONDS = 5;

export interface Load {
  readonly jobs: number;
  readonly bytes: number;
}

function queueFull(reason: string): HgrdError {
  return new HgrdError('queue-full', `${reason} Try again shortly.`, { retryAfterSeconds: RETRY_AFTER_SECONDS });
}

/** Throws if the store is down or full. A full queue still counts as ready: it drains by itself. */
export async function checkReady(store: Store): Promise<void> {
  const { freeBytes } = await store.usage();
  if (freeBytes < RESERVE_BYTES_PER_JOB) throw storeUnavailable('no room');
}

/** Decides whether there is room for more work. */
export class Admission {
  readonly #context: JobContext;
  /** Work that has been let in and is still being stored, so that a burst cannot all pass one check. */
  readonly #entering = { jobs: 0, bytes: 0 };

  constructor(context: JobContext) {
    this.#context = context;
  }

  async admit<Result>(load: Load, enter: () => Promise<Result>): Promise<Result> {
    const { store, conversions, limits } = this.#context;
    if (load.jobs > limits.maxWaitingJobs || load.bytes > limits.maxWaitingBytes) {
      const capacity = `${limits.maxWaitingJobs} jobs and ${formatBytes(limits.maxWaitingBytes)}`;
      throw new HgrdError('batch-too-large', `The whole queue holds only ${capacity}. Send less at a time.`);
    }
    const [{ inputBytes, freeBytes }, depth] = await Promise.all([store.usage(), conversions.depth()]);
    const jobs = depth + this.#entering.jobs + load.jobs;
    const newBytes = this.#entering.bytes + load.bytes;
    if (jobs > limits.maxWaitingJobs) throw queueFull(`At most ${limits.maxWaitingJobs} jobs may wait.`);
    if (inputBytes + newBytes > limits.maxWaitingBytes) {
      throw queueFull(`At most ${formatBytes(limits.maxWaitingBytes)} of pictures may wait.`);
    }
    if (newBytes + jobs * RESERVE_BYTES_PER_JOB > freeBytes) throw storeUnavailable('no room');
    this.#count(load, 1);
    try {
      return await enter();
    } finally {
      this.#count(load, -1);
    }
  }

  #count({ jobs, bytes }: Load, sign: 1 | -1): void {
    this.#entering.jobs += sign * jobs;
    this.#entering.bytes += sign * bytes;
  }
}
