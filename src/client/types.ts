import type { Batch, Job, PictureInfo, Upload } from '../contract/documents.js';
import type { BatchFormat, DiskFormat, JobFormat } from '../contract/formats.js';
import type { ConvertOptions, OutputOptions } from '../contract/options/conversion.js';
import type { BatchRequest, JobRequest } from '../contract/options/request.js';
import type { HgrdClientError } from './error.js';

export interface ClientSettings {
  /** Where hgrd is, such as `http://localhost:8080`. It may have a path. */
  readonly url: string | URL;
  readonly apiKey?: string;
  /** How many times to repeat a request that met a busy or unreachable service. The default is 5. */
  readonly retries?: number;
  /** Called before each pause between tries. */
  readonly onRetry?: (error: HgrdClientError, delayMs: number) => void;
  /** Used in place of the global `fetch`. */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

/** A file's bytes, of which a `File` also gives its name; or a URL for the service to fetch. */
export type FileInput = Blob | Uint8Array | ArrayBuffer | URL;

/** One picture: as a file, or as the service has kept it. */
export type PictureInput = FileInput | Upload;

export type Work = Job | Batch;
export type SucceededJob = Job & { result: NonNullable<Job['result']> };
export type FormatOf<Kind extends Work> = Kind extends Batch ? BatchFormat : JobFormat;

export interface Abortable {
  readonly signal?: AbortSignal;
}

export interface Watching<Kind extends Work> extends Abortable {
  /** Called with the whole job or batch at each change, its end included. */
  readonly onProgress?: (work: Kind) => void;
}

export interface JobOptions
  extends ConvertOptions,
    Pick<JobRequest, 'name' | 'metadata' | 'webhookUrl' | 'webhookFormat'>,
    Abortable {
  /** A second picture, to lay over the first. */
  readonly overlay?: FileInput;
  /** Makes a repeat of the call find the first one's work. By default each call has a random key. */
  readonly idempotencyKey?: string;
}

export interface BatchOptions extends JobOptions, ZipOptions, Partial<Pick<BatchRequest, 'nameEncoding'>> {
  /** Options for single files, by file name or path in the ZIP. */
  readonly overrides?: Readonly<Record<string, ConvertOptions>>;
}

interface ZipOptions {
  /** The formats that a batch's `zip` holds for each picture. */
  readonly include?: readonly JobFormat[];
  /** The kind of disk, or kinds, on which it also holds them: as many of each as they need. */
  readonly disks?: DiskFormat | readonly DiskFormat[];
}

export interface DownloadOptions extends OutputOptions, ZipOptions {}

export interface Decoded extends PictureInfo {
  readonly png: Blob;
}
