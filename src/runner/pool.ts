import PQueue from 'p-queue';
import { isAnimated } from '../contract/options/animation.js';
import { HgrdError, shuttingDown } from '../contract/problems.js';
import type { ProgressListener } from '../pipeline/dither.js';
import { previewCost } from './preview.js';
import { ConversionProcess } from './process.js';
import type { TaskName, TaskRequest, Tasks } from './tasks.js';
import { conversionTimeout } from './timeout.js';

/** Most tasks end within this time of being aborted, which is cheaper than starting a new process. */
const ABORT_GRACE_MS = 250;
const IDLE_MS = 30_000;
/** A file that takes no longer than this at worst is small, and never waits for a large one. */
const SMALL_FILE_MS = 2000;
/** So that one file with slow headers holds up no other. */
const HEADER_SLOTS = 2;

interface PoolSettings {
  readonly size: number;
  readonly timeoutMs: number;
  /** Whether one process is always kept ready, however long the pool is idle. */
  readonly keepWarm?: boolean;
  /** Shown after its processes' names. */
  readonly label?: string;
}

interface TaskControls {
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
}

/** Each kind of work has slots of its own, so that a slow kind never keeps a single picture waiting. */
type Lane = 'picture' | 'animation' | 'headers' | 'smallFile' | 'largeFile';

/** Of the files that wait, the cheapest is made first. Other tasks are taken in turn. */
function costOf({ task, order }: TaskRequest): number {
  if (task === 'outputFile') return previewCost(order.format, order.artwork, order.artwork.options);
  return task === 'drawAnimation' ? previewCost(order.format, order, order.options) : 0;
}

export function laneOf(request: TaskRequest): Lane {
  const { task, order } = request;
  if (task === 'convert') return isAnimated(order.options) ? 'animation' : 'picture';
  if (task === 'sizeResult') return 'headers';
  if ('input' in order) return 'picture';
  return costOf(request) <= SMALL_FILE_MS ? 'smallFile' : 'largeFile';
}

/** Runs tasks in child processes, which start when needed and stop when idle. */
export class ConversionPool {
  /** How many animations run at once, beside `size` single pictures. */
  readonly animationSlots: number;
  readonly #settings: PoolSettings;
  readonly #lanes: Record<Lane, PQueue>;
  readonly #idleTimer: NodeJS.Timeout;
  readonly #busy = new Set<ConversionProcess>();
  #idle: ConversionProcess[] = [];
  #isClosed = false;

  constructor(settings: PoolSettings) {
    this.#settings = settings;
    this.animationSlots = Math.ceil(settings.size / 2);
    this.#lanes = {
      picture: new PQueue({ concurrency: settings.size }),
      animation: new PQueue({ concurrency: this.animationSlots }),
      headers: new PQueue({ concurrency: HEADER_SLOTS }),
      smallFile: new PQueue({ concurrency: this.animationSlots }),
      largeFile: new PQueue({ concurrency: this.animationSlots }),
    };
    const stopSpares = (): void => {
      for (const spare of this.#idle.splice(settings.keepWarm ? 1 : 0)) void spare.kill();
    };
    this.#idleTimer = setTimeout(stopSpares, IDLE_MS).unref();
    if (settings.keepWarm) this.#idle.push(new ConversionProcess(settings.label));
  }

  run<Name extends TaskName>(
    task: Name,
    order: Tasks[Name]['order'],
    controls: TaskControls = {},
  ): Promise<Tasks[Name]['result']> {
    const request = { task, order } as TaskRequest;
    const { signal } = controls;
    // An abort takes a waiting task out of its lane at once. A running one keeps its slot until its process is free.
    const waiting = new AbortController();
    const leave = (): void => waiting.abort(signal?.reason);
    signal?.addEventListener('abort', leave);
    const start = (): Promise<unknown> => {
      signal?.removeEventListener('abort', leave);
      return this.#attempt(request, controls).catch((error: unknown) => {
        // The process may have been killed from outside; only a second crash is blamed on the picture.
        if (error instanceof HgrdError && error.code === 'conversion-crashed') return this.#attempt(request, controls);
        throw error;
      });
    };
    const place = { priority: -costOf(request), signal: waiting.signal };
    return this.#lanes[laneOf(request)].add(start, place) as Promise<Tasks[Name]['result']>;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#idleTimer);
    await Promise.all([...this.#idle, ...this.#busy].map((process) => process.kill()));
  }

  async #attempt(request: TaskRequest, { signal, onProgress }: TaskControls): Promise<unknown> {
    signal?.throwIfAborted();
    if (this.#isClosed) throw shuttingDown();
    this.#idle = this.#idle.filter(({ isUsable }) => isUsable);
    const process = this.#idle.pop() ?? new ConversionProcess(this.#settings.label);
    this.#busy.add(process);

    let isLate = false;
    const deadline = setTimeout(() => {
      isLate = true;
      void process.kill();
    }, this.#settings.timeoutMs);
    let grace: NodeJS.Timeout | undefined;
    const abort = (): void => {
      grace = setTimeout(() => process.kill(), ABORT_GRACE_MS);
    };
    signal?.addEventListener('abort', abort);
    const report: ProgressListener = (fraction) => {
      // An animation's frames are limited in number, so it is stopped only when it makes no headway.
      if (laneOf(request) === 'animation') deadline.refresh();
      onProgress?.(fraction);
    };
    try {
      return await process.run(request, report);
    } catch (error) {
      signal?.throwIfAborted();
      if (!isLate) throw error;
      throw conversionTimeout(
        this.#settings.timeoutMs / 1000,
        request.task === 'convert' ? request.order.options : undefined,
      );
    } finally {
      clearTimeout(deadline);
      clearTimeout(grace);
      signal?.removeEventListener('abort', abort);
      this.#busy.delete(process);
      if (process.isUsable) this.#idle.push(process);
      this.#idleTimer.refresh();
    }
  }
}
