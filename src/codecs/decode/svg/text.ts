import { gunzipSync } from 'node:zlib';
import { formatBytes } from '../../../basics/quote.js';
import { HgrdError } from '../../../contract/problems.js';
import { decodeText, isGzip } from '../../headers/svg.js';

const MAX_UNPACKED_BYTES = 32 * 2 ** 20;
/** Drawing takes time and memory for each element and each point, so both are bounded. */
const MAX_ELEMENTS = 100_000;
const MAX_MARKUP_BYTES = 10 * 2 ** 20;

/** `data:` URLs, and the copy of its own document that Illustrator keeps in an export. */
const EMBEDDED_FILES = /;base64,[^"')<]*|<i:(?:ai)?pgf\s[^<>]*>\s*<!\[CDATA\[[^\]]*/g;

function unpacked(bytes: Buffer): Buffer {
  try {
    return isGzip(bytes) ? gunzipSync(bytes, { maxOutputLength: MAX_UNPACKED_BYTES }) : bytes;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new HgrdError(
      'file-too-large',
      `The SVG unpacks to more than ${formatBytes(MAX_UNPACKED_BYTES)}. Simplify it.`,
    );
  }
}

function refuseComplex(markup: string): void {
  const refuse = (excess: string): never => {
    throw new HgrdError('too-complex', `The SVG has more than ${excess}. Simplify it, or export it as PNG.`);
  };
  if (markup.length > MAX_MARKUP_BYTES) refuse(`${formatBytes(MAX_MARKUP_BYTES)} of markup, besides embedded pictures`);
  let count = 0;
  for (const _ of markup.matchAll(/<[a-z_]/gi)) if (++count > MAX_ELEMENTS) refuse(`${MAX_ELEMENTS} elements`);
}

/** The document with no XML declaration, and `markup`, which is the same without its embedded files. */
export function readSvgText(bytes: Buffer): { text: string; markup: string } {
  const text = decodeText(unpacked(bytes)).replace(/^(\s*)<\?xml\s[^>]*>/, '$1');
  const markup = text.replace(EMBEDDED_FILES, '');
  refuseComplex(markup);
  return { text, markup };
}
