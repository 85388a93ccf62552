import PQueue from 'p-queue';
import { isAnimated } from '../contract/options/animation.js';
import { HgrdError, shuttingDown } from '../contract/problems.js';
import type { ProgressListener } from '../pipeline/dither.js';
import { ConversionProcess } from './process.js';
import type { TaskName, TaskRequest, Tasks } from './tasks.js';
import { conversionTimeout } from './timeout.js';

/** Most tasks end within this time of being aborted, which is cheaper than starting a new process. */
const ABORT_GRACE_MS = 250;
const IDLE_MS = 30_000;

interface PoolSettings {
  readonly size: number;
  readonly timeoutMs: number;
  /** Whether one process is always kept ready, however long the pool is idle. */
  readonly keepWarm?: boolean;
}

interface TaskControls {
  readonly signal?: AbortSignal;
  readonly onProgress?: ProgressListener;
}

/** Each kind of work has slots of its own, so that a slow kind never keeps a single picture waiting. */
type Lane = 'picture' | 'animation' | 'file';

function laneOf({ task, order }: TaskRequest): Lane {
  if (task === 'convert') return isAnimated(order.options) ? 'animation' : 'picture';
  return 'input' in order ? 'picture' : 'file';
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
      file: new PQueue({ concurrency: this.animationSlots }),
    };
    const stopSpares = (): void => {
      for (const spare of this.#idle.splice(settings.keepWarm ? 1 : 0)) void spare.kill();
    };
    this.#idleTimer = setTimeout(stopSpares, IDLE_MS).unref();
    if (settings.keepWarm) this.#idle.push(new ConversionProcess());
  }

  run<Name extends TaskName>(
    task: Name,
    order: Tasks[Name]['order'],
    controls: TaskControls = {},
  ): Promise<Tasks[Name]['result']> {
    const request = { task, order } as TaskRequest;
    return this.#lanes[laneOf(request)].add(() =>
      this.#attempt(request, controls).catch((error: unknown) => {
        // The process may have been killed from outside; only a second crash is blamed on the picture.
        if (error instanceof HgrdError && error.code === 'conversion-crashed') return this.#attempt(request, controls);
        throw error;
      }),
    ) as Promise<Tasks[Name]['result']>;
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
    const process = this.#idle.pop() ?? new ConversionProcess();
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
