import { HgrdError } from '../contract/problems.js';
import { PICTURE_FORMATS, type PictureFormat } from './format.js';
import type { Size } from './geometry.js';

/** Decoders hold many whole rows at once, so a thin picture within the pixel limit could still take gigabytes. */
const MAX_SIDE = 100_000;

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
    { cause },
  );
}

/** For a file that is whole, but of a kind that cannot be read. */
export function unsupported(detail: string, cause?: unknown): HgrdError {
  return new HgrdError('unsupported-picture', detail, { cause });
}

/** A decoder's own words go only to the log: they can quote the file. */
export function unreadable(format: PictureFormat, cause?: unknown): HgrdError {
  if (cause instanceof HgrdError) return cause;
  return new HgrdError(
    'damaged-picture',
    `The ${PICTURE_FORMATS[format].name} file is damaged, truncated or of a kind that cannot be read. Send the whole file, or save it again as PNG or JPEG.`,
    { cause },
  );
}
