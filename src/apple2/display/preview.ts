import type { Raster } from '../../basics/picture.js';

/** Red, green, blue and alpha bytes, row by row. A canvas's `ImageData` is one. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray | Uint8Array;
}

/** The gap between scan lines keeps this share of each sRGB value. */
export const GAP_LEVEL = 0.5;

/** The pixels of a preview: each line is drawn twice, times `scale`. */
export function previewPixels(
  raster: Raster,
  { scale, scanlines }: { readonly scale: number; readonly scanlines: boolean },
): Pixels & { readonly data: Uint8ClampedArray<ArrayBuffer> } {
  const [width, height] = [raster.width * scale, raster.height * 2 * scale];
  const stride = 4 * width;
  const data = new Uint8ClampedArray(stride * height);
  for (let row = 0; row < height; row++) {
    const start = row * stride;
    const isGap = scanlines && row % (2 * scale) === scale;
    if (row % (2 * scale) > 0 && !isGap) {
      data.copyWithin(start, start - stride, start);
      continue;
    }
    const level = isGap ? GAP_LEVEL : 1;
    for (let out = start, at = Math.floor(row / (2 * scale)) * raster.width * 3; out < start + stride; at += 3) {
      for (let copy = 0; copy < scale; copy++, out += 4) {
        data[out] = (raster.rgb[at] * level) | 0;
        data[out + 1] = (raster.rgb[at + 1] * level) | 0;
        data[out + 2] = (raster.rgb[at + 2] * level) | 0;
        data[out + 3] = 255;
      }
    }
  }
  return { width, height, data };
}
