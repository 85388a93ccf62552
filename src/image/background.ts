import type { Picture, Rgb } from '../core/picture.js';
import { LINEAR_OF_BYTE } from '../core/srgb.js';
import type { Framed } from './framing/frame.js';
import type { Layer } from './framing/resample.js';
import { areaOf, type Size } from './geometry.js';

/** In linear light: about #484848 and #dadada. */
const DARK = 0.065;
const LIGHT = 0.7;

export function isOpaque({ rgba }: Layer): boolean {
  for (let index = 3; index < rgba.length; index += 4) if (rgba[index] < 1) return false;
  return true;
}

export function isBlank({ rgba }: Layer): boolean {
  return rgba.every((value) => value === 0);
}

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

function lightOf(colour: string): Rgb {
  const [red, green, blue] = Buffer.from(colour.slice(1), 'hex');
  return [LINEAR_OF_BYTE[red], LINEAR_OF_BYTE[green], LINEAR_OF_BYTE[blue]];
}

function overColour(layer: Layer, [red, green, blue]: Rgb): Picture {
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

/** Lays the layer over a background, given as `#rrggbb`, in its place between black bars. */
export function layOnCanvas({ layer, target }: Framed, background: string, canvas: Size): Picture {
  const picture = overColour(layer, lightOf(background));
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
