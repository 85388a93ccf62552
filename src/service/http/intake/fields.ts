import { conversionSchema } from '../../../contract/options/conversion.js';
import type { RawOptions } from '../../../contract/options/parse.js';
import { batchRequestSchema, jobRequestSchema, MAX_JSON_DEPTH } from '../../../contract/options/request.js';
import { HgrdError } from '../../../contract/problems.js';
import { charsetOf, decodeRequestText, textAtStart } from './text.js';

export const EVERY_OPTION = conversionSchema.extend(jobRequestSchema.shape).extend(batchRequestSchema.shape);
export const URL_START = /^(data:|https?:\/\/)/i;

/** Bodies are often sent under a default type: `curl --data-binary` calls even a picture a form. */
export function kindOfBody(head: Buffer, contentType: string): 'json' | 'form' | 'file' {
  const start = textAtStart(head, charsetOf(contentType));
  if (start === undefined) return 'file';
  if (/^\s*\{\s*["}]/.test(start) || (/[/+]json\b/i.test(contentType) && !/^\s*</.test(start))) return 'json';
  return /urlencoded/i.test(contentType) && /^[\w%.+-]+=/.test(start) ? 'form' : 'file';
}

/** Looks at the text, because a parser would first build all of what is then too deep to write out again. */
export function refuseDeepJson(text: string): void {
  let depth = 0;
  let isInString = false;
  for (const [token] of text.matchAll(/\\.|["[\]{}]/gs)) {
    if (token === '"') isInString = !isInString;
    else if (!isInString && token.length === 1) depth += '[{'.includes(token) ? 1 : -1;
    if (depth > MAX_JSON_DEPTH) {
      throw new HgrdError('invalid-request', `The JSON is nested more than ${MAX_JSON_DEPTH} levels deep. Flatten it.`);
    }
    if (depth === 0) return;
  }
}

export function parseJsonFields(text: string): RawOptions {
  refuseDeepJson(text);
  let fields: unknown;
  try {
    fields = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which may hold a token.
    const where = / at position \d+/.exec(String(error))?.[0] ?? '';
    throw new HgrdError('invalid-request', `The body is not valid JSON${where}.`);
  }
  if (typeof fields === 'object' && fields !== null && !Array.isArray(fields)) return fields as RawOptions;
  throw new HgrdError('invalid-request', 'A JSON body must be an object, such as {"url": "https://…"}.');
}

/** Writes escapes such as `%E9` again in UTF-8, the only encoding that URLSearchParams reads. */
function recodeEscapes(pair: string, charset?: string): string {
  // A long one is a data URL, whose escapes are not text.
  if (pair.length > 2 ** 16 || !/%[89a-f]/i.test(pair)) return pair;
  const [name, ...value] = pair.replaceAll('+', ' ').split('=');
  const bytes = unescape(Buffer.from(value.join('=')).toString('latin1'));
  return `${name}=${encodeURIComponent(decodeRequestText(Buffer.from(bytes, 'latin1'), charset).toWellFormed())}`;
}

/** Of a repeated name the last value counts, as forms with a hidden field before a checkbox expect. */
export function parseFormFields(text: string, charset?: string): RawOptions {
  return Object.fromEntries(new URLSearchParams(text.replace(/[^&]+/g, (pair) => recodeEscapes(pair, charset))));
}

export function queryOf({ url }: { url: string }): RawOptions {
  return url.includes('?') ? parseFormFields(url.slice(url.indexOf('?'))) : {};
}
