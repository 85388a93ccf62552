import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { checkPixels, truncated } from '../errors.js';
import { exifOrientation } from '../framing/orientation.js';
import { sharp } from '../sharp.js';
import { shrunkView } from './shrink.js';
import type { PictureFile, Reading, Source } from './source.js';

const END_OF_JPEG = Buffer.from([0xff, 0xd9]);
/** libjpeg only warns of these, but they leave part of the picture grey or scrambled. */
const LOST_JPEG_DATA = /premature end|bad huffman|bad arithmetic|instead of RST/i;

/** Runs a decoding strictly and, if that fails, ever more leniently, to learn how badly the file is damaged. */
export async function decodeLeniently<Result>(
  { bytes, format, tolerant, warnings }: Reading,
  options: SharpOptions,
  decode: (image: Sharp) => Promise<Result>,
): Promise<Result> {
  const attempt = (failOn: SharpOptions['failOn'], input: Buffer): Promise<Result> =>
    decode(sharp(input, { ...options, failOn, limitInputPixels: false }));
  let failure: unknown;
  try {
    return await attempt('warning', bytes);
  } catch (error) {
    failure = error;
  }
  try {
    const result = LOST_JPEG_DATA.test(String(failure))
      ? await attempt('warning', Buffer.concat([bytes, END_OF_JPEG]))
      : await attempt('error', bytes);
    warnings.add('irregular-file');
    return result;
  } catch (error) {
    if (!tolerant) throw truncated(format, error);
  }
  warnings.add('truncated');
  return attempt('none', bytes);
}

function readMetadata({ bytes }: Reading, page?: number): Promise<Metadata> {
  return sharp(bytes, { page, failOn: 'none', limitInputPixels: false }).metadata();
}

function sourceOf(reading: Reading, metadata: Metadata, page?: number): Source {
  const { width, height } = metadata;
  checkPixels(metadata, reading.maxPixels);
  const isPlainCmyk = metadata.space === 'cmyk' && !metadata.hasProfile;
  if (isPlainCmyk) reading.warnings.add('cmyk-without-profile');
  const traits = { width, height, isPlainCmyk, isJpeg: reading.format === 'jpeg' };
  return {
    width,
    height,
    orientation: exifOrientation(metadata.orientation),
    view: (request) => decodeLeniently(reading, { page }, (image) => shrunkView(image, traits, request)),
  };
}

/** The formats that sharp reads by itself. */
export async function openWithVips(reading: Reading): Promise<PictureFile> {
  const first = await readMetadata(reading);
  const { pages = 1, delay } = first;
  const isAnimation = delay !== undefined && pages > 1;
  return {
    delaysMs: Array.from({ length: pages }, (_, page) => delay?.[page] ?? 0),
    isAnimation,
    async open(frame: number): Promise<Source> {
      if (frame === 0) return sourceOf(reading, first);
      return sourceOf(reading, isAnimation ? first : await readMetadata(reading, frame), frame);
    },
  };
}
