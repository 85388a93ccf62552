import type { Picture } from '../../basics/picture.js';

/** Whether the sprite covers a pixel. Soft edges are cut at half. */
export function coversPixel({ width, rgba }: Picture, x: number, y: number): boolean {
  if (x < 0 || 2 * x >= width) return false;
  const alpha = (y * width + 2 * x) * 4 + 3;
  return rgba[alpha] + rgba[alpha + 4] >= 1;
}

/** The picture's opaque pixels, moved `right` pixels, on a black, transparent canvas `width` dots wide. */
export function placeOnCanvas(picture: Picture, right: number, width: number): Picture {
  const rgba = new Float32Array(width * picture.height * 4);
  const end = Math.min(picture.width / 2, width / 2 - right);
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < end; x++) {
      if (!coversPixel(picture, x, y)) continue;
      const from = (y * picture.width + 2 * x) * 4;
      const to = (y * width + 2 * (x + right)) * 4;
      for (let index = 0; index < 8; index++) rgba[to + index] = picture.rgba[from + index];
    }
  }
  return { width, height: picture.height, rgba };
}
