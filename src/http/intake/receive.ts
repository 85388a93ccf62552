import type { Readable } from 'node:stream';
import type { FastifyRequest } from 'fastify';
import { conversionSchema } from '../../contract/options/conversion.js';
import type { RawOptions } from '../../contract/options/parse.js';
import { batchRequestSchema } from '../../contract/options/request.js';
import { fileTooLarge, HgrdError } from '../../contract/problems.js';
import { formatBytes, quote } from '../../contract/quote.js';
import type { ApiSettings } from '../services.js';
import { type BodyLimits, collect, guardedBody, peek } from './body.js';
import { decodeText, kindOfBody, parseFormFields, parseJsonFields, queryOf } from './fields.js';
import { type Part, readMultipart } from './multipart.js';

const MAX_FIELD_BYTES = 2 ** 20;
const MAX_FIELDS = 200;
const PEEK_BYTES = 64;
const OPTION_NAMES = new Set(Object.keys({ ...conversionSchema.shape, ...batchRequestSchema.shape }));
const FILE_TYPE = /^(image\/|application\/(octet-stream|zip))/;
/** Such as a path that was meant to follow curl's @. No picture starts so, not even an SVG. */
const ONE_LINE = /^[^\p{Cc}\ufffd<]+$/u;
const URL_START = /^(data:|https?:\/\/)/i;

/** Reads one uploaded file to its end. */
export type FileTaker = (name: string | undefined, content: AsyncIterable<Buffer>) => Promise<void>;

/** Room for one file as a data URL, percent-encoded, with its options. */
export function maxEncodedBytes({ maxUploadBytes }: ApiSettings): number {
  return Math.ceil(maxUploadBytes * 1.5) + MAX_FIELD_BYTES;
}

function collectText(content: AsyncIterable<Buffer>, settings: ApiSettings): Promise<string> {
  return collect(content, maxEncodedBytes(settings), () => fileTooLarge(settings.maxUploadBytes)).then(decodeText);
}

async function receiveMultipart(
  body: Readable,
  type: string,
  settings: ApiSettings,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const fields: [string, string][] = [];
  await readMultipart(body, type, async ({ field, fileName, type: partType, content: unread }: Part) => {
    const [head, content] = await peek(unread, PEEK_BYTES);
    const isUrl = field === 'url' || (!fileName && field === 'image' && URL_START.test(head.toString('latin1', 0, 8)));
    // Some libraries give every part a file name, and others give a file none.
    const isFile =
      fileName !== undefined ||
      (field === 'image' ? !ONE_LINE.test(head.toString('utf8', 0, PEEK_BYTES)) : FILE_TYPE.test(partType));
    if (isFile && !isUrl && !OPTION_NAMES.has(field)) {
      // A browser sends a file input that was left empty as a part with no name and no content.
      if (fileName || head.length > 0) await takeFile(fileName || undefined, content);
      return;
    }
    const tooLarge = (): HgrdError =>
      new HgrdError('invalid-request', `The field ${quote(field)} is larger than ${formatBytes(MAX_FIELD_BYTES)}.`);
    const text = isUrl
      ? await collectText(content, settings)
      : decodeText(await collect(content, MAX_FIELD_BYTES, tooLarge));
    if (fields.push([field, text]) > MAX_FIELDS) {
      throw new HgrdError('invalid-request', `The form has more than ${MAX_FIELDS} fields.`);
    }
  });
  return Object.fromEntries(fields);
}

async function receiveWhole(
  body: Readable,
  type: string,
  settings: ApiSettings,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const [head, content] = await peek(body, PEEK_BYTES);
  const kind = head.length === 0 ? 'nothing' : kindOfBody(head, type);
  if (kind === 'json') return parseJsonFields(await collectText(content, settings));
  if (kind === 'form') return parseFormFields(await collectText(content, settings));
  if (kind === 'file') await takeFile(undefined, content);
  return {};
}

/** Reads a submission in any of its forms. Files go to `takeFile`; the options come back, the body's over the query's. */
export async function receive(
  request: FastifyRequest,
  settings: ApiSettings,
  limits: Omit<BodyLimits, 'timeoutMs'>,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const type = request.headers['content-type'] ?? '';
  const body = guardedBody(request.raw, { ...limits, timeoutMs: settings.uploadTimeoutMs });
  try {
    const read = /^multipart\/form-data/i.test(type) ? receiveMultipart : receiveWhole;
    const { image, ...fields } = await read(body, type, settings, takeFile);
    if (image && !(typeof image === 'string' && URL_START.test(image))) {
      const remedy = 'Upload the file itself (with curl, -F image=@photo.jpg), or give a data URL as url.';
      throw new HgrdError('missing-image', `The field "image" holds text, not a file. ${remedy}`);
    }
    return { ...queryOf(request), ...(image ? { url: image } : {}), ...fields };
  } finally {
    request.raw.unpipe(body).resume();
    body.destroy();
  }
}
