import { PALETTES, type Palette, type PaletteName } from '../display/palettes.js';
import type { Picture, Rgb } from '../picture.js';
import { linearToSrgb } from '../srgb.js';

/** One of the six colours of HGR, as the hardware makes it. */
export interface Ink {
  /** Whether it lights a pixel in an even column, and in an odd one. */
  readonly bits: readonly [even: number, odd: number];
  /** The bit 7 that it needs, if any. */
  readonly palette?: number;
}

export const BLACK: Ink = { bits: [0, 0] };
const WHITE: Ink = { bits: [1, 1] };
const VIOLET: Ink = { bits: [1, 0], palette: 0 };
const GREEN: Ink = { bits: [0, 1], palette: 0 };
const BLUE: Ink = { bits: [1, 0], palette: 1 };
const ORANGE: Ink = { bits: [0, 1], palette: 1 };

/** A colour further than this from every ink, in sRGB steps, was not meant as one of them. */
const FAR = 90;

function nearestInk(colour: Rgb, { green, violet, orange, blue }: Palette): { ink: Ink; distance: number } {
  const swatches: [Ink, Rgb][] = [
    [BLACK, [0, 0, 0]],
    [WHITE, [255, 255, 255]],
    [GREEN, green],
    [VIOLET, violet],
    [ORANGE, orange],
    [BLUE, blue],
  ];
  let nearest = { ink: BLACK, distance: Number.POSITIVE_INFINITY };
  for (const [ink, swatch] of swatches) {
    const distance = Math.sqrt(
      (colour[0] - swatch[0]) ** 2 + (colour[1] - swatch[1]) ** 2 + (colour[2] - swatch[2]) ** 2,
    );
    if (distance < nearest.distance) nearest = { ink, distance };
  }
  return nearest;
}

/** Each pixel's sRGB, packed into one number. */
function pixelColours({ width, height, rgba }: Picture): Int32Array {
  return new Int32Array((width / 2) * height).map((_, pixel) => {
    let packed = 0;
    for (let at = pixel * 8; at < pixel * 8 + 3; at++) {
      packed = (packed << 8) | Math.round(255 * linearToSrgb((rgba[at] + rgba[at + 4]) / 2));
    }
    return packed;
  });
}

function unpack(colour: number): Rgb {
  return [colour >> 16, (colour >> 8) & 255, colour & 255];
}

/** The palette that the art lies closest to, judged by its commonest colours. `preferred` wins a tie. */
function detectPalette(counts: ReadonlyMap<number, number>, preferred: PaletteName): Palette {
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 256);
  const misfit = (palette: Palette): number =>
    commonest.reduce((sum, [colour, count]) => sum + count * nearestInk(unpack(colour), palette).distance, 0);
  const candidates: Palette[] = [PALETTES[preferred], ...Object.values(PALETTES)];
  return candidates.reduce((best, palette) => (misfit(palette) < misfit(best) ? palette : best));
}

/** The ink that each pixel was drawn in, and how many pixels are far from every ink. */
export function readInks(picture: Picture, preferred: PaletteName): { inks: Ink[]; strays: number } {
  const colours = pixelColours(picture);
  const counts = new Map<number, number>();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const palette = detectPalette(counts, preferred);
  const inkOf = new Map<number, Ink>();
  let strays = 0;
  for (const [colour, count] of counts) {
    const { ink, distance } = nearestInk(unpack(colour), palette);
    inkOf.set(colour, ink);
    if (distance > FAR) strays += count;
  }
  return { inks: Array.from(colours, (colour) => inkOf.get(colour) ?? BLACK), strays };
}
