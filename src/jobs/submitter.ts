import { MAX_SKIPPED_LISTED, type Upload } from '../contract/documents.js';
import type { EffectiveOptions } from '../contract/options/conversion.js';
import type { ArchiveOptions } from '../contract/options/request.js';
import type { Problem } from '../contract/problems.js';
import { Admission } from './admission.js';
import type { Key } from './backend.js';
import type { JobContext } from './context.js';
import { stateOf } from './members.js';
import { enqueue } from './queues.js';
import { type BatchRecord, inputKeyOf, type JobRecord, keyOf, memberIds, type WorkRecord } from './records.js';
import { type Envelope, storeOnce } from './store-once.js';
import { createRecord } from './tables.js';
import { storeUpload } from './uploads.js';

export interface JobOrder {
  readonly options: EffectiveOptions;
  readonly withPreview: boolean;
  /** Not called for a repeated request, whose URL may have expired. */
  load(): Promise<{ input: Uint8Array; overlay?: Uint8Array }>;
}

/** One file of a batch: one job, or one for each frame. With a problem, its job fails at once. */
export interface BatchFile {
  readonly size: number;
  readonly jobs: readonly { readonly name: string; readonly options: EffectiveOptions }[];
  readonly isAnimation: boolean;
  readonly problem?: Problem;
  read(): Promise<Uint8Array>;
}

export interface BatchOrder {
  readonly files: readonly BatchFile[];
  /** The names of files that are not pictures. */
  readonly skipped: readonly string[];
  readonly overlay?: Uint8Array;
  readonly archive: ArchiveOptions;
}

/** A batch's record is written again as each job starts and ends, so it must stay small. */
function listSkipped(names: readonly string[]): Pick<BatchRecord, 'skipped' | 'skippedCount'> {
  if (names.length === 0) return {};
  return { skipped: names.slice(0, MAX_SKIPPED_LISTED), skippedCount: names.length };
}

/** Takes work in. It answers only once the input, the record and the queue entry all exist. */
export class Submitter {
  readonly #admission: Admission;
  readonly #context: JobContext;

  constructor(context: JobContext) {
    this.#context = context;
    this.#admission = new Admission(context);
  }

  submitJob(envelope: Envelope, { options, withPreview, load }: JobOrder): Promise<JobRecord> {
    return storeOnce(this.#context, 'job', envelope, async (base, written) => {
      const { input, overlay } = await load();
      return this.#admission.admit({ jobs: 1, bytes: input.length + (overlay?.length ?? 0) }, async () => {
        const stored = await this.#storeOverlay(base, overlay, written);
        const job: JobRecord = { ...base, kind: 'job', options, withPreview, progress: 0, starts: 0, ...stored };
        written.push(inputKeyOf(job), keyOf(job));
        await this.#storeInput(inputKeyOf(job), input, base);
        await createRecord(this.#context.store, job);
        await enqueue(this.#context, job);
        return job;
      });
    });
  }

  submitBatch(envelope: Envelope, load: () => Promise<BatchOrder>): Promise<BatchRecord> {
    return storeOnce(this.#context, 'batch', envelope, async (base, written) => {
      const { files, skipped, overlay, archive } = await load();
      const jobs = files.reduce((sum, file) => sum + file.jobs.length, 0);
      const bytes = files.reduce((sum, file) => sum + (file.problem ? 0 : file.size), overlay?.length ?? 0);
      return this.#admission.admit({ jobs, bytes }, async () => {
        // Even a job that has failed already is queued, so that a worker ends every batch in the same way.
        const states = stateOf('queued').repeat(jobs);
        const stored = await this.#storeOverlay(base, overlay, written);
        const ids = memberIds({ id: base.id, states });
        const sharedInputs = await this.#storeMembers({ ...base, ...stored }, ids, files, written);
        if (stored.overlay) sharedInputs.push(stored.overlay);
        const batch: BatchRecord = { ...base, kind: 'batch', states, sharedInputs, archive, ...listSkipped(skipped) };
        written.push(keyOf(batch));
        await createRecord(this.#context.store, batch);
        await enqueue(this.#context, batch);
        return batch;
      });
    });
  }

  keepUpload(owner: string | undefined, name: string, bytes: Uint8Array): Promise<Upload> {
    return this.#admission.admit({ jobs: 0, bytes: bytes.length }, () =>
      storeUpload(this.#context.store, owner, name, bytes),
    );
  }

  /** One file is in memory at a time. Returns the inputs that frames share. */
  async #storeMembers(batch: WorkRecord, ids: string[], files: readonly BatchFile[], written: Key[]): Promise<Key[]> {
    const { metadata, webhook, claim, ...inherited } = batch;
    const sharedInputs: Key[] = [];
    let index = 0;
    for (const { jobs, isAnimation, problem, read } of files) {
      const input: Key = `input:${ids[index]}${isAnimation ? '-frames' : ''}`;
      if (isAnimation) sharedInputs.push(input);
      written.push(input);
      if (!problem) await this.#storeInput(input, await read(), batch);
      for (const { name, options } of jobs) {
        const job: JobRecord = {
          ...inherited,
          ...{ kind: 'job', id: ids[index], name, options, withPreview: false, progress: 0, starts: 0 },
          batch: { id: batch.id, index: index++ },
          sharedInput: isAnimation ? input : undefined,
          ...(problem && { status: 'failed', error: problem, finishedAt: batch.createdAt }),
        };
        written.push(keyOf(job));
        await createRecord(this.#context.store, job);
        if (problem) this.#context.metrics.jobs.inc({ status: 'failed' });
      }
    }
    return sharedInputs;
  }

  async #storeOverlay(work: WorkRecord, data: Uint8Array | undefined, written: Key[]): Promise<{ overlay?: Key }> {
    if (!data) return {};
    const overlay: Key = `input:${work.id}-overlay`;
    written.push(overlay);
    await this.#storeInput(overlay, data, work);
    return { overlay };
  }

  async #storeInput(key: Key, data: Uint8Array, { expiresAt }: WorkRecord): Promise<void> {
    await this.#context.store.swap(key, undefined, { text: 'input', data, expiresAt });
  }
}
