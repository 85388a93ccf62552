import { LRUCache } from 'lru-cache';
import type { Key, Store } from '../jobs/backend.js';

const MAX_COUNT = 32;
const MAX_BYTES = 2 ** 20;
const MAX_AGE_MS = 60_000;

/**
 * A preview is twenty times the size of the bytes that it shows, so a worker leaves only its latest few in the
 * store, for the request that usually follows at once. Any other is drawn again from the bytes.
 */
export class RecentPreviews {
  readonly #store: Store;
  readonly #stored = new LRUCache<Key, true>({
    max: MAX_COUNT,
    dispose: (_, key) => void this.#store.remove(key).catch(() => {}),
  });

  constructor(store: Store) {
    this.#store = store;
  }

  /** Never fails, as nothing depends on it. */
  async keep(id: string, data: Uint8Array, resultTtlMs: number): Promise<void> {
    if (data.length > MAX_BYTES) return;
    const expiresAt = Date.now() + Math.min(MAX_AGE_MS, resultTtlMs);
    this.#stored.set(`preview:${id}`, true);
    await this.#store.swap(`preview:${id}`, undefined, { text: 'preview', data, expiresAt }).catch(() => {});
  }
}
