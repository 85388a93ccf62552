import { Queue as Bull } from 'bullmq';
import { type Consumer, type Handler, type Key, orUnavailable, type Queue, RETRY_AFTER_ERROR_MS } from '../backend.js';
import { consumeBull, WITHOUT_END } from './bull-consumer.js';
import type { Connections } from './connections.js';
import type { FaultLog } from './fault-log.js';
import { KEY_PREFIX } from './redis-store.js';

const QUEUE_PREFIX = `${KEY_PREFIX}:queue`;

/** BullMQ's ids may not hold a colon. */
function jobIdOf(key: Key): string {
  return key.replace(':', '-');
}

export class BullQueue implements Queue {
  readonly #queue: Bull<{ key: Key }>;
  readonly #connections: Connections;
  readonly #faults: FaultLog;
  readonly #lockMs: number;

  constructor(name: string, connections: Connections, faults: FaultLog, lockMs: number) {
    this.#lockMs = lockMs;
    this.#connections = connections;
    this.#faults = faults;
    this.#queue = new Bull(name, {
      connection: connections.main,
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
    const source = { name: this.#queue.name, prefix: QUEUE_PREFIX, faults: this.#faults, lockMs: this.#lockMs };
    return consumeBull({ ...source, connection: this.#connections.patient() }, concurrency, handler);
  }

  /** Where BullMQ logs events, which would outlive the jobs. */
  get eventsKey(): string {
    return this.#queue.keys.events;
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
