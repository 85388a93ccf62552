import type { Sharp } from 'sharp';
import { areaOf, type Size } from '../geometry.js';
import { type InkDepth, MAX_HELD_PIXELS, spareDetail, viewOf } from './pixels.js';
import type { View, ViewRequest } from './source.js';

const LARGE_JPEG_PIXELS = 4e6;
/** The least reductions at which sharp has libjpeg decode at an eighth, a quarter and a half of the size. */
const JPEG_REDUCTIONS = [9, 5, 3];
/** Enough to leave the last, careful resampling something to work with. */
const OVERSAMPLING = 3;

interface Traits extends Size {
  readonly isJpeg: boolean;
  readonly inks?: InkDepth;
}

function reducedBy(full: Size, across: number, down: number): Size {
  return {
    width: Math.max(1, Math.floor(full.width / Math.max(1, across))),
    height: Math.max(1, Math.floor(full.height / Math.max(1, down))),
  };
}

/** Decodes a picture, shrunk on the way if it is a large JPEG or too large to hold. */
export function shrunkView(image: Sharp, full: Traits, request: ViewRequest): Promise<View> {
  const { window, detail, isNearest } = request;
  const { inks } = full;
  const view = (reduced: Size): Promise<View> => {
    if (reduced !== full)
      image.resize(reduced.width, reduced.height, { fit: 'fill', kernel: isNearest ? 'nearest' : 'linear' });
    return viewOf(image, { full, reduced, inks }, request);
  };

  const reduction = JPEG_REDUCTIONS.find((factor) => factor <= spareDetail(request));
  if (full.isJpeg && reduction && !isNearest && areaOf(full) > LARGE_JPEG_PIXELS) {
    return view(reducedBy(full, reduction, reduction));
  }
  if (areaOf(window) <= MAX_HELD_PIXELS) return view(full);
  if (!isNearest) image.pipelineColourspace('scrgb');
  return view(
    reducedBy(full, window.width / detail.width / OVERSAMPLING, window.height / detail.height / OVERSAMPLING),
  );
}
