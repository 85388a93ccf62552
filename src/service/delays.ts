/** Waits that nobody needs to set. Tests shorten them, so as not to sit them out. */
export interface Delays {
  /** Before a webhook's second try. Each later wait is twice as long. */
  readonly firstRetryMs: number;
  /** How long a Redis worker's lock on a job outlives the worker. */
  readonly lockMs: number;
  /** How long a worker tries to store a result before it fails the job. */
  readonly storingMs: number;
}

export const DELAYS: Delays = { firstRetryMs: 1000, lockMs: 8000, storingMs: 60_000 };
