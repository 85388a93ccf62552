import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Backend } from '../backend.js';
import { FileQueue } from './file-queue.js';
import { FileStore } from './file-store.js';
import { takeOwnership } from './ownership.js';

const MIN_SWEEP_INTERVAL_MS = 1000;
const MAX_SWEEP_INTERVAL_MS = 600_000;
/** Far longer than it takes to look at an entry, so that a large store costs little to keep tidy. */
const REST_MS_PER_ENTRY = 20;

async function keepSweeping(store: FileStore, log: Logger, signal: AbortSignal): Promise<void> {
  let restMs = MIN_SWEEP_INTERVAL_MS;
  while (await sleep(restMs, true, { signal, ref: false }).catch(() => false)) {
    const count = await store.sweep(signal).catch((err: unknown) => log.error({ err }, 'could not sweep the store'));
    restMs = Math.min(Math.max(MIN_SWEEP_INTERVAL_MS, (count ?? 0) * REST_MS_PER_ENTRY), MAX_SWEEP_INTERVAL_MS);
  }
}

export async function openEmbeddedBackend(directory: string, log: Logger): Promise<Backend> {
  const store = new FileStore(directory);
  const release = await takeOwnership(directory);
  await store.recover();
  const closing = new AbortController();
  const sweeping = keepSweeping(store, log, closing.signal);
  return {
    store,
    conversions: new FileQueue(join(directory, 'queue', 'conversions')),
    animations: new FileQueue(join(directory, 'queue', 'animations')),
    deliveries: new FileQueue(join(directory, 'queue', 'deliveries')),
    async close(): Promise<void> {
      closing.abort();
      await sweeping;
      release();
    },
  };
}
