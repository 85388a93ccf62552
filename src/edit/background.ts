import { areaOf, type Rect, type Size } from '../basics/geometry.js';
import type { Picture } from '../basics/picture.js';
import { LINEAR_OF_BYTE } from '../basics/srgb.js';
import { bytesOfColour, type Layer } from './layer.js';

/** In linear light: about #484848 and #dadada. */
const DARK = 0.065;
const LIGHT = 0.7;

/** True of a black logo, and of dark lettering beside a coloured mark; not of a dark photo with rounded corners. */
export function wouldBlackHide({ rgba }: Layer): boolean {
  let [covered, dark, light] = [0, 0, 0];
  for (let index = 0; index < rgba.length; index += 4) {
    const alpha = rgba[index + 3];
    covered += alpha;
    // Blue counts for less: navy is as hard to see on black as dark grey is.
    if (Math.max(rgba[index], rgba[index + 1], rgba[index + 2] / 4) < DARK * alpha) dark += alpha;
    else if (Math.min(rgba[index], rgba[index + 1], rgba[index + 2]) > LIGHT * alpha) light += alpha;
  }
  const isCutOut = covered < 0.6 * (rgba.length / 4);
  return dark > 0.95 * covered || (isCutOut && dark > 0.35 * covered && dark > 2 * light);
}

/** Lays the layer over a colour given as `#rrggbb`. Its alpha is kept, for a sprite's mask. */
export function overColour(layer: Layer, colour: string): Picture {
  const [red, green, blue] = bytesOfColour(colour).map((byte) => LINEAR_OF_BYTE[byte]);
  if (red + green + blue === 0) return layer;
  const rgba = layer.rgba.slice();
  for (let index = 0; index < rgba.length; index += 4) {
    const uncovered = 1 - rgba[index + 3];
    rgba[index] += red * uncovered;
    rgba[index + 1] += green * uncovered;
    rgba[index + 2] += blue * uncovered;
  }
  return { ...layer, rgba };
}

/** Puts the picture in its place between black, transparent bars. */
export function layOnCanvas(picture: Picture, target: Rect, canvas: Size): Picture {
  if (areaOf(target) === areaOf(canvas)) return picture;
  const width = 2 * canvas.width;
  const rgba = new Float32Array(width * canvas.height * 4);
  const rowLength = picture.width * 4;
  for (let row = 0; row < picture.height; row++) {
    const start = ((target.top + row) * width + 2 * target.left) * 4;
    rgba.set(picture.rgba.subarray(row * rowLength, (row + 1) * rowLength), start);
  }
  return { width, height: canvas.height, rgba };
}

/** Lays a layer over a picture of the same size. */
export function layOver(picture: Picture, { rgba: above }: Layer): Picture {
  const rgba = picture.rgba.slice();
  for (let index = 0; index < rgba.length; index++) rgba[index] = above[index] + rgba[index] * (1 - above[index | 3]);
  return { ...picture, rgba };
}
