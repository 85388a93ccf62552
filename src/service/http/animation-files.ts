import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { OutputFile } from '../../apple2-files/artwork.js';
import { HgrdError } from '../../contract/problems.js';
import { type ConversionPool, laneOf } from '../../runner/pool.js';
import type { Tasks } from '../../runner/tasks.js';

/** How many small files, and how many large ones, may be wanted at once. One caller may have started half of them. */
const PLACES = 16;
const RETRY_AFTER_SECONDS = 5;
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const KEPT_MS = 60_000;

type Order = Tasks['outputFile']['order'];

interface Encoding {
  readonly caller: string;
  readonly lane: string;
  readonly stopping: AbortController;
  readonly file: Promise<OutputFile>;
  clients: number;
}

export interface FileClient {
  readonly caller: string;
  /** Aborts when it no longer wants the file. */
  readonly signal: AbortSignal;
  /** Called if the file must be encoded for it. It may throw to refuse that. */
  pay(): Promise<void>;
}

/**
 * Makes the files of whole animations in another process, for as long as someone waits for them. Each is kept for a
 * minute, because a player asks for one in pieces, and a link that has just been shared is opened by many at once.
 */
export class AnimationFiles {
  readonly #pool: ConversionPool;
  readonly #log: Logger;
  readonly #encodings = new Map<string, Encoding>();
  readonly #kept = new LRUCache<string, OutputFile>({
    maxSize: MAX_KEPT_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length,
    ttl: KEPT_MS,
    ttlAutopurge: true,
  });

  constructor(pool: ConversionPool, log: Logger) {
    this.#pool = pool;
    this.#log = log;
  }

  async make(jobId: string, order: Order, { caller, signal, pay }: FileClient): Promise<OutputFile> {
    const key = JSON.stringify([jobId, order.format, order.artwork.options]);
    if (!this.#kept.has(key) && !this.#encodings.has(key)) await pay();
    const kept = this.#kept.get(key);
    if (kept) return kept;
    signal.throwIfAborted();
    const encoding = this.#encodings.get(key) ?? this.#start(key, jobId, order, caller);
    encoding.clients++;
    try {
      return await new Promise((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        encoding.file.then(resolve, reject);
      });
    } finally {
      if (--encoding.clients === 0) {
        this.#encodings.delete(key);
        encoding.stopping.abort();
      }
    }
  }

  #start(key: string, jobId: string, order: Order, caller: string): Encoding {
    const lane = laneOf({ task: 'outputFile', order });
    const ahead = [...this.#encodings.values()].filter((other) => other.lane === lane);
    if (ahead.filter((other) => other.caller === caller).length >= PLACES / 2) {
      const detail = `You are waiting for ${PLACES / 2} animations to be encoded already. Try again when one has come.`;
      throw new HgrdError('rate-limited', detail, { retryAfterSeconds: 1 });
    }
    if (ahead.length >= PLACES) {
      const detail = 'Too many animations are being encoded. Try again shortly.';
      throw new HgrdError('unavailable', detail, { cause: 'encoder busy', retryAfterSeconds: RETRY_AFTER_SECONDS });
    }
    this.#log.info({ job: jobId, format: order.format }, 'encoding');
    const stopping = new AbortController();
    const file = this.#pool.run('outputFile', order, { signal: stopping.signal }).then((made) => {
      this.#kept.set(key, made);
      return made;
    });
    const encoding = { caller, lane, stopping, file, clients: 0 };
    this.#encodings.set(key, encoding);
    return encoding;
  }
}
