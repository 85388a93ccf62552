import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { isFinished } from '../../contract/documents.js';
import { isAnimated } from '../../contract/options/animation.js';
import type { Problem } from '../../contract/problems.js';
import type { Converted } from '../../pipeline/pipeline.js';
import type { ConversionPool } from '../../runner/pool.js';
import { type Handler, RETRY_AFTER_ERROR_MS } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { finalizeJobs, finishJob, type JobEnd } from '../jobs/finish.js';
import { readRecord } from '../jobs/record-store.js';
import { inputKeyOf, type JobRecord } from '../jobs/records.js';
import { convertJob, type WorkerContext } from './convert-job.js';
import { RecentPreviews } from './recent-previews.js';
import { StartMark } from './start-mark.js';

/** An input larger than this may well kill a worker, so its start is recorded before it is converted. */
const HARMLESS_BYTES = 2 ** 20;

function endOf(result: Converted | Problem): JobEnd {
  if ('code' in result) return { status: 'failed', error: result };
  const { options, warnings, timings, delaysMs } = result;
  return { status: 'succeeded', options, warnings, timings, delaysMs };
}

/** Handles entries of the conversion and animation queues. Any of them may arrive more than once. */
export class ConversionHandler {
  readonly #context: JobContext;
  readonly #worker: WorkerContext;
  readonly #previews: RecentPreviews;
  readonly #abandoning = new AbortController();
  /** Jobs whose worker died are tried again one at a time, so that the one to blame takes no other down with it. */
  readonly #suspects = { still: new PQueue({ concurrency: 1 }), animation: new PQueue({ concurrency: 1 }) };

  constructor(context: JobContext, pool: ConversionPool, maxPixels: number) {
    this.#context = context;
    this.#worker = { context, pool, maxPixels, abandoning: this.#abandoning.signal };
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
    if (job) await finalizeJobs(this.#context, [job]);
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
    // Most jobs are marked as running only if they prove slow, which saves a write.
    if (job.starts > 0 || !input || input.length > HARMLESS_BYTES) {
      const marked = await mark.write();
      if (marked?.status !== 'running') return marked;
    }
    if (job.starts === 0) metrics.waitSeconds.observe((Date.now() - job.createdAt) / 1000);

    const result = await convertJob(this.#worker, job, mark, { input, overlay });
    if (!result) return mark.undo();
    const converted = 'code' in result ? undefined : result;
    if (converted?.preview) await this.#previews.keep(job.id, converted.preview, this.#context.limits.resultTtlMs);
    const lastSeen = await mark.lastSeen();
    const ended = await this.#retrying(() => finishJob(this.#context, lastSeen, endOf(result), converted?.bytes));
    log.info({ job: job.id, status: ended?.status, code: ended?.error?.code, ...ended?.timings }, 'job ended');
    return ended;
  }

  /** Retries while the store is down. Giving up would lose the result, and count as a start that killed its worker. */
  async #retrying<Result>(write: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await write();
      } catch {
        await sleep(RETRY_AFTER_ERROR_MS, undefined, { signal: this.#abandoning.signal });
      }
    }
  }
}
