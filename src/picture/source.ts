import { exifOrientation, type Orientation } from './framing/orientation.js';
import { type Rect, type Size, stretched } from './geometry.js';

/** sRGB bytes, with alpha that is not multiplied in. */
export interface Bitmap extends Size {
  readonly channels: 3 | 4;
  readonly data: Uint8Array;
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
