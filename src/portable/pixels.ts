import type { Size } from '../picture/geometry.js';
import type { Pixels } from '../picture/preview.js';
import { bitmapSource, type Source } from '../picture/source.js';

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
