import type { JobFormat } from '../contract/formats.js';
import { HgrdError } from '../contract/problems.js';
import { type Finished, outputFile } from '../convert/outputs.js';
import type { ConversionPool } from '../convert/pool.js';
import type { OutputFile } from '../formats/artwork.js';

const MAX_WAITING = 16;
const MAX_KEPT_BYTES = 64 * 2 ** 20;
const KEPT_MS = 60_000;

function takesSeconds(format: JobFormat, { delaysMs, options }: Finished): boolean {
  return delaysMs !== undefined && options.frame === undefined && format !== 'bin' && format !== 'png';
}

/**
 * Makes the files of whole animations in another process. Each is kept for a minute, because a player asks for one
 * in pieces, and a link that has just been shared is opened by many at once.
 */
export class AnimationFiles {
  readonly #pool: ConversionPool;
  readonly #files = new Map<string, Promise<OutputFile>>();
  #waiting = 0;
  #keptBytes = 0;

  constructor(pool: ConversionPool) {
    this.#pool = pool;
  }

  /** Any other file is made on the spot. */
  async make(jobId: string, format: JobFormat, finished: Finished): Promise<OutputFile> {
    if (!takesSeconds(format, finished)) return outputFile(format, finished);
    const key = JSON.stringify([jobId, format, finished.options]);
    return this.#files.get(key) ?? this.#start(key, format, finished);
  }

  #start(key: string, format: JobFormat, finished: Finished): Promise<OutputFile> {
    if (this.#waiting === MAX_WAITING) {
      const detail = 'Too many animations are being encoded. Try again shortly.';
      throw new HgrdError('unavailable', detail, { cause: 'encoder busy', retryAfterSeconds: 5 });
    }
    this.#waiting++;
    const file = this.#pool.run('outputFile', { format, finished }).finally(() => this.#waiting--);
    this.#files.set(key, file);
    file.then(
      ({ bytes }) => this.#keep(key, bytes.length),
      () => this.#files.delete(key),
    );
    return file;
  }

  #keep(key: string, size: number): void {
    const forget = (): void => {
      this.#files.delete(key);
      this.#keptBytes -= size;
    };
    this.#keptBytes += size;
    if (this.#keptBytes > MAX_KEPT_BYTES) forget();
    else setTimeout(forget, KEPT_MS).unref();
  }
}
