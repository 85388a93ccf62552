import * as z from 'zod';
import { formatBytes } from '../basics/quote.js';
import type { Remedy } from '../basics/warning.js';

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
  'result-too-large': { status: 413, title: 'The result would be too large to keep' },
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
  'rate-limited': { status: 429, title: 'Too many submissions or downloads' },
  'share-used': { status: 429, title: 'The API key has used its share of the room' },
  'headers-too-large': { status: 431, title: 'The URL and headers are too large' },
  'internal-error': { status: 500, title: 'Something went wrong in hgrd' },
  'queue-full': { status: 503, title: 'The queue is full' },
  unavailable: { status: 503, title: 'The service cannot take work just now' },
} as const satisfies Record<string, { status: number; title: string }>;

export type ProblemCode = keyof typeof PROBLEMS;

const fieldErrorSchema = z.object({ field: z.string(), message: z.string() });
export type FieldError = z.infer<typeof fieldErrorSchema>;

export const remediesSchema = z
  .array(
    z
      .object({
        label: z.string().describe('Short enough for a button.'),
        options: z
          .record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]))
          .describe('To set on top of the options that were sent. `null` leaves one out.'),
      })
      .meta({ id: 'Remedy', description: 'A cure: the same request again, with some options changed.' }),
  )
  .optional()
  .describe('Present if other options would cure it. Any one of them is enough.');

export const problemSchema = z
  .object({
    type: z.string().describe('A URI that stands for the code.'),
    title: z.string(),
    status: z.int().describe('The HTTP status.'),
    code: z.enum(Object.keys(PROBLEMS) as ProblemCode[]).describe('Stable: branch on this.'),
    detail: z.string().describe('The cause and the remedy, fit to show to a person as plain text.'),
    errors: z.array(fieldErrorSchema).optional().describe('The bad fields, up to 64, when options are at fault.'),
    remedies: remediesSchema,
  })
  .meta({ id: 'Problem', description: 'An error, as RFC 9457 defines it.' });
export type Problem = z.infer<typeof problemSchema>;

interface ProblemExtras {
  readonly remedies?: Remedy[];
  readonly errors?: FieldError[];
  readonly retryAfterSeconds?: number;
  /** For the log, or for whoever ran the command. It is never sent to a client. */
  readonly cause?: unknown;
}

/** An error whose message is meant for the caller. */
export class HgrdError extends Error {
  override readonly name = 'HgrdError';
  readonly code: ProblemCode;
  /** Changes of options that would cure it. */
  readonly remedies?: Remedy[];
  readonly errors?: FieldError[];
  readonly retryAfterSeconds?: number;

  constructor(code: ProblemCode, detail: string, { errors, remedies, retryAfterSeconds, cause }: ProblemExtras = {}) {
    super(detail, cause === undefined ? undefined : { cause });
    this.code = code;
    this.errors = errors;
    this.remedies = remedies;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** However much is wrong, the answer stays small, and its detail short enough to read. */
const MAX_ERRORS_LISTED = 64;
const MAX_ERRORS_IN_DETAIL = 10;

export type CurableFieldError = FieldError & Pick<ProblemExtras, 'remedies'>;

/** With several errors, the one remedy is the first of each taken together, since any alone would still be refused. */
function remediesForAll(errors: readonly CurableFieldError[]): Remedy[] | undefined {
  if (errors.length === 1) return errors[0].remedies;
  const firsts = errors.map(({ remedies }) => remedies?.[0]?.options);
  return firsts.every(Boolean) ? [{ label: 'Correct them all', options: Object.assign({}, ...firsts) }] : undefined;
}

export function invalidOptions(errors: readonly CurableFieldError[]): HgrdError {
  const messages = errors.slice(0, MAX_ERRORS_IN_DETAIL).map(({ message }) => message);
  if (errors.length > messages.length) messages.push(`There are ${errors.length - messages.length} more such errors.`);
  const listed = errors.slice(0, MAX_ERRORS_LISTED).map(({ field, message }) => ({ field, message }));
  return new HgrdError('invalid-option', messages.join(' '), { errors: listed, remedies: remediesForAll(errors) });
}

/** What the caller may be told of any error. */
export function toProblem(error: unknown): Problem {
  const { code, message, errors, remedies } =
    error instanceof HgrdError
      ? error
      : new HgrdError('internal-error', 'This is a fault in hgrd, not in your request. The log has the cause.');
  const extras = { ...(errors && { errors }), ...(remedies && { remedies }) };
  return { type: `urn:hgrd:problem:${code}`, ...PROBLEMS[code], code, detail: message, ...extras };
}

export function fromProblem({ code, detail, errors, remedies }: Problem, cause?: unknown): HgrdError {
  return new HgrdError(code, detail, { errors, remedies, cause });
}

/** Says that an error is about the overlay, and not about the picture. */
export function blameOverlay(error: unknown): never {
  if (!(error instanceof HgrdError)) throw error;
  const { code, message, errors, remedies, retryAfterSeconds, cause } = error;
  throw new HgrdError(code, `In the overlay: ${message}`, { errors, remedies, retryAfterSeconds, cause });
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
