import type { Batch, Job, Upload } from '../contract/documents.js';
import type { ConvertOptions, RenderOptions } from '../contract/options/conversion.js';
import { HgrdClientError, problemError } from './error.js';
import { follow } from './follow.js';
import { abandon, deleteWork, submit } from './submit.js';
import { Transport } from './transport.js';
import type {
  Abortable,
  BatchOptions,
  ClientSettings,
  Decoded,
  DownloadOptions,
  FileInput,
  FormatOf,
  JobOptions,
  PictureInput,
  SucceededJob,
  Watching,
  Work,
} from './types.js';
import { AS_WORK, filePathOf, formOf, readDecoded, readFile } from './wire.js';

/** A client of one hgrd service. A call rejects with an `HgrdClientError`, or with its aborted signal's reason. */
export class HgrdClient {
  readonly #transport: Transport;

  constructor(settings: ClientSettings) {
    this.#transport = new Transport(settings);
  }

  /** Converts a picture and waits for it. Rejects unless the job succeeds. Aborting cancels the job. */
  async convert(
    picture: PictureInput,
    { onProgress, ...options }: JobOptions & Watching<Job> = {},
  ): Promise<SucceededJob> {
    const job = await this.#finish(await this.submit(picture, options), { signal: options.signal, onProgress });
    if (job.result) return { ...job, result: job.result };
    throw job.error ? problemError(job.error) : new HgrdClientError('cancelled', 'The job was cancelled.');
  }

  /** Converts many pictures, or a ZIP, and waits for them all, whether or not they succeed. Aborting cancels them. */
  async convertBatch(
    pictures: FileInput | readonly FileInput[],
    { onProgress, ...options }: BatchOptions & Watching<Batch> = {},
  ): Promise<Batch> {
    return this.#finish(await this.submitBatch(pictures, options), { signal: options.signal, onProgress });
  }

  /** Starts a job, without waiting for its end. */
  submit(picture: PictureInput, options: JobOptions = {}): Promise<Job> {
    return submit(this.#transport, 'convert', [picture], options);
  }

  /** Starts a batch, without waiting for its end. */
  submitBatch(pictures: FileInput | readonly FileInput[], options: BatchOptions = {}): Promise<Batch> {
    return submit(this.#transport, 'batches', [pictures].flat(), options);
  }

  /** Has the service keep a file for a while. The answer stands for the file in later calls, which then send no bytes. */
  async upload(file: FileInput, { signal, ...options }: { name?: string } & Abortable = {}): Promise<Upload> {
    const call = { expects: 'application/json', method: 'POST', body: formOf([file], options), signal } as const;
    return this.#transport.once('uploads', { ...call, read: (response) => response.json() as Promise<Upload> });
  }

  getJob(id: string, { signal }: Abortable = {}): Promise<Job> {
    return this.#transport.withRetries<Job>(`jobs/${encodeURIComponent(id)}`, { ...AS_WORK, signal });
  }

  getBatch(id: string, { signal }: Abortable = {}): Promise<Batch> {
    return this.#transport.withRetries<Batch>(`batches/${encodeURIComponent(id)}`, { ...AS_WORK, signal });
  }

  /** Waits for the end of a job or a batch, whatever that is. Aborting ends only the waiting. */
  wait<Kind extends Work>(work: Kind, watching: Watching<Kind> = {}): Promise<Kind> {
    return follow(this.#transport, work, watching);
  }

  /** Cancels unfinished work, or erases finished work and its files, or an upload. */
  async delete(work: Work | Upload, { signal }: Abortable = {}): Promise<void> {
    await deleteWork(this.#transport, work, signal);
  }

  /** Downloads a file of a finished job or batch. Options that are left out stay as they were for the conversion. */
  file<Kind extends Work>(
    work: Kind,
    format: FormatOf<Kind>,
    { signal, ...options }: DownloadOptions & Abortable = {},
  ): Promise<File> {
    return this.#transport.withRetries(filePathOf(work, format, options), { signal, read: readFile });
  }

  /** A link to the same file, which needs no API key and so works in an `<img>` or an `<a>`. */
  fileUrl<Kind extends Work>(work: Kind, format: FormatOf<Kind>, options: DownloadOptions = {}): string {
    return this.#transport.urlOf(filePathOf(work, format, options));
  }

  /** Draws an Apple II screen file, raw, wrapped or packed, as a PNG. */
  async render(screen: FileInput, { signal, ...options }: RenderOptions & Abortable = {}): Promise<File> {
    const body = formOf([screen], options);
    return this.#transport.withRetries('render', { method: 'POST', body, signal, expects: 'image/', read: readFile });
  }

  /** A picture's pixels as a PNG, unconverted, for a browser that cannot read its format. */
  async decode(
    picture: PictureInput,
    { signal, ...options }: Pick<ConvertOptions, 'frame' | 'start' | 'tolerant'> & Abortable = {},
  ): Promise<Decoded> {
    const body = formOf([picture], options);
    return this.#transport.withRetries('decode', {
      method: 'POST',
      body,
      signal,
      expects: 'image/',
      read: readDecoded,
    });
  }

  async #finish<Kind extends Work>(work: Kind, watching: Watching<Kind>): Promise<Kind> {
    try {
      return await this.wait(work, watching);
    } catch (error) {
      if (watching.signal?.aborted) await abandon(this.#transport, work);
      throw error;
    }
  }
}
