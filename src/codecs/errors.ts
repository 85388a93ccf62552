import type { Size } from '../basics/geometry.js';
import { HgrdError } from '../contract/problems.js';
import { isVideo, PICTURE_FORMATS, type PictureFormat } from './format.js';

export const DEFAULT_MAX_PIXELS = 128_000_000;

/** Decoders hold many whole rows at once, so a thin picture within the pixel limit could still take gigabytes. */
const MAX_SIDE = 100_000;
const LACKS_FEATURE =
  /support is not configured|not implemented|not ?supported|unsupported (feature|JPEG|codec)|no decoding plugin/i;
const LACKS_INDEX = /moov atom not found/;
const LACKS_MEMORY = /CacheResourcesExhausted|out of memory/i;

function megapixels(pixels: number): string {
  return pixels < 1e5 ? `${pixels} pixels` : `${Number((pixels / 1e6).toFixed(1))} megapixels`;
}

export function checkPixels({ width, height }: Size, maxPixels: number): void {
  const refuse = (limit: string): never => {
    const size = `${width}×${height} (${megapixels(width * height)})`;
    throw new HgrdError(
      'too-many-pixels',
      `The picture is ${size}, and the limit is ${limit}. Shrink it and send it again.`,
    );
  };
  if (width * height > maxPixels) refuse(megapixels(maxPixels));
  if (Math.max(width, height) > MAX_SIDE) refuse(`${MAX_SIDE} pixels a side`);
}

export function truncated(format: PictureFormat, cause?: unknown): HgrdError {
  return new HgrdError(
    'damaged-picture',
    `The ${PICTURE_FORMATS[format].name} file is truncated or damaged: part of the picture is missing. Send the whole file, or set tolerant=true to try what is left.`,
    { cause, remedies: [{ label: 'Convert what is left', options: { tolerant: true } }] },
  );
}

/** For a file that is whole, but of a kind that cannot be read. */
export function unsupported(detail: string, cause?: unknown): HgrdError {
  return new HgrdError('unsupported-picture', detail, { cause });
}

/** Whether a decoder has failed for want of a feature or of memory, which says nothing against the file. */
export function isBeyondDecoder(error: unknown): boolean {
  return LACKS_FEATURE.test(String(error)) || LACKS_MEMORY.test(String(error));
}

/** A decoder's own words go only to the log: they can quote the file. */
export function unreadable(format: PictureFormat, cause?: unknown): HgrdError {
  if (cause instanceof HgrdError) return cause;
  const file = `The ${PICTURE_FORMATS[format].name} file`;
  const complaint = String(cause);
  const remake = isVideo(format) ? 'export it again as MP4 with H.264' : 'save it again as PNG or JPEG';
  if (LACKS_MEMORY.test(complaint)) {
    return new HgrdError('too-complex', `${file} needs more memory than its decoder has. Send a smaller one.`, {
      cause,
    });
  }
  if (LACKS_FEATURE.test(complaint)) {
    const [feature = 'a feature of its format'] = /\b(LZMA|ZSTD|LERC|JBIG) compression/.exec(complaint) ?? [];
    return unsupported(`${file} uses ${feature}, which hgrd cannot read. To convert it, ${remake}.`, cause);
  }
  const fault = LACKS_INDEX.test(complaint)
    ? 'has no index, which is lost when a recording or a download is truncated'
    : 'is damaged or truncated';
  return new HgrdError('damaged-picture', `${file} ${fault}. Send the whole file, or ${remake}.`, { cause });
}
