import { formatBytes } from '../../basics/quote.js';
import type { Upload } from '../../contract/documents.js';
import type { EffectiveOptions } from '../../contract/options/conversion.js';
import { HgrdError } from '../../contract/problems.js';
import { Admission } from './admission.js';
import { storeUnavailable } from './backend.js';
import type { JobContext } from './context.js';
import { enqueue } from './queues.js';
import { createRecord, storeInput, storeOverlay } from './record-store.js';
import { type BatchRecord, inputKeyOf, type JobRecord, keyOf } from './records.js';
import { largestReserve, RECORD_BYTES } from './room.js';
import { type BatchOrder, memberReserve, storeBatch } from './store-batch.js';
import { type Envelope, storeOnce } from './store-once.js';
import { storeUpload } from './uploads.js';

export interface JobOrder {
  readonly options: EffectiveOptions;
  readonly withPreview: boolean;
  /** Not called for a repeated request, whose URL may have expired. `resultBytes` is the most that it can give. */
  load(): Promise<{ input: Uint8Array; overlay?: Uint8Array; resultBytes: number }>;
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
      const { input, overlay, resultBytes } = await load();
      const [inputBytes, reserveBytes] = [input.length + (overlay?.length ?? 0), resultBytes + RECORD_BYTES];
      return this.#admission.admit(base.owner, { jobs: 1, inputBytes, reserveBytes }, async () => {
        const stored = await storeOverlay(this.#context.store, base, overlay, written);
        const job: JobRecord = { ...base, kind: 'job', options, withPreview, progress: 0, starts: 0, ...stored };
        written.push(inputKeyOf(job), keyOf(job));
        await storeInput(this.#context.store, inputKeyOf(job), input, base);
        await createRecord(this.#context.store, job, reserveBytes);
        await enqueue(this.#context, job);
        return job;
      });
    });
  }

  submitBatch(envelope: Envelope, load: () => Promise<BatchOrder>): Promise<BatchRecord> {
    return storeOnce(this.#context, 'batch', envelope, async (base, written) => {
      const order = await load();
      const { files, overlay } = order;
      const reserves = files.flatMap(({ jobs }) => jobs.map(({ options }) => memberReserve(options)));
      const reserveBytes = reserves.reduce((sum, bytes) => sum + bytes, 0);
      const inputBytes = files.reduce((sum, file) => sum + (file.problem ? 0 : file.size), overlay?.length ?? 0);
      const room = await this.#largestReserve(inputBytes);
      if (reserveBytes > room && reserves[0] <= room) {
        const cause = `Its results could take ${formatBytes(reserveBytes)}, and this service has room for ${formatBytes(room)}.`;
        throw new HgrdError('batch-too-large', `${cause} Send less at a time.`);
      }
      return this.#admission.admit(base.owner, { jobs: reserves.length, inputBytes, reserveBytes }, async () => {
        const batch = await storeBatch(this.#context, base, order, written);
        await enqueue(this.#context, batch);
        return batch;
      });
    });
  }

  keepUpload(owner: string | undefined, name: string, bytes: Uint8Array): Promise<Upload> {
    return this.#admission.admit(owner, { jobs: 0, inputBytes: bytes.length, reserveBytes: 0 }, () =>
      storeUpload(this.#context.store, owner, name, bytes),
    );
  }

  /** The largest result that a job could have, however long it waited. A store with no room for `leastBytes` is full. */
  async largestResult(inputBytes: number, leastBytes: number): Promise<number> {
    const bytes = (await this.#largestReserve(inputBytes)) - RECORD_BYTES;
    if (bytes < leastBytes) throw storeUnavailable('no room');
    return bytes;
  }

  async #largestReserve(inputBytes: number): Promise<number> {
    return largestReserve(this.#context.limits, await this.#context.store.usage(), inputBytes);
  }
}
