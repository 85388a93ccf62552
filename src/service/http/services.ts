import type { ConversionPool } from '../../runner/pool.js';
import type { JobContext } from '../jobs/context.js';
import type { Submitter } from '../jobs/submitter.js';
import type { OutboundClient } from '../outbound/client.js';
import type { Access } from './access.js';
import type { AnimationFiles } from './animation-files.js';
import type { UploadBudget } from './intake/budget.js';
import type { RequestCounter } from './rate-limit.js';

export interface ApiSettings {
  readonly publicUrl?: string;
  readonly apiKeys: readonly string[];
  readonly corsOrigins: readonly string[];
  readonly trustProxy: boolean | string[] | ((address: string, hop: number) => boolean);
  readonly rateLimitPerMinute: number;
  readonly maxUploadBytes: number;
  readonly maxBytesInFlight: number;
  readonly maxPixels: number;
  readonly maxBatchPictures: number;
  readonly maxBatchBytes: number;
  readonly jobTimeoutMs: number;
  readonly uploadTimeoutMs: number;
  readonly fetchTimeoutMs: number;
}

export interface Shutdown {
  /** Aborts when the process starts to shut down: no new work is taken. */
  readonly draining: AbortSignal;
  /** Aborts later: requests that still wait are answered with what there is. */
  readonly releasing: AbortSignal;
}

export interface HealthServices {
  readonly context: JobContext;
  readonly shutdown: Shutdown;
}

/** What the API is given to work with. */
export interface ApiParts extends HealthServices {
  readonly settings: ApiSettings;
  readonly submitter: Submitter;
  readonly client: OutboundClient;
  /** Runs the API's own decoding and encoding, off its event loop. */
  readonly pool: ConversionPool;
}

export interface Services extends ApiParts {
  readonly access: Access;
  readonly animationFiles: AnimationFiles;
  readonly budget: UploadBudget;
  readonly countRequest: RequestCounter;
}
