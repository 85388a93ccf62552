import { formatBytes } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { type Store, storeUnavailable, type Usage } from './backend.js';
import type { JobContext } from './context.js';

/** Space that is kept free for each waiting job, so that the store can always take its result. */
const RESERVE_BYTES_PER_JOB = 32 * 1024;
const RETRY_AFTER_SECONDS = 5;
/** Measuring costs as many calls to the store as a submission does, so a busy service does it only this often. */
const SNAPSHOT_LIFETIME_MS = 200;
const WIDE_MARGIN: Load = { jobs: 1000, bytes: 128 * 2 ** 20 };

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

/** How full the store and its queues were at some moment. */
interface Snapshot extends Usage {
  readonly depth: number;
  readonly takenAt: number;
  /** What this process had stored by then. The snapshot certainly includes it. */
  readonly stored: Load;
}

/** Decides whether there is room for more work. */
export class Admission {
  readonly #context: JobContext;
  /** Running totals. Their difference is being stored now, and is counted so that a burst cannot all pass one check. */
  #admitted: Load = { jobs: 0, bytes: 0 };
  #stored: Load = { jobs: 0, bytes: 0 };
  readonly #entering = new Set<Promise<unknown>>();
  #latest?: Snapshot;

  constructor(context: JobContext) {
    this.#context = context;
  }

  /** Calls `enter` to store the load if there is room, and otherwise throws. An upload is a load of no jobs. */
  async admit<Result>(load: Load, enter: () => Promise<Result>): Promise<Result> {
    const { maxWaitingJobs, maxWaitingBytes } = this.#context.limits;
    if (load.jobs > maxWaitingJobs || (load.jobs > 0 && load.bytes > maxWaitingBytes)) {
      const capacity = `${maxWaitingJobs} jobs and ${formatBytes(maxWaitingBytes)}`;
      throw new HgrdError('batch-too-large', `The whole queue holds only ${capacity}. Send less at a time.`);
    }
    if (this.#isPlainlyFree(load)) return this.#enter(load, enter());
    for (;;) {
      const snapshot = await this.#read();
      const refusal = this.#refusal(snapshot, load, load);
      if (refusal) throw refusal;
      // The snapshot may or may not include work that was on its way in. If that decides it, wait and read again.
      if (!this.#refusal(snapshot, load, plus(load, this.#since(snapshot)))) return this.#enter(load, enter());
      await Promise.allSettled(this.#entering);
    }
  }

  async #read(): Promise<Snapshot> {
    const { store, conversions, animations } = this.#context;
    const before = { takenAt: performance.now(), stored: this.#stored };
    const [usage, stills, moving] = await Promise.all([store.usage(), conversions.depth(), animations.depth()]);
    this.#latest = { ...usage, ...before, depth: stills + moving };
    return this.#latest;
  }

  #since({ stored }: Snapshot): Load {
    return plus(this.#admitted, stored, -1);
  }

  /** Whether a fresh snapshot leaves so much room that other processes cannot have used it up since. */
  #isPlainlyFree(load: Load): boolean {
    const snapshot = this.#latest;
    if (!snapshot || performance.now() - snapshot.takenAt > SNAPSHOT_LIFETIME_MS) return false;
    return !this.#refusal(snapshot, load, plus(plus(load, this.#since(snapshot)), WIDE_MARGIN));
  }

  /** `added` is the load and whatever else may be on its way. */
  #refusal({ inputBytes, freeBytes, depth }: Snapshot, load: Load, added: Load): HgrdError | undefined {
    const { maxWaitingJobs, maxWaitingBytes } = this.#context.limits;
    const [jobs, bytes] = [depth + added.jobs, inputBytes + added.bytes];
    if (jobs > maxWaitingJobs) return queueFull(`At most ${maxWaitingJobs} jobs may wait.`);
    // Kept uploads do not drain as jobs do, so they must leave room for them.
    if (load.jobs === 0 && bytes > maxWaitingBytes / 2) return queueFull('There is no room to keep uploads.');
    if (bytes > maxWaitingBytes) return queueFull(`At most ${formatBytes(maxWaitingBytes)} of pictures may wait.`);
    return added.bytes + jobs * RESERVE_BYTES_PER_JOB > freeBytes ? storeUnavailable('no room') : undefined;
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
