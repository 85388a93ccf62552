import type { Remedy } from '../basics/warning.js';
import type { FieldError, Problem, ProblemCode } from '../contract/problems.js';

type ClientErrorCode = ProblemCode | 'network-error' | 'unexpected-response';

interface Particulars {
  readonly status?: number;
  readonly errors?: readonly FieldError[];
  readonly remedies?: readonly Remedy[];
  readonly retryAfterSeconds?: number;
  readonly cause?: unknown;
}

/** A refused request, a failed job, or a service that cannot be reached. The message is fit to show as plain text. */
export class HgrdClientError extends Error {
  override readonly name = 'HgrdClientError';
  readonly code: ClientErrorCode;
  /** The HTTP status, if there was an answer. */
  readonly status?: number;
  /** Every bad field, when options are at fault. */
  readonly errors: readonly FieldError[];
  /** Changes of options that would cure it. */
  readonly remedies: readonly Remedy[];
  readonly retryAfterSeconds?: number;

  constructor(code: ClientErrorCode, message: string, particulars: Particulars = {}) {
    const { status, errors, remedies, retryAfterSeconds, cause } = particulars;
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.status = status;
    this.errors = errors ?? [];
    this.remedies = remedies ?? [];
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

export function problemError({ code, detail, ...rest }: Problem, retryAfterSeconds?: number): HgrdClientError {
  return new HgrdClientError(code, detail, { ...rest, retryAfterSeconds });
}

export function networkError(cause?: unknown): HgrdClientError {
  const message = 'hgrd could not be reached, or the connection broke. Check the network, and that hgrd is running.';
  return new HgrdClientError('network-error', message, { cause });
}

/** `Retry-After` holds seconds or a date. */
function retryAfterOf({ headers }: Response): number | undefined {
  const text = headers.get('retry-after') ?? '';
  const seconds = /^[\d.]+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** An answer from something other than hgrd, such as a proxy. */
export function unexpectedResponse(response: Response): HgrdClientError {
  const { status } = response;
  const message = `The answer (HTTP ${status}) did not come from hgrd. Check its address, and any proxy in front of it.`;
  return new HgrdClientError('unexpected-response', message, { status, retryAfterSeconds: retryAfterOf(response) });
}

export async function refusalOf(response: Response): Promise<HgrdClientError> {
  const problem = (await response.json().catch(() => undefined)) as Problem | undefined;
  return problem?.code && problem.detail ? problemError(problem, retryAfterOf(response)) : unexpectedResponse(response);
}
