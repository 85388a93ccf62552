import type { Pixels } from '../apple2/display/preview.js';
import { type Rect, type Size, stretched } from '../basics/geometry.js';
import { exifOrientation, type Orientation } from './framing/orientation.js';

/** RGB or RGBA of 8 or 16 bits, in any colour space. */
export interface Samples extends Size {
  readonly channels: 3 | 4;
  readonly data: Uint8Array | Uint16Array;
}

/** sRGB bytes, with alpha that is not multiplied in. */
export interface Bitmap extends Size {
  readonly channels: 3 | 4;
  readonly data: Uint8Array;
  /** The same pixels before they were converted to sRGB, for a colour key. Only an `isNearest` view is sure to have them. */
  readonly stored?: Samples;
}

/** Decoded pixels, perhaps shrunk or cut down, and where in them the requested window lies. */
export interface View {
  readonly bitmap: Bitmap;
  readonly window: Rect;
}

export interface ViewRequest {
  readonly window: Rect;
  /** How many pixels the window should keep, at least, if it is shrunk. */
  readonly detail: Size;
  /** Whether colours must not be blended. */
  readonly isNearest: boolean;
}

/** One frame or page. Its size and windows are as it is stored, before `orientation` sets it upright. */
export interface Source extends Size {
  readonly orientation: Orientation;
  view(request: ViewRequest): Promise<View>;
}

/** A source whose pixels are at hand. If they are a larger or smaller copy of the picture, `size` is the original's. */
export function bitmapSource(bitmap: Bitmap, orientation = exifOrientation(), size: Size = bitmap): Source {
  return {
    width: size.width,
    height: size.height,
    orientation,
    view: async ({ window }) => ({ bitmap, window: size === bitmap ? window : stretched(window, size, bitmap) }),
  };
}

/** If the pixels are a smaller or larger copy, `original` is the size that `crop` and `fit=none` count in. */
export function pixelSource(pixels: Pixels, original?: Size): Source {
  const { width, height, data } = pixels ?? {};
  const isSized = Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0;
  if (!isSized || !ArrayBuffer.isView(data) || data.byteLength !== 4 * width * height) {
    throw new TypeError('Pass an ImageData, or { width, height, data } with four bytes for each pixel: R, G, B and A.');
  }
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  return bitmapSource({ width, height, channels: 4, data: bytes }, undefined, original);
}
