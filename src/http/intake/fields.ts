import type { RawOptions } from '../../contract/options/parse.js';
import { HgrdError } from '../../contract/problems.js';

/** Windows PowerShell writes UTF-16; other tools start UTF-8 with a byte-order mark, which the decoder drops. */
export function decodeText(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  return new TextDecoder(mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** Bodies are often sent under a default type: `curl --data-binary` calls even a picture a form. */
export function kindOfBody(head: Buffer, contentType: string): 'json' | 'form' | 'file' {
  const start = decodeText(head.subarray(0, 256));
  const isText = !/[^\P{Cc}\s]/u.test(start);
  if (!isText) return 'file';
  if (/^\s*\{\s*["}]/.test(start) || (/[/+]json\b/i.test(contentType) && !/^\s*</.test(start))) return 'json';
  return /urlencoded/i.test(contentType) && /^[\w%.+-]+=/.test(start) ? 'form' : 'file';
}

export function parseJsonFields(text: string): RawOptions {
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

/** Of a repeated name the last value counts, as forms with a hidden field before a checkbox expect. */
export function parseFormFields(text: string): RawOptions {
  return Object.fromEntries(new URLSearchParams(text));
}

export function queryOf({ url }: { url: string }): RawOptions {
  return url.includes('?') ? parseFormFields(url.slice(url.indexOf('?'))) : {};
}
