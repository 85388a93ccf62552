import type { Metadata } from 'sharp';
import { checkPixels } from '../errors.js';
import { exifOrientation } from '../framing/orientation.js';
import { gifPatches } from '../headers/gif.js';
import { webpPatches } from '../headers/webp.js';
import { sharp } from '../sharp.js';
import { decodeLeniently } from './leniency.js';
import { patchPlayer } from './patch-player.js';
import type { InkDepth } from './pixels.js';
import { shrunkView } from './shrink.js';
import { type Bitmap, bitmapSource, type DecodedFile, type Reading, type Source } from './source.js';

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

/** The formats that sharp reads by itself. */
export async function openWithVips(reading: Reading): Promise<DecodedFile> {
  const first = await readMetadata(reading);
  const { width, height, pages: count = 1, delay } = first;
  const isAnimation = delay !== undefined && count > 1;
  let player: ((frame: number) => Promise<Bitmap>) | undefined;
  const open = async (frame: number): Promise<Source> => {
    if (frame === 0) return vipsSource(reading, first);
    if (!isAnimation) return vipsSource(reading, await readMetadata(reading, frame), frame);
    checkPixels(first, reading.maxPixels);
    // sharp would start again from the first frame for each one.
    const patchesOf = reading.format === 'gif' ? gifPatches : webpPatches;
    player ??= patchPlayer(reading, { width, height, patches: patchesOf(reading.bytes) });
    return bitmapSource(await player(frame), exifOrientation(first.orientation));
  };
  return { delaysMs: Array.from({ length: count }, (_, page) => delay?.[page] ?? 0), isAnimation, open };
}
