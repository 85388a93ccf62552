import { gunzipSync } from 'node:zlib';
import { HgrdError } from '../../contract/problems.js';
import { formatBytes } from '../../contract/quote.js';
import { exifOrientation } from '../framing/orientation.js';
import { refuseOversize } from '../header-size.js';
import { decodeText, isGzip } from '../headers/svg.js';
import { sharp } from '../sharp.js';
import { spareDetail, viewOf } from './pixels.js';
import { type PictureFile, type Reading, still, type View, type ViewRequest } from './source.js';

const MAX_UNPACKED_BYTES = 32 * 2 ** 20;
/** librsvg draws nothing longer than 32,767 pixels. */
const MAX_SIDE = 32_000;
/** libvips knows an SVG only by `<svg` near its start, where a long comment or doctype may stand instead. */
const PROLOG = '<?xml version="1.0" encoding="UTF-8"?><!--<svg-->';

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

function checkPictures(text: string, { maxPixels, warnings }: Reading): void {
  for (const [, base64] of text.matchAll(/;base64,([^"')<]*)/g)) {
    refuseOversize(Buffer.from(base64.replace(/&#\w+;/g, ''), 'base64'), maxPixels);
  }
  if (/<image\b[^<>]*?href\s*=\s*["'](?!\s*data:|#)/.test(text)) warnings.add('external-content');
}

/** A document given as bytes has no address, and librsvg then follows no reference but a `data:` URL. */
export async function openSvg(reading: Reading): Promise<PictureFile> {
  const text = decodeText(unpacked(reading.bytes));
  checkPictures(text, reading);
  const document = Buffer.from(PROLOG + text.replace(/^\s*<\?xml\s[^>]*>/, ''));
  // `unlimited` admits large embedded pictures; with entities about, the parser's limits stay on.
  const options = { limitInputPixels: false, unlimited: !text.includes('<!ENTITY') };
  const { width, height } = await sharp(document, options).metadata();

  const view = (request: ViewRequest): Promise<View> => {
    const scale = Math.min(1 / spareDetail(request), MAX_SIDE / Math.max(width, height));
    const reduced = { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
    const image = sharp(document, options).resize(reduced.width, reduced.height, { fit: 'fill', kernel: 'linear' });
    return viewOf(image, { full: { width, height }, reduced }, request);
  };
  return still(async () => ({ width, height, orientation: exifOrientation(), view }));
}
