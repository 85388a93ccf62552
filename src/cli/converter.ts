import { areaOf } from '../basics/geometry.js';
import { asBuffer } from '../codecs/headers/bytes.js';
import { formatOf } from '../codecs/headers/signatures.js';
import { headerSize } from '../codecs/headers/size.js';
import { isAnimated } from '../contract/options/animation.js';
import { HgrdError } from '../contract/problems.js';
import type { ClipOutline } from '../pipeline/clip.js';
import type { ProgressListener } from '../pipeline/dither.js';
import type { Converted } from '../pipeline/pipeline.js';
import type { ConversionOrder } from '../runner/convert-file.js';
import type { ConversionPool } from '../runner/pool.js';
import { conversionTimeout } from '../runner/timeout.js';
import type { Settings } from '../service/settings.js';

/** Their decoders are those of web browsers, and work off the main thread, so a time limit still holds. */
const ORDINARY_FORMATS = ['jpeg', 'png', 'gif', 'webp'];
const MAX_ORDINARY_BYTES = 16 * 2 ** 20;
const MAX_ORDINARY_PIXELS = 25e6;
const EXIT_GRACE_MS = 2000;

function isOrdinary(file: Uint8Array): boolean {
  const bytes = asBuffer(file);
  const format = formatOf(bytes);
  const size = format && ORDINARY_FORMATS.includes(format) && headerSize(bytes, format);
  return Boolean(size && areaOf(size) <= MAX_ORDINARY_PIXELS && bytes.length <= MAX_ORDINARY_BYTES);
}

async function convertInProcess(
  order: ConversionOrder,
  seconds: number,
  onProgress: ProgressListener,
): Promise<Converted> {
  const { convertFile } = await import('../runner/convert-file.js');
  const deadline = performance.now() + seconds * 1000;
  const late = (): HgrdError => conversionTimeout(seconds, order.options);
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(late());
      // Nothing else stops a decoder's thread, and even exit() would wait for it.
      setTimeout(() => process.kill(process.pid, 'SIGKILL'), EXIT_GRACE_MS).unref();
    }, seconds * 1000);
    convertFile(order, (fraction) => {
      if (performance.now() > deadline) throw late();
      onProgress(fraction);
    })
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Converts in child processes, so that a crash costs one picture; but one ordinary picture is not worth starting one. */
export class CommandConverter {
  readonly #settings: Settings;
  #pool?: Promise<ConversionPool>;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async convert(
    task: Omit<ConversionOrder, 'maxPixels'>,
    isAlone: boolean,
    onProgress: ProgressListener,
  ): Promise<Converted> {
    const order = { ...task, maxPixels: this.#settings.MAX_PIXELS };
    const { input, overlay, options } = order;
    if (isAlone && !isAnimated(options) && isOrdinary(input) && (!overlay || isOrdinary(overlay))) {
      try {
        return await convertInProcess(order, this.#settings.JOB_TIMEOUT_SECONDS, onProgress);
      } catch (error) {
        // Anything unforeseen gets a second try, and its report, from a child.
        if (error instanceof HgrdError) throw error;
      }
    }
    return (await this.#openPool()).run('convert', order, { onProgress });
  }

  async outlineOf(input: Uint8Array): Promise<ClipOutline> {
    const pool = await this.#openPool();
    return pool.run('inspectFrames', { input, maxPixels: this.#settings.MAX_PIXELS });
  }

  async close(): Promise<void> {
    await (await this.#pool)?.close();
  }

  #openPool(): Promise<ConversionPool> {
    const settings = { size: this.#settings.CONCURRENCY, timeoutMs: this.#settings.JOB_TIMEOUT_SECONDS * 1000 };
    this.#pool ??= import('../runner/pool.js').then(({ ConversionPool }) => new ConversionPool(settings));
    return this.#pool;
  }
}
