import type { Upload } from '../../contract/documents.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import { Admission } from './admission.js';
import type { JobContext } from './context.js';
import { enqueue } from './queues.js';
import { createRecord, storeInput, storeOverlay } from './record-store.js';
import { type BatchRecord, inputKeyOf, type JobRecord, keyOf } from './records.js';
import { type BatchOrder, storeBatch } from './store-batch.js';
import { type Envelope, storeOnce } from './store-once.js';
import { storeUpload } from './uploads.js';

export interface JobOrder {
  readonly options: EffectiveOptions;
  readonly withPreview: boolean;
  /** Not called for a repeated request, whose URL may have expired. */
  load(): Promise<{ input: Uint8Array; overlay?: Uint8Array }>;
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
        const stored = await storeOverlay(this.#context.store, base, overlay, written);
        const job: JobRecord = { ...base, kind: 'job', options, withPreview, progress: 0, starts: 0, ...stored };
        written.push(inputKeyOf(job), keyOf(job));
        await storeInput(this.#context.store, inputKeyOf(job), input, base);
        await createRecord(this.#context.store, job);
        await enqueue(this.#context, job);
        return job;
      });
    });
  }

  submitBatch(envelope: Envelope, load: () => Promise<BatchOrder>): Promise<BatchRecord> {
    return storeOnce(this.#context, 'batch', envelope, async (base, written) => {
      const order = await load();
      const { files, overlay } = order;
      const jobs = files.reduce((sum, file) => sum + file.jobs.length, 0);
      const bytes = files.reduce((sum, file) => sum + (file.problem ? 0 : file.size), overlay?.length ?? 0);
      return this.#admission.admit({ jobs, bytes }, async () => {
        const batch = await storeBatch(this.#context, base, order, written);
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
}
