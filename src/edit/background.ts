import { areaOf, type Rect, type Size } from '../basics/geometry.js';
import type { Picture } from '../basics/picture.js';
import { LINEAR_OF_BYTE } from '../basics/srgb.js';
import { bytesOfColour, type Layer } from './layer.js';

/** In linear light: about #595959 and #dadada. */
const DARK = 0.1;
const LIGHT = 0.7;
/** Anything fainter is a soft edge or a shadow. */
const LEAST_ALPHA = 0.35;
/** A picture that covers more than this is a photo with its corners cut off, and can lose its shadows. */
const MOST_CUT_OUT = 0.7;
/** The share of a picture that may be hidden unnoticed: of a cut-out one, and of any other. */
const UNNOTICED = { cutOut: 0.004, whole: 0.95 };

/** Blue counts for less: navy is as hard to see on black as dark grey is. */
function isDark(rgba: Float32Array, at: number): boolean {
  return Math.max(rgba[at], rgba[at + 1], rgba[at + 2] / 4) < DARK * rgba[at + 3];
}

function isLight(rgba: Float32Array, at: number): boolean {
  return Math.min(rgba[at], rgba[at + 1], rgba[at + 2]) > LIGHT * rgba[at + 3];
}

/**
 * The share of the picture that a background would hide, or 0 if that would not be noticed. What matches the background
 * is hidden if it does so all the way across, from transparency to transparency. An outline or a white eye does not.
 */
export function hiddenShare({ width, height, rgba }: Layer, background: 'black' | 'white'): number {
  const matches = background === 'black' ? isDark : isLight;
  const strongest = rgba.reduce((most, value, at) => (at % 4 === 3 && value > most ? value : most), 0);
  const isCovered = (dot: number): boolean => rgba[4 * dot + 3] > LEAST_ALPHA * strongest;
  const hidden = new Uint8Array(width * height);
  const scan = (first: number, step: number, count: number): void => {
    for (let index = 0, start = 0, isAllAlike = true; index <= count; index++) {
      if (index < count && isCovered(first + index * step)) {
        isAllAlike &&= matches(rgba, 4 * (first + index * step));
        continue;
      }
      for (let at = start; isAllAlike && at < index; at++) hidden[first + at * step] = 1;
      [start, isAllAlike] = [index + 1, true];
    }
  };
  for (let y = 0; y < height; y++) scan(y * width, 1, width);
  for (let x = 0; x < width; x++) scan(x, width, height);
  let [covered, lost] = [0, 0];
  for (let dot = 0; dot < hidden.length; dot++) {
    covered += Number(isCovered(dot));
    lost += hidden[dot];
  }
  const unnoticed = covered < MOST_CUT_OUT * hidden.length ? UNNOTICED.cutOut : UNNOTICED.whole;
  return lost > unnoticed * covered ? lost / covered : 0;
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
