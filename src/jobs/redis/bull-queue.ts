import { Queue as Bull, DelayedError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Consumer, type Handler, type Key, orUnavailable, type Queue, RETRY_AFTER_ERROR_MS } from '../backend.js';
import { PREFIX } from './redis-store.js';

const QUEUE_PREFIX = `${PREFIX}:queue`;
/** A dead worker's jobs go to another after its lock runs out and the next check notices. */
const LOCK_MS = 8000;
const STALLED_CHECK_MS = 2000;
/** BullMQ never gives up: the handlers count tries in the store, where the caller can see the outcome. */
const WITHOUT_END = 1e9;

/** BullMQ's ids may not hold a colon. */
function jobIdOf(key: Key): string {
  return key.replace(':', '-');
}

export class BullQueue implements Queue {
  readonly #queue: Bull<{ key: Key }>;
  readonly #connection: Redis;
  readonly #connectWorker: () => Redis;

  /** `connection` fails at once while Redis is down; what `connectWorker` gives waits for it. */
  constructor(name: string, connection: Redis, connectWorker: () => Redis) {
    this.#connection = connection;
    this.#connectWorker = connectWorker;
    this.#queue = new Bull(name, {
      connection,
      prefix: QUEUE_PREFIX,
      skipWaitingForReady: true,
      skipVersionCheck: true,
      skipMetasUpdate: true,
      defaultJobOptions: {
        removeOnComplete: true,
        removeOnFail: true,
        attempts: WITHOUT_END,
        backoff: { type: 'fixed', delay: RETRY_AFTER_ERROR_MS },
        stackTraceLimit: 1,
      },
    });
    // The connection reports its own errors.
    this.#queue.on('error', () => {});
  }

  async add(keys: readonly Key[], lane?: 'bulk'): Promise<void> {
    // Jobs with no priority run before all jobs with one.
    const priority = lane === 'bulk' ? 1 : undefined;
    await orUnavailable(
      Promise.all(keys.map((key) => this.#queue.add('work', { key }, { jobId: jobIdOf(key), priority }))),
    );
  }

  async remove(key: Key): Promise<void> {
    await orUnavailable(this.#queue.remove(jobIdOf(key)));
  }

  depth(): Promise<number> {
    return orUnavailable(this.#queue.count());
  }

  consume(concurrency: number, handler: Handler): Consumer {
    const running = new Set<Promise<unknown>>();
    const connection = this.#connectWorker();
    const worker = new Worker<{ key: Key }>(
      this.#queue.name,
      async (job, token) => {
        const handling = handler(job.data.key);
        running.add(handling);
        const again = await handling.finally(() => running.delete(handling));
        if (!again) return;
        await job.moveToDelayed(Date.now() + Math.ceil(again.retryInMs), token);
        throw new DelayedError();
      },
      {
        connection,
        prefix: QUEUE_PREFIX,
        concurrency,
        lockDuration: LOCK_MS,
        lockRenewTime: LOCK_MS / 4,
        stalledInterval: STALLED_CHECK_MS,
        maxStalledCount: WITHOUT_END,
        runRetryDelay: RETRY_AFTER_ERROR_MS,
      },
    );
    worker.on('error', () => {});
    return {
      async stop(): Promise<void> {
        // A polite close waits for Redis, for ever if it is down.
        await worker.close(connection.status !== 'ready');
        await Promise.allSettled(running);
      },
    };
  }

  /** Drops BullMQ's log of events, which nothing here reads and which would otherwise outlive the jobs. */
  async tidy(): Promise<void> {
    await this.#connection.del(this.#queue.keys.events);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
