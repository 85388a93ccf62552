import type { Metadata } from 'sharp';
import { checkPixels } from '../errors.js';
import { exifOrientation } from '../framing/orientation.js';
import { sharp } from '../sharp.js';
import { frameFromRun } from './frame-runs.js';
import { decodeLeniently } from './leniency.js';
import { type InkDepth, toBitmap } from './pixels.js';
import { shrunkView } from './shrink.js';
import { type Bitmap, bitmapSource, type PictureFile, type Reading, type Source } from './source.js';

export function readMetadata({ bytes }: Reading, page?: number): Promise<Metadata> {
  return sharp(bytes, { page, failOn: 'none', limitInputPixels: false }).metadata();
}

function plainInksOf({ space, hasProfile, depth }: Metadata): InkDepth | undefined {
  if (space !== 'cmyk' || hasProfile) return undefined;
  return depth === 'ushort' ? 'ushort' : 'uchar';
}

export function vipsSource(reading: Reading, metadata: Metadata, page?: number): Source {
  const { width, height } = metadata;
  checkPixels(metadata, reading.maxPixels);
  const inks = plainInksOf(metadata);
  if (inks) reading.warnings.add('cmyk-without-profile');
  const traits = { width, height, inks, format: reading.format };
  return {
    width,
    height,
    orientation: exifOrientation(metadata.orientation),
    view: (request) => decodeLeniently(reading, { page }, (image) => shrunkView(image, traits, request)),
  };
}

async function decodeRun(reading: Reading, page: number, pages: number): Promise<Bitmap[]> {
  const strip = await decodeLeniently(reading, { page, pages }, toBitmap);
  const length = strip.data.length / pages;
  return Array.from({ length: pages }, (_, index) => ({
    ...strip,
    height: strip.height / pages,
    data: strip.data.subarray(index * length, (index + 1) * length),
  }));
}

/** The formats that sharp reads by itself. */
export async function openWithVips(reading: Reading): Promise<PictureFile> {
  const first = await readMetadata(reading);
  const { width, height, pages: count = 1, delay } = first;
  const isAnimation = delay !== undefined && count > 1;
  const open = async (frame: number): Promise<Source> => {
    if (frame === 0) return vipsSource(reading, first);
    if (!isAnimation) return vipsSource(reading, await readMetadata(reading, frame), frame);
    const source = vipsSource(reading, first, frame);
    const kept = await frameFromRun(reading, { width, height, count, decodeRun }, frame);
    return kept ? bitmapSource(kept, source.orientation) : source;
  };
  return { delaysMs: Array.from({ length: count }, (_, page) => delay?.[page] ?? 0), isAnimation, open };
}
