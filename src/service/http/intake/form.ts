import { formatBytes, quote } from '../../../basics/quote.js';
import { type RawOptions, withProperNames } from '../../../contract/options/parse.js';
import { HgrdError } from '../../../contract/problems.js';
import { type GuardedBody, PEEK_BYTES, peek, type SizeLimit } from './body.js';
import { EVERY_OPTION, URL_START } from './fields.js';
import { encodedLimit, type FileTaker, fileLimit, type Intake, MAX_FIELD_BYTES } from './intake.js';
import { type FormPart, formParts } from './multipart.js';
import { decodeRequestText, textAtStart } from './text.js';

export const MAX_FIELDS = 200;
const FILE_TYPE = /^(image\/|video\/|application\/(octet-stream|zip))/;
/** Such as a path that was meant to follow curl's @. No picture starts so, not even an SVG. */
const ONE_LINE = /^[^\p{Cc}\ufffd<]+$/u;

function fieldLimit(field: string): SizeLimit {
  const detail = (): string => `The field ${quote(field)} is larger than ${formatBytes(MAX_FIELD_BYTES)}.`;
  return { maxBytes: MAX_FIELD_BYTES, tooLarge: () => new HgrdError('invalid-request', detail()) };
}

/** Some libraries give every part a file name, and others give a file none. */
function kindOfPart({ field, fileName, type }: FormPart, head: Buffer): 'url' | 'file' | 'text' {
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

export async function receiveForm(
  { request, settings }: Intake,
  body: GuardedBody,
  takeFile: FileTaker,
): Promise<RawOptions> {
  const fields: [string, string][] = [];
  for await (const part of formParts(request, body)) {
    const [head, content] = await peek(part.content);
    const kind = kindOfPart(part, head);
    if (kind !== 'file') {
      const limit = kind === 'url' ? encodedLimit(settings) : fieldLimit(part.field);
      fields.push([part.field, decodeRequestText(await body.collect(content, limit))]);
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
