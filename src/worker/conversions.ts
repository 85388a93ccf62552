import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import { isFinished } from '../contract/documents.js';
import { HgrdError, toProblem } from '../contract/problems.js';
import { withoutDroppedFrames } from '../convert/frames.js';
import type { Converted } from '../convert/pipeline.js';
import type { ConversionPool } from '../convert/pool.js';
import { type Handler, RETRY_AFTER_ERROR_MS } from '../jobs/backend.js';
import type { JobContext } from '../jobs/context.js';
import { finishJob, type Outcome, reportToBatch, settleJobs } from '../jobs/finish.js';
import { waitForEnd } from '../jobs/follow.js';
import { inputKeyOf, type JobRecord } from '../jobs/records.js';
import { readRecord, updateRecord } from '../jobs/tables.js';
import { RecentPreviews } from './recent-previews.js';

const MAX_STARTS = 3;

interface Ending {
  readonly outcome: Outcome;
  readonly converted?: Converted;
}

function failure(error: unknown): Ending {
  return { outcome: { status: 'failed', error: toProblem(error) } };
}

/** Handles entries of the conversion queue. Any of them may arrive more than once. */
export class ConversionHandler {
  readonly #context: JobContext;
  readonly #pool: ConversionPool;
  readonly #maxPixels: number;
  readonly #previews: RecentPreviews;
  readonly #abandoning = new AbortController();
  /** Jobs whose worker died are tried again one at a time, so that the one to blame takes no other down with it. */
  readonly #suspects = new PQueue({ concurrency: 1 });

  constructor(context: JobContext, pool: ConversionPool, maxPixels: number) {
    this.#context = context;
    this.#pool = pool;
    this.#maxPixels = maxPixels;
    this.#previews = new RecentPreviews(context.store);
    setMaxListeners(0, this.#abandoning.signal);
  }

  readonly handle: Handler = async (key) => {
    const id = key.slice('job:'.length);
    let job = await readRecord(this.#context.store, 'job', id);
    if (job && !isFinished(job.status)) {
      const waiting = job;
      job = await (job.starts > 0 ? this.#suspects.add(() => this.#work(waiting)) : this.#work(waiting));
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
  async #work(waiting: JobRecord): Promise<JobRecord | undefined> {
    const { store, metrics, log } = this.#context;
    const input = await store.readData(inputKeyOf(waiting));
    const job = await this.#update(waiting, ({ starts }) => ({ status: 'running', progress: 0, starts: starts + 1 }));
    if (job?.status !== 'running') return job;
    log.info({ job: job.id, start: job.starts }, 'job started');
    if (job.starts === 1) metrics.waitSeconds.observe((Date.now() - job.createdAt) / 1000);
    // Only a courtesy: the job's end is reported whether or not this is.
    if (job.batch) await reportToBatch(this.#context, job.batch.id, [job]).catch(() => {});

    const ending = await this.#convert(job, input);
    if (!ending) return this.#update(job, ({ starts }) => ({ status: 'queued', progress: 0, starts: starts - 1 }));
    const { outcome, converted } = ending;
    if (converted?.preview) await this.#previews.keep(job.id, converted.preview, this.#context.limits.resultTtlMs);
    const ended = await this.#insist(() => finishJob(this.#context, job, outcome, converted?.bytes));
    log.info({ job: job.id, status: ended?.status, code: ended?.error?.code, ...ended?.timings }, 'job ended');
    return ended;
  }

  /** Undefined if the job was cancelled or abandoned. */
  async #convert(job: JobRecord, input: Uint8Array | undefined): Promise<Ending | undefined> {
    const { store, metrics, log } = this.#context;
    if (job.starts > MAX_STARTS) {
      const detail = `A worker died each of the ${MAX_STARTS} times that it took this job. Send a smaller or simpler picture.`;
      return failure(new HgrdError('conversion-crashed', detail));
    }
    if (!input) return failure(new HgrdError('internal-error', 'The store lost the picture. Send it again.'));

    const stopping = new AbortController();
    const stop = (): void => stopping.abort();
    if (this.#abandoning.signal.aborted) return undefined;
    this.#abandoning.signal.addEventListener('abort', stop);
    void waitForEnd(store, job, stopping.signal).then(stop);
    // By id, because `job` is out of date from the first report on.
    const onProgress = (progress: number): void =>
      void this.#update({ kind: 'job', id: job.id }, (now) => ({ progress: Math.max(now.progress, progress) })).catch(
        () => {},
      );
    const stopClock = metrics.workSeconds.startTimer();
    try {
      const order = { input, options: job.options, maxPixels: this.#maxPixels, withPreview: job.withPreview };
      const converted = await this.#pool.run('convert', order, { signal: stopping.signal, onProgress });
      const warnings = job.sharedInput ? withoutDroppedFrames(converted.warnings) : converted.warnings;
      return { outcome: { status: 'succeeded', warnings, timings: converted.timings }, converted };
    } catch (error) {
      if (stopping.signal.aborted) return undefined;
      const { code } = toProblem(error);
      if (code === 'internal-error' || code === 'conversion-crashed') {
        log.error({ job: job.id, cause: error instanceof HgrdError ? error.cause : String(error) }, 'conversion broke');
      }
      return failure(error);
    } finally {
      stopClock();
      stop();
      this.#abandoning.signal.removeEventListener('abort', stop);
    }
  }

  /** Changes a job unless it has ended. */
  async #update(
    job: Pick<JobRecord, 'kind' | 'id'>,
    change: (current: JobRecord) => Partial<JobRecord>,
  ): Promise<JobRecord | undefined> {
    const { store } = this.#context;
    return (await updateRecord(store, job, (current) => (isFinished(current.status) ? undefined : change(current))))
      .record;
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
