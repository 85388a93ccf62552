import PQueue from 'p-queue';
import { HgrdError, shuttingDown } from '../contract/problems.js';
import type { TaskName, TaskRequest, Tasks } from './messages.js';
import type { ProgressListener } from './pipeline.js';
import { ConversionProcess } from './process.js';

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

/** Runs tasks in child processes, which start when needed and stop when idle. */
export class ConversionPool {
  readonly #settings: PoolSettings;
  readonly #slots: PQueue;
  readonly #idleTimer: NodeJS.Timeout;
  readonly #busy = new Set<ConversionProcess>();
  #idle: ConversionProcess[] = [];
  #isClosed = false;

  constructor(settings: PoolSettings) {
    this.#settings = settings;
    this.#slots = new PQueue({ concurrency: settings.size });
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
    return this.#slots.add(() =>
      this.#attempt(request, controls).catch((error: unknown) => {
        // The process may have been killed from outside; only a second crash is laid to the picture.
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
    try {
      return await process.run(request, onProgress);
    } catch (error) {
      signal?.throwIfAborted();
      if (!isLate) throw error;
      const limit = `It was stopped after ${this.#settings.timeoutMs / 1000} s.`;
      throw new HgrdError('conversion-timeout', `${limit} Send a smaller picture, or choose a faster quality.`);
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
