import { EventEmitter } from 'node:events';
import { existsSync, mkdirSync, readdirSync, rmSync, statfsSync } from 'node:fs';
import { opendir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import {
  ENTRY_KINDS,
  type Entry,
  isWatchable,
  type Key,
  type Store,
  storeUnavailable,
  type Usage,
} from '../backend.js';
import { Draft, TEMPORARY_SUFFIX } from './draft.js';
import { readEntry, readEntrySync, readTextSync, removeEntrySync } from './entry-file.js';

const MAX_SYNCHRONOUS_BYTES = 512 * 1024;

/** A store in a directory: a folder for each kind of entry, and a file for each entry. */
export class FileStore implements Store {
  readonly #directory: string;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #inputSizes = new Map<Key, number>();
  #inputBytes = 0;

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
        else if (kind === 'input') this.#account(key, (await stat(this.#pathOf(key))).size);
      }
    }
  }

  async read(key: Key): Promise<string | undefined> {
    try {
      return readTextSync(this.#pathOf(key));
    } catch (error) {
      throw storeUnavailable(error);
    }
  }

  async readData(key: Key): Promise<Uint8Array | undefined> {
    const isLarge = (this.#inputSizes.get(key) ?? 0) > MAX_SYNCHRONOUS_BYTES;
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
      if (isLarge) await draft.write(entry);
      // Asking is several times cheaper than failing to open.
      const current = expected === undefined && !existsSync(path) ? undefined : readEntrySync(path);
      if (current?.text !== expected) {
        draft.discard();
        return false;
      }
      if (!isLarge) draft.writeSync({ ...entry, data: entry.data ?? current?.data });
      draft.commit(entry.expiresAt);
    } catch (error) {
      draft.discard();
      throw storeUnavailable(error);
    }
    if (entry.data && key.startsWith('input:')) this.#account(key, entry.data.length);
    if (isWatchable(key)) this.#changes.emit(key);
    return true;
  }

  async remove(key: Key): Promise<void> {
    try {
      removeEntrySync(this.#pathOf(key));
    } catch (error) {
      throw storeUnavailable(error);
    }
    this.#account(key, 0);
    if (isWatchable(key)) this.#changes.emit(key);
  }

  watch(key: Key, wake: () => void): () => void {
    this.#changes.on(key, wake);
    return () => this.#changes.off(key, wake);
  }

  async usage(): Promise<Usage> {
    try {
      const { bavail, bsize } = statfsSync(this.#directory);
      return { inputBytes: this.#inputBytes, freeBytes: bavail * bsize };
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
        if (status && status.mtimeMs <= Date.now() && readTextSync(this.#pathOf(key)) === undefined) {
          await this.remove(key);
        }
      }
    }
    return count;
  }

  #account(key: Key, bytes: number): void {
    this.#inputBytes += bytes - (this.#inputSizes.get(key) ?? 0);
    if (bytes > 0) this.#inputSizes.set(key, bytes);
    else this.#inputSizes.delete(key);
  }

  #pathOf(key: Key): string {
    return join(this.#directory, ...key.split(':'));
  }
}
