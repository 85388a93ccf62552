import { z } from 'zod';
import { formatBytes } from './quote.js';

/** Every error that hgrd reports. Codes are stable: programs branch on them. */
export const PROBLEMS = {
  'invalid-option': { status: 400, title: 'An option is not valid' },
  'invalid-request': { status: 400, title: 'The request could not be read' },
  'missing-image': { status: 400, title: 'No picture was sent' },
  'empty-file': { status: 400, title: 'The file is empty' },
  'address-not-allowed': { status: 400, title: 'That address may not be reached' },
  unauthorized: { status: 401, title: 'An API key is needed' },
  'not-found': { status: 404, title: 'Not found' },
  'upload-timeout': { status: 408, title: 'The upload took too long' },
  'not-ready': { status: 409, title: 'The work is not finished' },
  cancelled: { status: 409, title: 'The work was cancelled' },
  'idempotency-conflict': { status: 409, title: 'The idempotency key belongs to another request' },
  'file-too-large': { status: 413, title: 'The file is too large' },
  'batch-too-large': { status: 413, title: 'The batch is too large' },
  'not-a-picture': { status: 415, title: 'The file is not a picture' },
  'screen-file': { status: 415, title: 'The file is already an Apple II screen' },
  'not-a-screen': { status: 415, title: 'The file is not an Apple II screen' },
  'unsupported-picture': { status: 415, title: 'That kind of picture cannot be read' },
  'video-unavailable': { status: 415, title: 'Video needs ffmpeg, which is not installed' },
  'expectation-failed': { status: 417, title: 'The Expect header cannot be met' },
  'too-complex': { status: 422, title: 'The picture is too complex to draw' },
  'damaged-picture': { status: 422, title: 'The picture is damaged' },
  'damaged-archive': { status: 422, title: 'The ZIP file cannot be read' },
  'too-many-pixels': { status: 422, title: 'The picture has too many pixels' },
  'download-failed': { status: 422, title: 'The picture could not be fetched' },
  'format-unavailable': { status: 422, title: 'That file format cannot hold this result' },
  'disk-full': { status: 422, title: 'The pictures do not fit on the disk' },
  'conversion-timeout': { status: 422, title: 'The conversion took too long' },
  'conversion-crashed': { status: 422, title: 'The conversion crashed' },
  'rate-limited': { status: 429, title: 'Too many submissions' },
  'headers-too-large': { status: 431, title: 'The URL and headers are too large' },
  'internal-error': { status: 500, title: 'Something went wrong in hgrd' },
  'queue-full': { status: 503, title: 'The queue is full' },
  unavailable: { status: 503, title: 'The service cannot take work just now' },
} as const satisfies Record<string, { status: number; title: string }>;

export type ProblemCode = keyof typeof PROBLEMS;

const fieldErrorSchema = z.object({ field: z.string(), message: z.string() });
export type FieldError = z.infer<typeof fieldErrorSchema>;

export const problemSchema = z
  .object({
    type: z.string().describe('A URI that stands for the code.'),
    title: z.string(),
    status: z.int().describe('The HTTP status.'),
    code: z.enum(Object.keys(PROBLEMS) as ProblemCode[]).describe('Stable: branch on this.'),
    detail: z.string().describe('The cause and the remedy, fit to show to a person as plain text.'),
    errors: z.array(fieldErrorSchema).optional().describe('The bad fields, up to 64, when options are at fault.'),
  })
  .meta({ id: 'Problem', description: 'An error, as RFC 9457 defines it.' });
export type Problem = z.infer<typeof problemSchema>;

interface ProblemExtras {
  readonly errors?: FieldError[];
  readonly retryAfterSeconds?: number;
  /** For the log only: never shown to the caller. */
  readonly cause?: unknown;
}

/** An error whose message is meant for the caller. */
export class HgrdError extends Error {
  override readonly name = 'HgrdError';
  readonly code: ProblemCode;
  readonly errors?: FieldError[];
  readonly retryAfterSeconds?: number;

  constructor(code: ProblemCode, detail: string, { errors, retryAfterSeconds, cause }: ProblemExtras = {}) {
    super(detail, cause === undefined ? undefined : { cause });
    this.code = code;
    this.errors = errors;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** However much is wrong, the answer stays small, and its detail short enough to read. */
const MAX_ERRORS_LISTED = 64;
const MAX_ERRORS_IN_DETAIL = 10;

export function invalidOptions(errors: FieldError[]): HgrdError {
  const messages = errors.slice(0, MAX_ERRORS_IN_DETAIL).map(({ message }) => message);
  if (errors.length > messages.length) messages.push(`There are ${errors.length - messages.length} more such errors.`);
  return new HgrdError('invalid-option', messages.join(' '), { errors: errors.slice(0, MAX_ERRORS_LISTED) });
}

/** What the caller may be told of any error. */
export function toProblem(error: unknown): Problem {
  const { code, message, errors } =
    error instanceof HgrdError
      ? error
      : new HgrdError('internal-error', 'This is a fault in hgrd, not in your request. The log has the cause.');
  return { type: `urn:hgrd:problem:${code}`, ...PROBLEMS[code], code, detail: message, ...(errors && { errors }) };
}

export function fromProblem({ code, detail, errors }: Problem): HgrdError {
  return new HgrdError(code, detail, { errors });
}

export function fileTooLarge(maxBytes: number): HgrdError {
  return new HgrdError(
    'file-too-large',
    `The file is larger than the limit of ${formatBytes(maxBytes)}. Send a smaller one.`,
  );
}

export function shuttingDown(): HgrdError {
  return new HgrdError('unavailable', 'The service is shutting down. Try again shortly.', { retryAfterSeconds: 1 });
}
