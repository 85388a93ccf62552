import { gunzipSync } from 'node:zlib';
import type { Sharp } from 'sharp';
import { HgrdError } from '../../contract/problems.js';
import { formatBytes } from '../../contract/quote.js';
import { exifOrientation } from '../../picture/framing/orientation.js';
import type { Size } from '../../picture/geometry.js';
import type { View, ViewRequest } from '../../picture/source.js';
import { refuseOversize } from '../header-size.js';
import { decodeText, isGzip } from '../headers/svg.js';
import { sharp } from '../sharp.js';
import { spareDetail, viewOf } from './pixels.js';
import { type DecodedFile, type Reading, still } from './source.js';
import { type SvgRoot, splitAtRoot, statedSize, viewBoxSize, withAttributes } from './svg-root.js';

const MAX_UNPACKED_BYTES = 32 * 2 ** 20;
/** librsvg draws nothing longer than 32,767 pixels. */
const MAX_SIDE = 32_000;
/** libvips knows an SVG only by `<svg` near its start, where a long comment or doctype may stand instead. */
const PROLOG = '<?xml version="1.0" encoding="UTF-8"?><!--<svg-->';
/** Makes a drawing's measured extent start at the origin. */
const ORIGIN_MARK = '<rect width="1" height="1" fill-opacity="0"/>';
const ENLARGED_SIDE = 1000;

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
function load(text: string): Sharp {
  // `unlimited` admits large embedded pictures; with entities about, the parser's limits stay on.
  const unlimited = !text.includes('<!ENTITY');
  return sharp(Buffer.from(PROLOG + text), { unlimited, limitInputPixels: false });
}

function measureContent(root: SvgRoot): Promise<Size> {
  const marked = { ...root, after: root.after.replace(/^\s*>/, `>${ORIGIN_MARK}`) };
  return load(withAttributes(marked, { width: '100%', height: '100%' })).metadata();
}

function scaled({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function hasShapeOf(one: Size, other: Size): boolean {
  return Math.abs((one.width * other.height) / (one.height * other.width) - 1) < 0.005;
}

/** The size that `crop` and `fit=none` count in. A drawing that rounding would distort is enlarged first. */
function inWholePixels(size: Size): Size {
  const enlargement = Math.max(1, ENLARGED_SIDE / Math.max(size.width, size.height));
  return scaled(size, hasShapeOf(scaled(size, 1), size) ? 1 : enlargement);
}

/** Whatever size a drawing states, it is drawn at the size that the screen needs. */
export async function openSvg(reading: Reading): Promise<DecodedFile> {
  const text = decodeText(unpacked(reading.bytes)).replace(/^\s*<\?xml\s[^>]*>/, '');
  checkPictures(text, reading);
  const root = splitAtRoot(text);
  const size = statedSize(root) ?? (await measureContent(root));
  const box = viewBoxSize(root);
  const scaling = {
    ...(!box && { viewBox: `0 0 ${size.width} ${size.height}` }),
    // Rounding the size must not leave a transparent sliver along an edge.
    ...(hasShapeOf(box ?? size, size) && { preserveAspectRatio: 'none' }),
  };
  const full = inWholePixels(size);

  const view = (request: ViewRequest): Promise<View> => {
    const reduced = scaled(full, Math.min(1 / spareDetail(request), MAX_SIDE / Math.max(full.width, full.height)));
    return viewOf(load(withAttributes(root, { ...scaling, ...reduced })), { full, reduced }, request);
  };
  return still(async () => ({ ...full, orientation: exifOrientation(), view }));
}
