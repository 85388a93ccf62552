import { setMaxListeners } from 'node:events';
import PQueue from 'p-queue';
import { isFinished } from '../../contract/documents.js';
import { isAnimated } from '../../contract/options/animation.js';
import type { ConversionPool } from '../../runner/pool.js';
import type { Delays } from '../delays.js';
import type { Handler } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { finalizeJobs } from '../jobs/finish.js';
import { readRecord } from '../jobs/record-store.js';
import { inputKeyOf, type JobRecord } from '../jobs/records.js';
import { convertJob, type WorkerContext } from './convert-job.js';
import { RecentPreviews } from './recent-previews.js';
import { StartMark } from './start-mark.js';
import { storeResult } from './store-result.js';

/** An input larger than this may well kill a worker, so its start is recorded before it is converted. */
const HARMLESS_BYTES = 2 ** 20;

/** Handles entries of the conversion and animation queues. Any of them may arrive more than once. */
export class ConversionHandler {
  readonly #context: JobContext;
  readonly #worker: WorkerContext;
  readonly #previews: RecentPreviews;
  readonly #abandoning = new AbortController();
  /** Jobs whose worker died are tried again one at a time, so that the one to blame takes no other down with it. */
  readonly #suspects = { still: new PQueue({ concurrency: 1 }), animation: new PQueue({ concurrency: 1 }) };

  constructor(context: JobContext, pool: ConversionPool, maxPixels: number, { storingMs }: Delays) {
    this.#context = context;
    this.#worker = { context, pool, maxPixels, storingMs, abandoning: this.#abandoning.signal };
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
    const ended = await storeResult(this.#worker, await mark.lastSeen(), result);
    log.info({ job: job.id, status: ended?.status, code: ended?.error?.code, ...ended?.timings }, 'job ended');
    return ended;
  }
}
