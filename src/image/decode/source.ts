import type { PictureFormat } from '../format.js';
import type { Orientation } from '../framing/orientation.js';
import type { Rect, Size } from '../geometry.js';
import type { Warnings } from '../warnings.js';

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

export interface DecodedFile {
  /** One entry for each frame or page; 0 where the file states no delay. */
  readonly delaysMs: readonly number[];
  /** Whether even the shortest delays are meant, as they are outside the formats that browsers play as pictures. */
  readonly hasExactDelays?: boolean;
  readonly isAnimation: boolean;
  open(frame: number): Promise<Source>;
  /**
   * One source for each of these frames, which ascend and may repeat, from one pass over the file. Each is good until
   * the next is asked for. A decoder needs this only if opening its frames in turn would be slower.
   */
  play?(frames: readonly number[]): AsyncIterable<Source>;
}

export interface Reading {
  readonly bytes: Buffer;
  readonly format: PictureFormat;
  readonly tolerant: boolean;
  readonly maxPixels: number;
  readonly warnings: Warnings;
}

export type Decoder = (reading: Reading) => Promise<DecodedFile>;

export function still(open: () => Promise<Source>): DecodedFile {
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
