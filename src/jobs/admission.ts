import { HgrdError } from '../contract/problems.js';
import { formatBytes } from '../contract/quote.js';
import { type Store, storeUnavailable, type Usage } from './backend.js';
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

function plus(first: Load, second: Load, sign: 1 | -1 = 1): Load {
  return { jobs: first.jobs + sign * second.jobs, bytes: first.bytes + sign * second.bytes };
}

/** Decides whether there is room for more work. */
export class Admission {
  readonly #context: JobContext;
  /** Running totals. The difference is still being stored, and counts so that a burst cannot all pass one check. */
  #admitted: Load = { jobs: 0, bytes: 0 };
  #stored: Load = { jobs: 0, bytes: 0 };
  readonly #entering = new Set<Promise<unknown>>();

  constructor(context: JobContext) {
    this.#context = context;
  }

  async admit<Result>(load: Load, enter: () => Promise<Result>): Promise<Result> {
    const { store, conversions, limits } = this.#context;
    if (load.jobs > limits.maxWaitingJobs || load.bytes > limits.maxWaitingBytes) {
      const capacity = `${limits.maxWaitingJobs} jobs and ${formatBytes(limits.maxWaitingBytes)}`;
      throw new HgrdError('batch-too-large', `The whole queue holds only ${capacity}. Send less at a time.`);
    }
    for (;;) {
      const storedBefore = this.#stored;
      const [usage, depth] = await Promise.all([store.usage(), conversions.depth()]);
      const refusal = this.#refusal(usage, depth, load);
      if (refusal) throw refusal;
      // The readings may or may not include work that was on its way in. If that decides it, wait and read again.
      const unsure = plus(this.#admitted, storedBefore, -1);
      if (!this.#refusal(usage, depth, plus(load, unsure))) return this.#enter(load, enter());
      await Promise.allSettled(this.#entering);
    }
  }

  #refusal({ inputBytes, freeBytes }: Usage, depth: number, { jobs, bytes }: Load): HgrdError | undefined {
    const { maxWaitingJobs, maxWaitingBytes } = this.#context.limits;
    if (depth + jobs > maxWaitingJobs) return queueFull(`At most ${maxWaitingJobs} jobs may wait.`);
    if (inputBytes + bytes > maxWaitingBytes) {
      return queueFull(`At most ${formatBytes(maxWaitingBytes)} of pictures may wait.`);
    }
    return bytes + (depth + jobs) * RESERVE_BYTES_PER_JOB > freeBytes ? storeUnavailable('no room') : undefined;
  }

  async #enter<Result>(load: Load, storing: Promise<Result>): Promise<Result> {
    this.#admitted = plus(this.#admitted, load);
    this.#entering.add(storing);
    try {
      return await storing;
    } finally {
      this.#entering.delete(storing);
      this.#stored = plus(this.#stored, load);
    }
  }
}
