export type { Remedy } from '../basics/warning.js';
export type { Batch, Job, Upload } from '../contract/documents.js';
export type { BatchFormat, JobFormat } from '../contract/formats.js';
export type { ConvertOptions, RenderOptions } from '../contract/options/conversion.js';
export { HgrdClient } from './client.js';
export { HgrdClientError } from './error.js';
export type {
  BatchOptions,
  ClientSettings,
  Decoded,
  DownloadOptions as FileOptions,
  FileInput as Source,
  JobOptions,
  PictureInput as Picture,
} from './types.js';
