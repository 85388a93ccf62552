import { setTimeout as sleep } from 'node:timers/promises';
import { DelayedError, type Job, RedisConnection, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { type Consumer, type Handler, type Key, RETRY_AFTER_ERROR_MS } from '../backend.js';
import { SILENCE_MS } from './connections.js';
import type { FaultLog } from './fault-log.js';

/** A blocking wait for work must end well before the socket's timeout. */
const BLOCK_SECONDS = SILENCE_MS / 2000;
const CLOSE_MS = 2000;
/** BullMQ never gives up: the handlers count tries in the store, where the caller can see the outcome. */
export const WITHOUT_END = 1e9;

// What BullMQ assumes when it may not ask. For an older Redis it would round every short delay up to a second.
RedisConnection.minimumVersion = '6.2.0';

/** BullMQ backs off only when Redis is down. When Redis is full or read-only, it would retry at once. */
class BackingOffWorker extends Worker<{ key: Key }> {
  override get maximumBlockTimeout(): number {
    return BLOCK_SECONDS;
  }

  override delay(
    ...[milliseconds = RETRY_AFTER_ERROR_MS, abortController]: Parameters<Worker['delay']>
  ): Promise<void> {
    return super.delay(milliseconds, abortController);
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job<{ key: Key }>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (!this.closing) await this.delay();
      throw error;
    }
  }
}

interface QueueConnection {
  readonly name: string;
  readonly prefix: string;
  /** Its commands must wait while Redis is down. */
  readonly connection: Redis;
  readonly faults: FaultLog;
  /** A dead worker's jobs go to another once its locks run out and the next check notices. */
  readonly lockMs: number;
}

export function consumeBull(
  { name, prefix, connection, faults, lockMs }: QueueConnection,
  concurrency: number,
  handler: Handler,
): Consumer {
  const running = new Set<Promise<unknown>>();
  const run = async (job: Job<{ key: Key }>, token?: string): Promise<void> => {
    const handling = handler(job.data.key);
    running.add(handling);
    const again = await handling.finally(() => running.delete(handling));
    if (!again) return;
    await job.moveToDelayed(Date.now() + Math.ceil(again.retryInMs), token);
    throw new DelayedError();
  };
  const worker = new BackingOffWorker(name, run, {
    connection,
    prefix,
    concurrency,
    skipVersionCheck: true,
    drainDelay: BLOCK_SECONDS,
    lockDuration: lockMs,
    lockRenewTime: lockMs / 4,
    stalledInterval: lockMs / 4,
    maxStalledCount: WITHOUT_END,
    runRetryDelay: RETRY_AFTER_ERROR_MS,
  });
  // The connections report their own errors.
  worker.on('error', (error) => error.name === 'ReplyError' && faults.report(error));
  return {
    async stop(): Promise<void> {
      // A graceful close waits for ever if Redis has gone. Forcing it is safe: at worst an entry is handled twice.
      const closed = worker.close(connection.status !== 'ready');
      do {
        await Promise.allSettled(running);
        await Promise.race([closed, sleep(CLOSE_MS, undefined, { ref: false })]);
      } while (running.size > 0);
    },
  };
}
