import { once } from 'node:events';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import type { Backend } from '../backend.js';
import { BullQueue } from './bull-queue.js';
import { RedisStore } from './redis-store.js';

const RECONNECT_MS = 250;
const FIRST_CONNECTION_MS = 2000;
/** Under a second, so that a Redis that hangs is refused as promptly as one that is down. */
const PROBE_TIMEOUT_MS = 900;
const COMMAND_TIMEOUT_MS = 15_000;
const TIDY_INTERVAL_MS = 2000;

const FAIL_FAST: RedisOptions = { enableOfflineQueue: false, maxRetriesPerRequest: 0 };

/** Logs each outage once, however many times reconnecting fails. */
function logOutages(redis: Redis, log: Logger): void {
  let isDown = false;
  redis.on('error', (error: Error) => {
    if (!isDown) log.error({ reason: error.message }, 'Redis cannot be reached');
    isDown = true;
  });
  redis.on('ready', () => {
    if (isDown) log.info('Redis is back');
    isDown = false;
  });
}

/** Opens even while Redis is down, and recovers by itself. */
export async function openRedisBackend(url: string, log: Logger): Promise<Backend> {
  const opened: Redis[] = [];
  const connect = (options: RedisOptions): Redis => {
    const redis = new Redis(url, { retryStrategy: () => RECONNECT_MS, keepAlive: 10_000, ...options });
    opened.push(redis.on('error', () => {}));
    return redis;
  };
  const connectWorker = (): Redis => connect({ maxRetriesPerRequest: null });

  const main = connect({ ...FAIL_FAST, commandTimeout: COMMAND_TIMEOUT_MS });
  const probe = connect({ ...FAIL_FAST, commandTimeout: PROBE_TIMEOUT_MS });
  const store = new RedisStore({ main, probe, subscriber: connect({ ...FAIL_FAST, autoResubscribe: false }) });
  logOutages(main, log);
  const signal = AbortSignal.timeout(FIRST_CONNECTION_MS);
  await Promise.allSettled(opened.map((redis) => once(redis, 'ready', { signal })));

  const queues = ['conversions', 'animations', 'deliveries'].map((name) => new BullQueue(name, main, connectWorker));
  const [conversions, animations, deliveries] = queues;
  // Reading the usage also strikes expired inputs from the ledger.
  const tidy = (): unknown => Promise.allSettled([...queues.map((queue) => queue.tidy()), store.usage()]);
  const tidying = setInterval(tidy, TIDY_INTERVAL_MS);
  return {
    store,
    conversions,
    animations,
    deliveries,
    sharedCounters: probe,
    async close(): Promise<void> {
      clearInterval(tidying);
      await Promise.allSettled(queues.map((queue) => queue.close()));
      for (const redis of opened) redis.disconnect();
    },
  };
}
