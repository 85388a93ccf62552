import type { Metadata, SharpOptions } from 'sharp';
import { exifOrientation } from '../../edit/framing/orientation.js';
import { type Bitmap, bitmapSource, type Source, type View, type ViewRequest } from '../../edit/source.js';
import { type ColourSpace, hdrSpaceOfProfile } from '../colour/space.js';
import { toSrgb } from '../colour/to-srgb.js';
import { checkPixels } from '../errors.js';
import { gifPatches, gifSize } from '../headers/gif.js';
import { webpPatches } from '../headers/webp.js';
import { sharp } from '../sharp.js';
import type { DecodedFile, Reading } from './decoder.js';
import { decodeLeniently } from './leniency.js';
import { patchPlayer } from './patch-player.js';
import { type BitmapReader, fromInks, toBitmap, toDeepSamples } from './pixels.js';
import { fromProfile } from './profiles.js';
import { shrunkView } from './shrink.js';

export function readMetadata({ bytes }: Reading, page?: number): Promise<Metadata> {
  return sharp(bytes, { page, failOn: 'none', limitInputPixels: false }).metadata();
}

function readerFor({ warnings }: Reading, metadata: Metadata, space: ColourSpace | undefined): BitmapReader {
  const isDeep = metadata.depth === 'ushort';
  // Linear light and HDR would lose their shadows if they were cut to eight bits first.
  if (space) return async (image) => toSrgb(await (isDeep ? toDeepSamples : toBitmap)(image), space);
  if (metadata.space !== 'cmyk' || metadata.hasProfile) return toBitmap;
  warnings.add('cmyk-without-profile');
  return (image) => fromInks(image, isDeep ? 'ushort' : 'uchar');
}

/** A `space` that the file states by number overrules its profile. */
export function vipsSource(
  reading: Reading,
  metadata: Metadata,
  { page, read, space = hdrSpaceOfProfile(metadata.icc) }: { page?: number; read?: BitmapReader; space?: ColourSpace },
): Source {
  const { width, height } = metadata;
  checkPixels(metadata, reading.maxPixels);
  const traits = { width, height, read: read ?? readerFor(reading, metadata, space), format: reading.format };
  const viewWith = (options: SharpOptions, request: ViewRequest): Promise<View> =>
    decodeLeniently(reading, { page, ...options }, (image) => shrunkView(image, traits, request));
  const isConvertedBySharp = metadata.hasProfile && !space && metadata.space !== 'cmyk';
  const view = async (request: ViewRequest): Promise<View> => {
    const { bitmap, window } = await viewWith({ ignoreIcc: space !== undefined }, request);
    if (!isConvertedBySharp || !request.isNearest) return { bitmap, window };
    return { bitmap: { ...bitmap, stored: (await viewWith({ ignoreIcc: true }, request)).bitmap }, window };
  };
  return { width, height, orientation: exifOrientation(metadata.orientation), view };
}

/** The formats that sharp reads by itself. */
export async function openWithVips(reading: Reading, space?: ColourSpace): Promise<DecodedFile> {
  const first = await readMetadata(reading);
  const { pages: count = 1, delay } = first;
  // sharp takes 640×480 and other common sizes of a GIF for mistakes, and gives its first frame's size instead.
  const { width, height } = reading.format === 'gif' ? gifSize(reading.bytes) : first;
  const isAnimation = delay !== undefined && count > 1;
  let player: ((frame: number) => Promise<Bitmap>) | undefined;
  const open = async (frame: number): Promise<Source> => {
    if (!isAnimation && width === first.width && height === first.height) {
      return vipsSource(reading, frame === 0 ? first : await readMetadata(reading, frame), {
        space,
        page: frame || undefined,
      });
    }
    checkPixels({ width, height }, reading.maxPixels);
    // sharp would start again from the first frame for each one.
    const patchesOf = reading.format === 'gif' ? gifPatches : webpPatches;
    player ??= patchPlayer(reading, { width, height, patches: patchesOf(reading.bytes) });
    const bitmap = await player(frame);
    return bitmapSource(first.icc ? await fromProfile(bitmap, first.icc) : bitmap, exifOrientation(first.orientation));
  };
  return { delaysMs: Array.from({ length: count }, (_, page) => delay?.[page] ?? 0), isAnimation, open };
}
