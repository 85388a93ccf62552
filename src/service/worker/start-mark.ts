import type { JobContext } from '../jobs/context.js';
import { reportToBatch } from '../jobs/finish.js';
import { updateUnfinished } from '../jobs/record-store.js';
import type { JobRecord } from '../jobs/records.js';

/** The write that marks a job as running and adds one to its `starts`, by which a job that kills workers is found. */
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
  async lastSeen(): Promise<JobRecord> {
    return (await this.#writing?.catch(() => undefined)) ?? this.#waiting;
  }

  /** Hands the job back as though it had not been started. Returns it as it now is. */
  async undo(): Promise<JobRecord | undefined> {
    const { starts } = this.#waiting;
    return updateUnfinished(this.#context.store, await this.lastSeen(), () => ({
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
    // This may fail without harm: the batch is told of the job's end in any case.
    if (job.batch) await reportToBatch(this.#context, job.batch.id, [job]).catch(() => {});
    return job;
  }
}
