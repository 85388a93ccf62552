import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { isFinished } from '../contract/documents.js';
import { isAnimated } from '../contract/options/animation.js';
import type { ConversionPool } from '../convert/pool.js';
import { type Handler, RETRY_AFTER_ERROR_MS } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { finishJob, settleJobs } from '../jobs/finish.js';
import { inputKeyOf, type JobRecord } from '../jobs/records.js';
import { readRecord } from '../jobs/tables.js';
import { convertJob, type Workshop } from './convert-job.js';
import { RecentPreviews } from './recent-previews.js';
import { StartMark } from './start-mark.js';

const HARMLESS_BYTES = 2 ** 20;

/** Handles entries of the conversion and animation queues. Any of them may arrive more than once. */
export class ConversionHandler {
  readonly #context: JobContext;
  readonly #workshop: Workshop;
  readonly #previews: RecentPreviews;
  readonly #abandoning = new AbortController();
  /** Jobs whose worker died are tried again one at a time, so that the one to blame takes no other down with it. */
  readonly #suspects = { still: new PQueue({ concurrency: 1 }), animation: new PQueue({ concurrency: 1 }) };

  constructor(context: JobContext, pool: ConversionPool, maxPixels: number) {
    this.#context = context;
    this.#workshop = { context, pool, maxPixels, abandoning: this.#abandoning.signal };
    this.#previews = new RecentPreviews(context.store);
    setMaxListeners(0, this.#abandoning.signal);
  }

  readonly handle: Handler = async (key) => {
    const id = key.slice('job:'.length);
    let job = await readRecord(this.#context.store, 'job', id);
    if (job && !isFinished(job.status)) {
      const waiting = job;
      const suspects = this.#suspects[isAnimated(job.options) ? 'animation' : 'still'];
      job = await (job.starts > 0 ? suspects.add(() => this.#work(waiting)) : this.#work(waiting));
    }
    if (job && !isFinished(job.status)) return { retryInMs: 0 };
    if (job) await settleJobs(this.#context, [job]);
    return undefined;
  };

  /** Stops the running jobs and hands them back to the queue. */
  abandon(): void {
    this.#abandoning.abort();
  }

  /** Returns the job as it is afterwards. */
  async #work(job: JobRecord): Promise<JobRecord | undefined> {
    const { store, metrics, log } = this.#context;
    const input = await store.readData(inputKeyOf(job));
    const overlay = job.overlay && (await store.readData(job.overlay));
    const mark = new StartMark(this.#context, job);
    // Otherwise it is marked only if it proves slow. One that may well kill its worker must be counted first.
    if (job.starts > 0 || !input || input.length > HARMLESS_BYTES) {
      const marked = await mark.write();
      if (marked?.status !== 'running') return marked;
    }
    if (job.starts === 0) metrics.waitSeconds.observe((Date.now() - job.createdAt) / 1000);

    const ending = await convertJob(this.#workshop, job, mark, { input, overlay });
    if (!ending) return mark.undo();
    const { outcome, converted } = ending;
    if (converted?.preview) await this.#previews.keep(job.id, converted.preview, this.#context.limits.resultTtlMs);
    const lastSeen = await mark.settled();
    const ended = await this.#insist(() => finishJob(this.#context, lastSeen, outcome, converted?.bytes));
    log.info({ job: job.id, status: ended?.status, code: ended?.error?.code, ...ended?.timings }, 'job ended');
    return ended;
  }

  /** Sits out an outage of the store, which would otherwise cost the work done and count against the job. */
  async #insist<Result>(write: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await write();
      } catch {
        await sleep(RETRY_AFTER_ERROR_MS, undefined, { signal: this.#abandoning.signal });
      }
    }
  }
}
