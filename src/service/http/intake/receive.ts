import { PassThrough } from 'node:stream';
import { type RawOptions, withProperNames } from '../../../contract/options/parse.js';
import { HgrdError } from '../../../contract/problems.js';
import { type GuardedBody, guardBody, peek, type SizeLimit } from './body.js';
import {
  EVERY_OPTION,
  kindOfBody,
  parseFormFields,
  parseJsonFields,
  queryOf,
  refuseDeepJson,
  URL_START,
} from './fields.js';
import { receiveForm } from './form.js';
import { encodedLimit, type FileTaker, fileLimit, type Intake } from './intake.js';
import { charsetOf, decodeRequestText } from './text.js';

const JSON_OPTIONS = ['metadata', 'overrides'];

async function receiveWhole(
  { request, settings }: Intake,
  body: GuardedBody,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const type = request.headers['content-type'] ?? '';
  const [head, content] = await peek(request.raw.pipe(body.attach(new PassThrough())));
  if (head.length === 0) return {};
  const kind = kindOfBody(head, type);
  if (kind === 'file') {
    await takeFile({ content, collect: () => body.collect(content, fileLimit(settings)) });
    return {};
  }
  const text = decodeRequestText(await body.collect(content, encodedLimit(settings)), charsetOf(type));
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
