import { PassThrough } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { conversionSchema } from '../../contract/options/conversion.js';
import { type RawOptions, withProperNames } from '../../contract/options/parse.js';
import { batchRequestSchema, jobRequestSchema } from '../../contract/options/request.js';
import { fileTooLarge, HgrdError } from '../../contract/problems.js';
import { formatBytes, quote } from '../../contract/quote.js';
import type { ApiSettings, Services } from '../services.js';
import { type GuardedBody, guardBody, peek, type SizeLimit } from './body.js';
import type { Share } from './budget.js';
import { kindOfBody, parseFormFields, parseJsonFields, queryOf, refuseDeepJson } from './fields.js';
import { type Part, partsOf } from './multipart.js';
import { charsetOf, decodeText, textAtStart } from './text.js';

export const MAX_FIELDS = 200;
const MAX_FIELD_BYTES = 2 ** 20;
const PEEK_BYTES = 64;
const EVERY_OPTION = conversionSchema.extend(jobRequestSchema.shape).extend(batchRequestSchema.shape);
const JSON_OPTIONS = ['metadata', 'overrides'];
const FILE_TYPE = /^(image\/|video\/|application\/(octet-stream|zip))/;
/** Such as a path that was meant to follow curl's @. No picture starts so, not even an SVG. */
const ONE_LINE = /^[^\p{Cc}\ufffd<]+$/u;
const URL_START = /^(data:|https?:\/\/)/i;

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

function fileLimit({ maxUploadBytes }: ApiSettings): SizeLimit {
  return { maxBytes: maxUploadBytes, tooLarge: () => fileTooLarge(maxUploadBytes) };
}

/** Room for one file as a data URL, percent-encoded, with its options. */
export function encodedLimit(settings: ApiSettings): SizeLimit {
  return { ...fileLimit(settings), maxBytes: Math.ceil(settings.maxUploadBytes * 1.5) + MAX_FIELD_BYTES };
}

function fieldLimit(field: string): SizeLimit {
  const detail = (): string => `The field ${quote(field)} is larger than ${formatBytes(MAX_FIELD_BYTES)}.`;
  return { maxBytes: MAX_FIELD_BYTES, tooLarge: () => new HgrdError('invalid-request', detail()) };
}

/** Some libraries give every part a file name, and others give a file none. */
function kindOfPart({ field, fileName, type }: Part, head: Buffer): 'url' | 'file' | 'text' {
  const isUrl = URL_START.test(head.toString('latin1', 0, 8));
  if (field === 'url' || (isUrl && (field === 'overlay' || (field === 'image' && !fileName)))) return 'url';
  if (field === 'image' || field === 'overlay') {
    return fileName !== undefined || !ONE_LINE.test(head.toString('utf8', 0, PEEK_BYTES)) ? 'file' : 'text';
  }
  if (fileName === undefined && !FILE_TYPE.test(type)) return 'text';
  return isOption(field) && textAtStart(head) !== undefined ? 'text' : 'file';
}

function isOption(field: string): boolean {
  return Object.keys(withProperNames(EVERY_OPTION, { [field]: '' })).some((name) =>
    Object.hasOwn(EVERY_OPTION.shape, name),
  );
}

async function receiveForm({ request, settings }: Intake, body: GuardedBody, takeFile: FileTaker): Promise<RawOptions> {
  const fields: [string, string][] = [];
  for await (const part of partsOf(request, body)) {
    const [head, content] = await peek(part.content, PEEK_BYTES);
    const kind = kindOfPart(part, head);
    if (kind !== 'file') {
      const limit = kind === 'url' ? encodedLimit(settings) : fieldLimit(part.field);
      fields.push([part.field, decodeText(await body.collect(content, limit))]);
    } else if (part.fileName || head.length > 0) {
      // Otherwise it is a browser's file input that was left empty.
      const collect = (): Promise<Buffer> => body.collect(content, fileLimit(settings));
      await takeFile({ field: part.field, name: part.fileName || undefined, content, collect });
    }
    if (fields.length > MAX_FIELDS)
      throw new HgrdError('invalid-request', `The form has more than ${MAX_FIELDS} fields.`);
  }
  return Object.fromEntries(fields);
}

async function receiveWhole(
  { request, settings }: Intake,
  body: GuardedBody,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const type = request.headers['content-type'] ?? '';
  const [head, content] = await peek(request.raw.pipe(body.attach(new PassThrough())), PEEK_BYTES);
  if (head.length === 0) return {};
  const kind = kindOfBody(head, type);
  if (kind === 'file') {
    await takeFile({ content, collect: () => body.collect(content, fileLimit(settings)) });
    return {};
  }
  const text = decodeText(await body.collect(content, encodedLimit(settings)), charsetOf(type));
  return kind === 'json' ? parseJsonFields(text) : parseFormFields(text, charsetOf(type));
}

/** Reads a submission in any of its forms. Files go to `takeFile`; the options come back, the body's over the query's. */
export async function receive(intake: Intake, limit: SizeLimit, takeFile: FileTaker): Promise<RawOptions> {
  const { request, settings, share } = intake;
  const read = request.isMultipart() ? receiveForm : receiveWhole;
  const limits = { ...limit, share, timeoutMs: settings.uploadTimeoutMs };
  const { image, ...fields } = await guardBody(request.raw, limits, (body) => read(intake, body, takeFile));
  if (image && !(typeof image === 'string' && URL_START.test(image))) {
    const remedy = 'Upload the file itself (with curl, -F image=@photo.jpg), or give a data URL as url.';
    throw new HgrdError('missing-image', `The field "image" holds text, not a file. ${remedy}`);
  }
  const sources = [queryOf(request), image ? { url: image } : {}, fields];
  const raw = Object.fromEntries(sources.flatMap((source) => Object.entries(withProperNames(EVERY_OPTION, source))));
  for (const text of JSON_OPTIONS.map((name) => raw[name])) if (typeof text === 'string') refuseDeepJson(text);
  return raw;
}
