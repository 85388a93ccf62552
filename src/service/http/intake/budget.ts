import { HgrdError } from '../../../contract/problems.js';

/** A small picture never waits behind large ones. A request that states no size is taken for small up to here. */
const SMALL_BYTES = 256 * 1024;

/** One request's part of the budget. */
export interface Share {
  /** Counts more bytes as held. If there is no room for them yet, it returns a promise to wait for. */
  makeRoom(bytes: number): Promise<void> | undefined;
}

interface Holder {
  readonly allowance: number;
  bytes: number;
  waitedMs: number;
  waiting?: { readonly bytes: number; readonly since: number; readonly timer: NodeJS.Timeout; proceed(): void };
}

export function tooManyUploads(): HgrdError {
  const detail = 'Too many large uploads are arriving at once. Try again shortly.';
  return new HgrdError('unavailable', detail, { cause: 'MAX_BYTES_IN_FLIGHT', retryAfterSeconds: 5 });
}

/**
 * Bounds the memory that uploads take. Bytes count as they arrive, not as they are announced, so a slow sender holds
 * only what it has sent. Half-read uploads could then fill the budget and all wait for each other, so one at a time
 * may overdraw it.
 */
export class UploadBudget {
  readonly #maxBytes: number;
  readonly #maxWaitMs: number;
  /** Oldest first. */
  readonly #holders = new Set<Holder>();
  #heldBytes = 0;
  #overdrawing?: Holder;

  constructor(maxBytes: number, maxWaitMs: number) {
    this.#maxBytes = maxBytes;
    this.#maxWaitMs = maxWaitMs;
  }

  /** Whatever `work` has taken is given back when it ends. */
  async lend<Result>(statedBytes: number, work: (share: Share) => Promise<Result>): Promise<Result> {
    const holder: Holder = { bytes: 0, waitedMs: 0, allowance: statedBytes > SMALL_BYTES ? 0 : SMALL_BYTES };
    this.#holders.add(holder);
    try {
      return await work({ makeRoom: (bytes) => (this.#take(holder, bytes) ? undefined : this.#wait(holder, bytes)) });
    } finally {
      this.#release(holder);
    }
  }

  #take(holder: Holder, bytes: number): boolean {
    // A reader can still be unwinding after its request has been refused.
    if (!this.#holders.has(holder)) return true;
    if (holder.bytes + bytes > holder.allowance && this.#heldBytes + bytes > this.#maxBytes) {
      this.#overdrawing ??= holder;
      if (this.#overdrawing !== holder) return false;
    }
    holder.bytes += bytes;
    this.#heldBytes += bytes;
    return true;
  }

  #wait(holder: Holder, bytes: number): Promise<void> {
    return new Promise((proceed, refuse) => {
      const timer = setTimeout(
        () => {
          holder.waiting = undefined;
          refuse(tooManyUploads());
        },
        Math.max(0, this.#maxWaitMs - holder.waitedMs),
      );
      holder.waiting = { bytes, since: performance.now(), timer, proceed };
    });
  }

  #release(holder: Holder): void {
    clearTimeout(holder.waiting?.timer);
    this.#holders.delete(holder);
    this.#heldBytes -= holder.bytes;
    if (this.#overdrawing === holder || this.#heldBytes <= this.#maxBytes) this.#overdrawing = undefined;
    for (const other of this.#holders) {
      const { waiting } = other;
      if (!waiting || !this.#take(other, waiting.bytes)) continue;
      other.waiting = undefined;
      other.waitedMs += performance.now() - waiting.since;
      clearTimeout(waiting.timer);
      waiting.proceed();
    }
  }
}
