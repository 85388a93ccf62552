import { mkdirSync, readdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import PQueue from 'p-queue';
import {
  type Consumer,
  type Handler,
  type Key,
  type Queue,
  RETRY_AFTER_ERROR_MS,
  storeUnavailable,
} from '../backend.js';

const MARKER = /^(\d+)\.(single|bulk)\.(\w+)\.([\w-]+)$/;

interface QueuedKey {
  readonly key: Key;
  readonly isBulk: boolean;
  readonly marker: string;
  isRunning: boolean;
}

/** A p-queue whose contents outlive the process as empty files, named by order, lane and key. */
export class FileQueue implements Queue {
  readonly #directory: string;
  readonly #tasks = new PQueue({ autoStart: false });
  readonly #items = new Map<Key, QueuedKey>();
  #handler?: Handler;
  #lastOrder = 0;

  constructor(directory: string) {
    this.#directory = directory;
    mkdirSync(directory, { recursive: true, mode: 0o700 });
    const markers = readdirSync(directory).flatMap((name) => (MARKER.test(name) ? [name.split('.')] : []));
    for (const parts of markers.sort(([a], [b]) => Number(a) - Number(b))) {
      const [order, lane, kind, id] = parts;
      this.#lastOrder = Number(order);
      this.#admit(`${kind}:${id}` as Key, lane === 'bulk', join(directory, parts.join('.')));
    }
  }

  async add(keys: readonly Key[], lane?: 'bulk'): Promise<void> {
    for (const key of keys) {
      if (this.#items.has(key)) continue;
      const marker = join(this.#directory, `${++this.#lastOrder}.${lane ?? 'single'}.${key.replace(':', '.')}`);
      try {
        writeFileSync(marker, '');
      } catch (error) {
        throw storeUnavailable(error);
      }
      this.#admit(key, lane === 'bulk', marker);
    }
  }

  async remove(key: Key): Promise<void> {
    const item = this.#items.get(key);
    if (item && !item.isRunning) this.#forget(item);
  }

  async depth(): Promise<number> {
    return this.#items.size - this.#tasks.pending;
  }

  consume(concurrency: number, handler: Handler): Consumer {
    this.#handler = handler;
    this.#tasks.concurrency = concurrency;
    this.#tasks.start();
    return {
      stop: () => {
        this.#tasks.pause();
        return this.#tasks.onPendingZero();
      },
    };
  }

  #admit(key: Key, isBulk: boolean, marker: string): void {
    const item = { key, isBulk, marker, isRunning: false };
    this.#items.set(key, item);
    this.#schedule(item);
  }

  #schedule(item: QueuedKey): void {
    void this.#tasks.add(() => this.#run(item), { priority: item.isBulk ? 0 : 1 });
  }

  async #run(item: QueuedKey): Promise<void> {
    if (this.#items.get(item.key) !== item) return;
    item.isRunning = true;
    const again = await this.#handler?.(item.key).catch(() => ({ retryInMs: RETRY_AFTER_ERROR_MS }));
    item.isRunning = false;
    if (again) setTimeout(() => this.#schedule(item), again.retryInMs).unref();
    else this.#forget(item);
  }

  #forget(item: QueuedKey): void {
    this.#items.delete(item.key);
    try {
      unlinkSync(item.marker);
    } catch {
      // A marker that stays only hands its key to an idempotent handler once more.
    }
  }
}
