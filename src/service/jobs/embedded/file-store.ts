import { EventEmitter } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, statfsSync } from 'node:fs';
import { opendir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type Charge,
  ENTRY_KINDS,
  type Entry,
  isWatchable,
  type Key,
  type Store,
  storeUnavailable,
  type Usage,
} from '../backend.js';
import { Draft, TEMPORARY_SUFFIX } from './draft.js';
import { readEntry, readEntrySync, readHeadSync, removeEntrySync } from './entry-file.js';
import { retryWhileHeld } from './held-file.js';
import { Ledger } from './ledger.js';

const MAX_SYNCHRONOUS_BYTES = 512 * 1024;

/** A store in a directory: a folder for each kind of entry, and a file for each entry. */
export class FileStore implements Store {
  readonly #directory: string;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #ledger = new Ledger();

  constructor(directory: string) {
    this.#directory = directory;
    for (const kind of ENTRY_KINDS) mkdirSync(join(directory, kind), { recursive: true, mode: 0o700 });
  }

  /** Takes up what the last owner left. Only the directory's owner may call it, before any write. */
  async recover(): Promise<void> {
    for (const kind of ENTRY_KINDS) {
      for (const name of readdirSync(join(this.#directory, kind))) {
        const key: Key = `${kind}:${name}`;
        if (name.endsWith(TEMPORARY_SUFFIX)) rmSync(this.#pathOf(key));
        else this.#ledger.set(key, await this.#storedCharge(key));
      }
    }
  }

  async read(key: Key): Promise<string | undefined> {
    try {
      return readHeadSync(this.#pathOf(key))?.text;
    } catch (error) {
      throw storeUnavailable(error);
    }
  }

  async readData(key: Key): Promise<Uint8Array | undefined> {
    const isLarge = (this.#ledger.get(key)?.bytes ?? 0) > MAX_SYNCHRONOUS_BYTES;
    try {
      return (isLarge ? await readEntry(this.#pathOf(key)) : readEntrySync(this.#pathOf(key)))?.data;
    } catch (error) {
      throw storeUnavailable(error);
    }
  }

  async swap(key: Key, expected: string | undefined, entry: Entry): Promise<boolean> {
    const path = this.#pathOf(key);
    const draft = new Draft(path);
    try {
      const isLarge = (entry.data?.length ?? 0) > MAX_SYNCHRONOUS_BYTES;
      if (isLarge) await draft.write({ ...entry, charge: entry.charge ?? this.#ledger.get(key) });
      // The comparison is made again at each try, so that nothing can come between it and the rename.
      const isSwapped = await retryWhileHeld(() => {
        // Asking is several times cheaper than failing to open.
        const current = expected === undefined && !existsSync(path) ? undefined : readEntrySync(path);
        if (current?.text !== expected) return false;
        const charge = entry.charge ?? current?.charge;
        if (!isLarge) draft.writeSync({ ...entry, charge, data: entry.data ?? current?.data });
        draft.commit(entry.expiresAt);
        this.#ledger.set(key, charge);
        return true;
      });
      if (!isSwapped) {
        draft.discard();
        return false;
      }
    } catch (error) {
      draft.discard();
      throw storeUnavailable(error);
    }
    if (isWatchable(key)) this.#changes.emit(key);
    return true;
  }

  async remove(key: Key): Promise<void> {
    try {
      await retryWhileHeld(() => {
        removeEntrySync(this.#pathOf(key));
        this.#ledger.set(key, undefined);
      });
    } catch (error) {
      throw storeUnavailable(error);
    }
    if (isWatchable(key)) this.#changes.emit(key);
  }

  watch(key: Key, wake: () => void): () => void {
    this.#changes.on(key, wake);
    return () => this.#changes.off(key, wake);
  }

  async usage(owner?: string): Promise<Usage> {
    try {
      const { bavail, bsize } = statfsSync(this.#directory);
      return { ...this.#ledger.totals(owner), freeBytes: bavail * bsize };
    } catch (error) {
      throw storeUnavailable(error);
    }
  }

  /** Deletes the files of expired entries. Returns how many it looked at. */
  async sweep(signal: AbortSignal): Promise<number> {
    let count = 0;
    for (const kind of ENTRY_KINDS) {
      for await (const { name } of await opendir(join(this.#directory, kind))) {
        if (signal.aborted) return count;
        count++;
        if (name.endsWith(TEMPORARY_SUFFIX)) continue;
        const key: Key = `${kind}:${name}`;
        const status = await stat(this.#pathOf(key)).catch(() => undefined);
        // The time is only a hint, because copying the directory resets it.
        if (status && status.mtimeMs <= Date.now() && readHeadSync(this.#pathOf(key)) === undefined) {
          await this.remove(key);
        }
      }
    }
    return count;
  }

  /** Version 1 stored no charges, and counted an input by the size of its file. */
  async #storedCharge(key: Key): Promise<Charge | undefined> {
    const charge = readHeadSync(this.#pathOf(key))?.charge;
    if (charge || !key.startsWith('input:')) return charge;
    return { account: 'input', bytes: (await stat(this.#pathOf(key))).size };
  }

  #pathOf(key: Key): string {
    return join(this.#directory, ...key.split(':'));
  }
}
