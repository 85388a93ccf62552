import type { FastifyRequest } from 'fastify';
import { fileTooLarge } from '../../../contract/problems.js';
import type { ApiSettings, Services } from '../services.js';
import type { SizeLimit } from './body.js';
import type { Share } from './budget.js';

export const MAX_FIELD_BYTES = 2 ** 20;

/** A submission that is being read. */
export interface Intake {
  readonly request: FastifyRequest;
  readonly settings: ApiSettings;
  readonly share: Share;
}

interface IncomingFile {
  readonly field?: string;
  readonly name?: string;
  readonly content: AsyncIterable<Buffer>;
  /** Reads the content into memory, up to the limit for one file. */
  collect(): Promise<Buffer>;
}

/** Reads one uploaded file to its end. */
export type FileTaker = (file: IncomingFile) => Promise<void>;

/** What `work` reads into memory counts against the budget for uploads until it ends. */
export function withIntake<Result>(
  request: FastifyRequest,
  { budget, settings }: Services,
  work: (intake: Intake) => Promise<Result>,
): Promise<Result> {
  return budget.lend(Number(request.headers['content-length'] ?? 0), (share) => work({ request, settings, share }));
}

export function fileLimit({ maxUploadBytes }: ApiSettings): SizeLimit {
  return { maxBytes: maxUploadBytes, tooLarge: () => fileTooLarge(maxUploadBytes) };
}

/** Room for one file as a data URL, percent-encoded, with its options. */
export function encodedLimit(settings: ApiSettings): SizeLimit {
  return { ...fileLimit(settings), maxBytes: Math.ceil(settings.maxUploadBytes * 1.5) + MAX_FIELD_BYTES };
}
