import { constants, gunzipSync } from 'node:zlib';
import { hasText } from './bytes.js';

const SNIFFED_BYTES = 256 * 1024;
/** Deflate packs at most 1032 to 1, so this unpacks to about 4 MiB at worst. */
const SNIFFED_GZIP_BYTES = 4096;

export function isGzip(bytes: Buffer): boolean {
  return hasText(bytes, '\x1f\x8b\x08');
}

function encodingOf(bytes: Buffer): string {
  if (hasText(bytes, '\xff\xfe') || hasText(bytes, '<\0')) return 'utf-16le';
  if (hasText(bytes, '\xfe\xff') || hasText(bytes, '\0<')) return 'utf-16be';
  return /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(bytes.toString('latin1', 0, 200))?.[1] ?? 'utf-8';
}

/** Text, by its byte-order mark or XML declaration. */
export function decodeText(bytes: Buffer): string {
  try {
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch {
    return bytes.toString();
  }
}

/** The first element's `<` and name, past any declaration, comments and doctype. */
export function rootElement(text: string): RegExpExecArray | undefined {
  if (!text.trimStart().startsWith('<')) return undefined;
  const tokens = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|<!(?:"[^"]*"|'[^']*'|[^"'<>[])*|<([\w:.-]+)/gs;
  for (const token of text.matchAll(tokens)) if (token[1]) return token;
  return undefined;
}

function startOf(bytes: Buffer): Buffer {
  if (!isGzip(bytes)) return bytes;
  try {
    return gunzipSync(bytes.subarray(0, SNIFFED_GZIP_BYTES), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return bytes;
  }
}

export function isSvg(bytes: Buffer): boolean {
  return /^(\w+:)?svg$/.test(rootElement(decodeText(startOf(bytes).subarray(0, SNIFFED_BYTES)))?.[1] ?? '');
}
