import type { JobContext } from '../jobs/context.js';
import { reportToBatch } from '../jobs/finish.js';
import type { JobRecord } from '../jobs/records.js';
import { updateUnfinished } from '../jobs/tables.js';

/** The write that shows a job as running, and counts the start against it should its worker die. */
export class StartMark {
  readonly #context: JobContext;
  readonly #waiting: JobRecord;
  #writing?: Promise<JobRecord | undefined>;

  constructor(context: JobContext, waiting: JobRecord) {
    this.#context = context;
    this.#waiting = waiting;
  }

  /** Writes once, however often it is called, unless that fails. Returns the job as it was then. */
  write(): Promise<JobRecord | undefined> {
    this.#writing ??= this.#write().catch((error: unknown) => {
      this.#writing = undefined;
      throw error;
    });
    return this.#writing;
  }

  /** The job as this worker last saw it, once any write is over. */
  async settled(): Promise<JobRecord> {
    return (await this.#writing?.catch(() => undefined)) ?? this.#waiting;
  }

  /** Hands the job back as though it had not been started. Returns it as it now is. */
  async undo(): Promise<JobRecord | undefined> {
    const { starts } = this.#waiting;
    return updateUnfinished(this.#context.store, await this.settled(), () => ({
      status: 'queued',
      progress: 0,
      starts,
    }));
  }

  async #write(): Promise<JobRecord | undefined> {
    const running = { status: 'running', progress: 0, starts: this.#waiting.starts + 1 } as const;
    const job = await updateUnfinished(this.#context.store, this.#waiting, () => running);
    if (job?.status !== 'running') return job;
    this.#context.log.info({ job: job.id, start: job.starts }, 'job started');
    // Only a courtesy: the job's end is reported whether or not this is.
    if (job.batch) await reportToBatch(this.#context, job.batch.id, [job]).catch(() => {});
    return job;
  }
}
