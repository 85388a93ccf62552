import { formatBytes } from '../../basics/quote.js';
import { HgrdError } from '../../contract/problems.js';
import { type Store, storeUnavailable } from './backend.js';
import type { JobContext } from './context.js';
import { type Fullness, type Load, RECORD_BYTES, refusalOf, shareOf } from './room.js';

/** Measuring costs as many calls to the store as a submission does, so a busy service does it only this often. */
const SNAPSHOT_LIFETIME_MS = 200;
const WIDE_MARGIN: Load = { jobs: 1000, inputBytes: 128 * 2 ** 20, reserveBytes: 128 * 2 ** 20 };
const NO_LOAD: Load = { jobs: 0, inputBytes: 0, reserveBytes: 0 };

/** Throws if the store is down or full. A full queue still counts as ready: it drains by itself. */
export async function checkReady(store: Store): Promise<void> {
  const { freeBytes } = await store.usage();
  if (freeBytes < RECORD_BYTES) throw storeUnavailable('no room');
}

function plus(first: Load, second: Load, sign: 1 | -1 = 1): Load {
  return {
    jobs: first.jobs + sign * second.jobs,
    inputBytes: first.inputBytes + sign * second.inputBytes,
    reserveBytes: first.reserveBytes + sign * second.reserveBytes,
  };
}

/** How full the store and its queues were at some moment. */
interface Snapshot extends Fullness {
  readonly takenAt: number;
  /** What this process had stored by then. The snapshot certainly includes it. */
  readonly stored: Load;
}

/** Decides whether there is room for more work. */
export class Admission {
  readonly #context: JobContext;
  /** Running totals. Their difference is being stored now, and is counted so that a burst cannot all pass one check. */
  #admitted = NO_LOAD;
  #stored = NO_LOAD;
  readonly #entering = new Set<Promise<unknown>>();
  /** By owner. */
  readonly #latest = new Map<string | undefined, Snapshot>();

  constructor(context: JobContext) {
    this.#context = context;
  }

  /** Calls `enter` to store the load if there is room, and otherwise throws. */
  async admit<Result>(owner: string | undefined, load: Load, enter: () => Promise<Result>): Promise<Result> {
    this.#refuseTooLarge(load);
    if (this.#isPlainlyFree(owner, load)) return this.#enter(load, enter());
    for (;;) {
      const snapshot = await this.#read(owner);
      const refusal = this.#refusal(snapshot, load, NO_LOAD);
      if (refusal) throw refusal;
      // The snapshot may or may not include work that was on its way in. If that decides it, wait and read again.
      if (!this.#refusal(snapshot, load, this.#since(snapshot))) return this.#enter(load, enter());
      await Promise.allSettled(this.#entering);
    }
  }

  /** Waiting would not help such a load. */
  #refuseTooLarge({ jobs, inputBytes }: Load): void {
    const { limits } = this.#context;
    const [maxJobs, maxBytes] = [shareOf(limits, limits.maxWaitingJobs), shareOf(limits, limits.maxWaitingBytes)];
    if (jobs === 0 || (jobs <= maxJobs && inputBytes <= maxBytes)) return;
    const queue = limits.isShared ? "One API key's share of the queue" : 'The whole queue';
    const capacity = `${maxJobs} jobs and ${formatBytes(maxBytes)}`;
    throw new HgrdError('batch-too-large', `${queue} holds only ${capacity}. Send less at a time.`);
  }

  async #read(owner: string | undefined): Promise<Snapshot> {
    const { store, conversions, animations } = this.#context;
    const before = { takenAt: performance.now(), stored: this.#stored };
    const [usage, stills, moving] = await Promise.all([store.usage(owner), conversions.depth(), animations.depth()]);
    const snapshot = { ...usage, ...before, depth: stills + moving };
    this.#latest.set(owner, snapshot);
    return snapshot;
  }

  #since({ stored }: Snapshot): Load {
    return plus(this.#admitted, stored, -1);
  }

  /** Whether a fresh snapshot leaves so much room that other processes cannot have used it up since. */
  #isPlainlyFree(owner: string | undefined, load: Load): boolean {
    const snapshot = this.#latest.get(owner);
    if (!snapshot || performance.now() - snapshot.takenAt > SNAPSHOT_LIFETIME_MS) return false;
    return !this.#refusal(snapshot, load, plus(this.#since(snapshot), WIDE_MARGIN));
  }

  /** `others` is whatever else may be on its way in. To be safe, it is all taken to be the same owner's. */
  #refusal(snapshot: Snapshot, load: Load, others: Load): HgrdError | undefined {
    return refusalOf(this.#context.limits, snapshot, plus(load, others), load.jobs === 0);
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
