import type { Logger } from 'pino';
import type { Backend } from './backend.js';
import type { Metrics } from './metrics.js';

export interface JobLimits {
  readonly maxWaitingJobs: number;
  readonly maxWaitingBytes: number;
  readonly maxResultBytes: number;
  /** Whether there are several API keys, so that none may take all of the room. */
  readonly isShared: boolean;
  readonly resultTtlMs: number;
}

/** What every operation on jobs works with. */
export interface JobContext extends Backend {
  readonly limits: JobLimits;
  readonly metrics: Metrics;
  readonly log: Logger;
}
