import type { KernelEnum, Sharp } from 'sharp';
import { areaOf, clamp, type Size, stretched, wholeOf } from '../../basics/geometry.js';
import type { View, ViewRequest } from '../../edit/source.js';
import type { PictureFormat } from '../format.js';
import { type BitmapReader, MAX_HELD_PIXELS, spareDetail, viewOf } from './pixels.js';

/** Past these sizes, the decoder may shrink as it loads, in sRGB values: JPEG's for speed, and WebP's for memory. */
const SHRINKS_ON_LOAD_ABOVE: Partial<Record<PictureFormat, number>> = { jpeg: 4e6, webp: 64e6 };
/** From here on, sharp has libjpeg decode at half the size or less. */
const LEAST_REDUCTION = 3;
/** Enough to leave the last, careful resampling something to work with. */
const OVERSAMPLING = 2;

interface Traits extends Size {
  readonly format: PictureFormat;
  readonly read: BitmapReader;
}

/** The size at which the window has `times` the detail asked for, unless the picture has less. */
export function sizeFor(full: Size, { window, detail }: ViewRequest, times: number): Size {
  const { width, height } = stretched(wholeOf(full), window, detail);
  return {
    width: clamp(Math.round(width * times), 1, full.width),
    height: clamp(Math.round(height * times), 1, full.height),
  };
}

/** A window that lies on whole pixels needs no more filtering, and moves by less than a dot to get there. */
export function snapped({ bitmap, window }: View, detail: Size): View {
  const [width, height] = [Math.min(detail.width, bitmap.width), Math.min(detail.height, bitmap.height)];
  const left = clamp(Math.round(window.left), 0, bitmap.width - width);
  const top = clamp(Math.round(window.top), 0, bitmap.height - height);
  return { bitmap, window: { left, top, width, height } };
}

/** Decodes a picture, shrunk on the way if it is a large JPEG or too large to hold. */
export async function shrunkView(image: Sharp, full: Traits, request: ViewRequest): Promise<View> {
  const { window, detail, isNearest } = request;
  const { read } = full;
  const resized = (reduced: Size, kernel: keyof KernelEnum): Promise<View> =>
    viewOf(image.resize(reduced.width, reduced.height, { fit: 'fill', kernel }), { full, reduced, read }, request);

  const isLarge = areaOf(full) > (SHRINKS_ON_LOAD_ABOVE[full.format] ?? Number.POSITIVE_INFINITY);
  if (isLarge && !isNearest && spareDetail(request) >= LEAST_REDUCTION) {
    return snapped(await resized(sizeFor(full, request, 1), 'cubic'), detail);
  }
  if (areaOf(window) <= MAX_HELD_PIXELS) return viewOf(image, { full, reduced: full, read }, request);
  if (!isNearest) image.pipelineColourspace('scrgb');
  return resized(sizeFor(full, request, OVERSAMPLING), isNearest ? 'nearest' : 'linear');
}
