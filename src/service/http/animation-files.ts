import { LRUCache } from 'lru-cache';
import type { Artwork, OutputFile } from '../../apple2-files/artwork.js';
import type { JobFormat } from '../../contract/formats.js';
import { HgrdError } from '../../contract/problems.js';
import { outputFile } from '../../runner/outputs.js';
import type { ConversionPool } from '../../runner/pool.js';
import type { Tasks } from '../../runner/tasks.js';

const MAX_WAITING = 16;
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const KEPT_MS = 60_000;

function takesSeconds(format: JobFormat, { delaysMs, options }: Artwork): boolean {
  return delaysMs !== undefined && options.frame === undefined && format !== 'bin' && format !== 'png';
}

/**
 * Makes the files of whole animations in another process. Each is kept for a minute, because a player asks for one
 * in pieces, and a link that has just been shared is opened by many at once.
 */
export class AnimationFiles {
  readonly #pool: ConversionPool;
  readonly #files = new LRUCache<string, OutputFile, Tasks['outputFile']['order']>({
    maxSize: MAX_KEPT_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length,
    ttl: KEPT_MS,
    ttlAutopurge: true,
    ignoreFetchAbort: true,
    fetchMethod: (_key, _stale, { context }) => this.#encode(context),
  });
  #waiting = 0;

  constructor(pool: ConversionPool) {
    this.#pool = pool;
  }

  /** Any other file is made on the spot. */
  async make(jobId: string, format: JobFormat, artwork: Artwork): Promise<OutputFile> {
    if (!takesSeconds(format, artwork)) return outputFile(format, artwork);
    const key = JSON.stringify([jobId, format, artwork.options]);
    return this.#files.forceFetch(key, { context: { format, artwork } });
  }

  async #encode(order: Tasks['outputFile']['order']): Promise<OutputFile> {
    if (this.#waiting === MAX_WAITING) {
      const detail = 'Too many animations are being encoded. Try again shortly.';
      throw new HgrdError('unavailable', detail, { cause: 'encoder busy', retryAfterSeconds: 5 });
    }
    this.#waiting++;
    return this.#pool.run('outputFile', order).finally(() => this.#waiting--);
  }
}
