import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { HgrdError } from '../../../contract/problems.js';

/** Western languages put an accent or two among plain letters; other scripts run on above 127. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;

/** Accents, quotes and dashes in UTF-8. In Windows-1252 they would be pairs such as "Ã©", which nobody writes. */
const UTF8_IN_PART = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}/;

export function charsetOf(contentType: string): string | undefined {
  return /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1];
}

/** Windows PowerShell writes UTF-16, with a byte-order mark. */
function wideEncoding(bytes: Buffer, charset = ''): string | undefined {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  if (marked || !/^utf-?16/i.test(charset)) return marked;
  return bytes[0] === 0 ? 'utf-16be' : bytes[1] === 0 ? 'utf-16le' : undefined;
}

/** The start of some bytes as text, unless they hold control characters. */
export function textAtStart(bytes: Buffer, charset?: string): string | undefined {
  const wide = wideEncoding(bytes, charset);
  const start = wide ? iconv.decode(bytes.subarray(0, 256), wide) : bytes.toString('utf8', 0, 256);
  return /[^\P{Cc}\s]/u.test(start) ? undefined : start;
}

/** Bytes that are valid UTF-8 are taken as that, whatever they are labelled: libraries often add a label unasked. */
export function decodeRequestText(bytes: Buffer, charset?: string): string {
  const encoding = wideEncoding(bytes, charset) ?? (isUtf8(bytes) ? 'utf8' : undefined);
  if (encoding) return iconv.decode(bytes, encoding);
  const isStated = charset !== undefined && !/^(utf|(us-)?ascii$|iso-8859-1$)/i.test(charset);
  if (isStated && iconv.encodingExists(charset)) return iconv.decode(bytes, charset);
  const text = bytes.toString('latin1');
  if (UTF8_IN_PART.test(text)) {
    const detail = "The request's text is UTF-8 with bytes of another encoding among it. Send all of it as UTF-8.";
    throw new HgrdError('invalid-request', detail);
  }
  if (!isStated && !NOT_WESTERN.test(text)) return iconv.decode(bytes, 'windows-1252');
  throw new HgrdError('invalid-request', "The request's text is not UTF-8, and its encoding is unknown. Send UTF-8.");
}
