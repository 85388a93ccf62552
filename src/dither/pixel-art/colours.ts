import type { PaletteChoice } from '../../apple2/display/palettes.js';
import type { Picture, Rgb } from '../../basics/picture.js';
import { linearToSrgb } from '../../basics/srgb.js';
import { knownSwatches, type Swatches, unpackColour } from './swatches.js';

/** A colour further than this from every swatch, in sRGB steps, was not meant as one of them. Sixteen lie closer. */
const FAR = { six: 90, sixteen: 40 };
const COLOURS_JUDGED = 256;

/** The sRGB of each cell of a grid, packed into one number: the mean of up to four dots at its middle. */
export function cellColours({ width, rgba }: Picture, dots: number, lines: number): Int32Array {
  const [columns, taken] = [width / dots, Math.min(4, dots)];
  const bytes = new Map<number, number>();
  return new Int32Array(rgba.length / 4 / dots / lines).map((_, cell) => {
    const y = Math.floor(cell / columns) * lines + (lines >> 1);
    const start = 4 * (y * width + (cell % columns) * dots + ((dots - taken) >> 1));
    let packed = 0;
    for (let channel = start; channel < start + 3; channel++) {
      let light = 0;
      for (let at = channel; at < channel + 4 * taken; at += 4) light += rgba[at] / taken;
      const byte = bytes.get(light) ?? Math.round(255 * linearToSrgb(light));
      bytes.set(light, byte);
      packed = (packed << 8) | byte;
    }
    return packed;
  });
}

function nearest([red, green, blue]: Rgb, swatches: Swatches, allowed: readonly number[]): [number, number] {
  let [number, least] = [0, Number.POSITIVE_INFINITY];
  for (const candidate of allowed) {
    const swatch = swatches[candidate];
    const squared = (red - swatch[0]) ** 2 + (green - swatch[1]) ** 2 + (blue - swatch[2]) ** 2;
    if (squared < least) [number, least] = [candidate, squared];
  }
  return [number, Math.sqrt(least)];
}

/**
 * The number of the `allowed` colour that each cell was drawn in, and how many cells are far from them all. The set of
 * swatches is the one that the art's commonest colours lie closest to; `preferred` wins a tie.
 */
export function readColours(
  colours: Int32Array,
  allowed: readonly number[],
  preferred: PaletteChoice,
): { numbers: Uint8Array; strays: number } {
  const counts = new Map<number, number>();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, COLOURS_JUDGED);
  const sets = knownSwatches(preferred);
  const misfits = sets.map((set) =>
    commonest.reduce((sum, [colour, count]) => sum + count * nearest(unpackColour(colour), set, allowed)[1], 0),
  );
  const swatches = sets[misfits.indexOf(Math.min(...misfits))];
  const numberOf = new Map<number, number>();
  let strays = 0;
  for (const [colour, count] of counts) {
    const [number, distance] = nearest(unpackColour(colour), swatches, allowed);
    numberOf.set(colour, number);
    if (distance > (allowed.length === swatches.length ? FAR.sixteen : FAR.six)) strays += count;
  }
  return { numbers: Uint8Array.from(colours, (colour) => numberOf.get(colour) ?? 0), strays };
}
