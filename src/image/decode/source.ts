import type { PictureFormat } from '../format.js';
import type { Orientation } from '../framing/orientation.js';
import type { Rect, Size } from '../geometry.js';
import type { WarningCode } from '../warnings.js';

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
  readonly isNearest: boolean;
}

/** One frame or page. Its size and windows are as it is stored, before `orientation` sets it upright. */
export interface Source extends Size {
  readonly orientation: Orientation;
  view(request: ViewRequest): Promise<View>;
}

export interface PictureFile {
  /** One entry for each frame or page; 0 where the file states no delay. */
  readonly delaysMs: readonly number[];
  readonly isAnimation: boolean;
  open(frame: number): Promise<Source>;
}

export interface Reading {
  readonly bytes: Buffer;
  readonly format: PictureFormat;
  readonly tolerant: boolean;
  readonly maxPixels: number;
  readonly warnings: Set<WarningCode>;
}

export type Decoder = (reading: Reading) => Promise<PictureFile>;

export function still(open: () => Promise<Source>): PictureFile {
  return { delaysMs: [0], isAnimation: false, open };
}

/** The same source, with its pixels passed through one more step. */
export function withPixels(source: Source, change: (bitmap: Bitmap) => Bitmap | Promise<Bitmap>): Source {
  const view = async (request: ViewRequest): Promise<View> => {
    const { bitmap, window } = await source.view(request);
    return { bitmap: await change(bitmap), window };
  };
  return { ...source, view };
}

export function bitmapSource(bitmap: Bitmap, orientation: Orientation): Source {
  return { width: bitmap.width, height: bitmap.height, orientation, view: async ({ window }) => ({ bitmap, window }) };
}
