import { HgrdError } from '../../contract/problems.js';

export const ENTRY_KINDS = ['job', 'batch', 'input', 'preview', 'claim', 'receiver', 'secret'] as const;

/** The id is letters, digits and dashes. */
export type Key = `${(typeof ENTRY_KINDS)[number]}:${string}`;

/** Only the changes of records are announced: each announcement wakes every process. */
export function isWatchable(key: Key): boolean {
  return key.startsWith('job:') || key.startsWith('batch:');
}

/** What stored bytes are counted as: pictures that wait, room kept for a job's result, or finished jobs. */
export const ACCOUNTS = ['input', 'reserve', 'result'] as const;
export type Account = (typeof ACCOUNTS)[number];

/** What an entry counts for, until it is removed or expires. */
export interface Charge {
  readonly account: Account;
  readonly bytes: number;
  /** A digest of the API key whose share it comes out of. */
  readonly owner?: string;
}

export interface Entry {
  readonly text: string;
  /** Left out, the entry keeps the bytes it has. */
  readonly data?: Uint8Array;
  /** Milliseconds since the epoch. Left out, the entry never expires. */
  readonly expiresAt?: number;
  /** Left out, the entry keeps the charge it has. */
  readonly charge?: Charge;
}

/** The bytes that are charged to each account. */
export type Totals = Readonly<Record<Account, number>>;

export interface Usage {
  readonly all: Totals;
  /** The part that is charged to the owner who was asked about. Each of its unfinished `jobs` has one reserve. */
  readonly own: Totals & { readonly jobs: number };
  readonly freeBytes: number;
}

/** Holds all the state of the service. Every method fails with `unavailable` if the store is down or full. */
export interface Store {
  read(key: Key): Promise<string | undefined>;
  readData(key: Key): Promise<Uint8Array | undefined>;
  /** Writes atomically, if the entry's text is still `expected`, or it is still absent. */
  swap(key: Key, expected: string | undefined, entry: Entry): Promise<boolean>;
  remove(key: Key): Promise<void>;
  /** Calls `wake` after a job or a batch may have changed, in any process. Returns a function that stops that. */
  watch(key: Key, wake: () => void): () => void;
  /** Fails quickly when the store is down. */
  usage(owner?: string): Promise<Usage>;
}

/** To be called again with the same key, it resolves to a delay. If it throws, the delay is `RETRY_AFTER_ERROR_MS`. */
export type Handler = (key: Key) => Promise<{ retryInMs: number } | undefined>;

export const RETRY_AFTER_ERROR_MS = 1000;

export interface Consumer {
  /** Takes no more keys, and waits for the handlers that are running. */
  stop(): Promise<void>;
}

/** A durable set of keys, each handed to a handler at least once. */
export interface Queue {
  /** A key that is already there is ignored. `bulk` keys wait until no others do. */
  add(keys: readonly Key[], lane?: 'bulk'): Promise<void>;
  /** Drops a key, unless it is being handled. */
  remove(key: Key): Promise<void>;
  /** How many keys wait, now or for a retry. */
  depth(): Promise<number>;
  consume(concurrency: number, handler: Handler): Consumer;
}

export interface Backend {
  readonly store: Store;
  readonly conversions: Queue;
  /** Conversions that take long, kept apart so that they hold up no single picture. */
  readonly animations: Queue;
  readonly deliveries: Queue;
  /** A Redis client on which API processes share their rate limits. */
  readonly sharedCounters?: object;
  close(): Promise<void>;
}

/** Fails unless the store takes a write and publishes it, as a submission needs. The entry expires at once. */
export async function proveWritable(store: Store): Promise<void> {
  await store.swap('job:ready', undefined, { text: 'ready', expiresAt: 1 });
  await store.remove('job:ready');
}

export function storeUnavailable(cause: unknown): HgrdError {
  const detail = 'The job store is full or cannot be reached. Try again shortly.';
  return new HgrdError('unavailable', detail, { cause, retryAfterSeconds: 2 });
}

export async function orUnavailable<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    throw storeUnavailable(error);
  }
}
