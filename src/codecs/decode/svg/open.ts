import type { Sharp } from 'sharp';
import type { Size } from '../../../basics/geometry.js';
import { exifOrientation } from '../../../edit/framing/orientation.js';
import type { View, ViewRequest } from '../../../edit/source.js';
import { rootElement } from '../../headers/svg.js';
import { sharp } from '../../sharp.js';
import { type DecodedFile, type Reading, still } from '../decoder.js';
import { spareDetail, viewOf } from '../pixels.js';
import { type PictureOpener, withDrawablePictures } from './pictures.js';
import { type SvgRoot, splitAtRoot, statedSize, viewBoxSize, withAttributes } from './root.js';
import { readSvgText } from './text.js';
import { needsRepair, noteUndrawn } from './undrawn.js';
import { asStrictXml, xmlError } from './xml.js';

/** librsvg draws nothing longer than 32,767 pixels. */
const MAX_SIDE = 32_000;
/** libvips knows an SVG only by `<svg` near its start, where a long comment or doctype may stand instead. */
const PROLOG = '<?xml version="1.0" encoding="UTF-8"?><!--<svg-->';
/** Makes a drawing's measured extent start at the origin. */
const ORIGIN_MARK = '<rect width="1" height="1" fill-opacity="0"/>';
const ENLARGED_SIDE = 1000;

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

/** The document as librsvg needs it, and the colour that CSS puts behind it. */
async function prepared(reading: Reading, open: PictureOpener): Promise<{ root: SvgRoot; background?: string }> {
  const { text: given, markup } = readSvgText(reading.bytes);
  noteUndrawn(markup, reading.warnings);
  const whole = await withDrawablePictures(await asStrictXml(given, markup), reading, open);
  if (!needsRepair(markup)) return { root: splitAtRoot(whole) };
  const start = rootElement(whole)?.index;
  const { text, background } = (await import('./repair.js')).repaired(whole.slice(start), reading.warnings);
  return { root: splitAtRoot(whole.slice(0, start) + text), background };
}

function laidOver(image: Sharp, background: string | undefined): Sharp {
  if (background === undefined) return image;
  const create = { width: 1, height: 1, channels: 4, background } as const;
  return image.composite([{ input: { create }, tile: true, blend: 'dest-over' }]);
}

/** Whatever size a drawing states, it is drawn at the size that the screen needs. `open` reads the pictures in it. */
export async function openSvg(reading: Reading, open: PictureOpener): Promise<DecodedFile> {
  const { root, background } = await prepared(reading, open);
  const explain = (error: unknown): never => {
    throw xmlError(error, root.after);
  };
  const size = statedSize(root) ?? (await measureContent(root).catch(explain));
  const box = viewBoxSize(root);
  const scaling = {
    ...(!box && { viewBox: `0 0 ${size.width} ${size.height}` }),
    // Rounding the size must not leave a transparent sliver along an edge.
    ...(hasShapeOf(box ?? size, size) && { preserveAspectRatio: 'none' }),
  };
  const full = inWholePixels(size);

  const view = (request: ViewRequest): Promise<View> => {
    const reduced = scaled(full, Math.min(1 / spareDetail(request), MAX_SIDE / Math.max(full.width, full.height)));
    const image = laidOver(load(withAttributes(root, { ...scaling, ...reduced })), background);
    return viewOf(image, { full, reduced }, request).catch(explain);
  };
  return still(async () => ({ ...full, orientation: exifOrientation(), view }));
}
