import type { PaletteChoice } from '../../apple2/display/palettes.js';
import type { Picture } from '../../basics/picture.js';
import { linearToSrgb, srgbToLinear } from '../../basics/srgb.js';
import { knownSwatches } from './swatches.js';

/** A colour further than this from every swatch, in sRGB steps, was not meant as one of them. Sixteen lie closer. */
const FAR = { six: 90, sixteen: 40 };
const COLOURS_JUDGED = 256;
const MAX_COLOURS_COUNTED = 4096;
/** A prime, so that stepping by it meets every cell once, and spreads over the picture from the start. */
const SCATTER = 7919;
/** Steps of light so fine that none holds more than one boundary between two sRGB bytes. */
const LIGHT_STEPS = 4096;

/** The byte at which each step of light begins, and the light at which each byte ends. */
function tabulateSrgb(): { bytes: Uint8Array; ends: Float64Array } {
  return {
    bytes: Uint8Array.from({ length: LIGHT_STEPS + 1 }, (_, step) =>
      Math.round(255 * linearToSrgb(step / LIGHT_STEPS)),
    ),
    ends: Float64Array.from({ length: 256 }, (_, byte) => (byte < 255 ? srgbToLinear((byte + 0.5) / 255) : Infinity)),
  };
}

let srgbTables: ReturnType<typeof tabulateSrgb> | undefined;

/** The sRGB of each cell of a grid, packed into one number: the mean of up to four dots at its middle. */
export function cellColours({ width, rgba }: Picture, dots: number, lines: number): Int32Array {
  const columns = width / dots;
  const taken = Math.min(4, dots);
  srgbTables ??= tabulateSrgb();
  const { bytes, ends } = srgbTables;
  const colours = new Int32Array(rgba.length / 4 / dots / lines);
  for (let cell = 0, y = lines >> 1; cell < colours.length; y += lines) {
    for (let column = 0; column < columns; column++, cell++) {
      const start = 4 * (y * width + column * dots + ((dots - taken) >> 1));
      let packed = 0;
      for (let channel = start; channel < start + 3; channel++) {
        let sum = rgba[channel];
        for (let dot = 1; dot < taken; dot++) sum += rgba[channel + 4 * dot];
        const light = sum / taken;
        const byte = bytes[light < 1 ? (light * LIGHT_STEPS) | 0 : LIGHT_STEPS];
        packed = (packed << 8) | (byte + Number(light >= ends[byte]));
      }
      colours[cell] = packed;
    }
  }
  return colours;
}

/** The squared distance to the nearest swatch, times 16, plus its index. `swatches` has red, green and blue for each. */
function nearest(colour: number, swatches: Int32Array): number {
  let least = 1 << 30;
  for (let at = 0, index = 0; at < swatches.length; at += 3, index++) {
    const red = (colour >> 16) - swatches[at];
    const green = ((colour >> 8) & 255) - swatches[at + 1];
    const blue = (colour & 255) - swatches[at + 2];
    least = Math.min(least, ((red * red + green * green + blue * blue) << 4) | index);
  }
  return least;
}

/** The set that the commonest colours lie closest to. The first wins a tie. */
function chooseSwatches(colours: Int32Array, sets: Int32Array[]): Int32Array {
  const counts = new Map<number, number>();
  // Art has few colours, and is counted to its end. In a photo, a part is as good as the whole.
  for (let step = 0; step < colours.length && counts.size < MAX_COLOURS_COUNTED; step++) {
    const colour = colours[(step * SCATTER) % colours.length];
    counts.set(colour, (counts.get(colour) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, COLOURS_JUDGED);
  const misfits = sets.map((set) =>
    commonest.reduce((sum, [colour, count]) => sum + count * Math.sqrt(nearest(colour, set) >> 4), 0),
  );
  return sets[misfits.indexOf(Math.min(...misfits))];
}

/** The number of the `allowed` colour that each cell was drawn in, and how many cells are far from them all. */
export function readColours(
  colours: Int32Array,
  allowed: readonly number[],
  preferred: PaletteChoice,
): { numbers: Uint8Array; strays: number } {
  const sets = knownSwatches(preferred).map((set) =>
    Int32Array.from(
      allowed.flatMap((number) => set[number]),
      Math.round,
    ),
  );
  const swatches = chooseSwatches(colours, sets);
  const far = (allowed.length === 16 ? FAR.sixteen : FAR.six) ** 2;
  const numbers = new Uint8Array(colours.length);
  let strays = 0;
  for (let cell = 0, found = 0; cell < colours.length; cell++) {
    if (cell === 0 || colours[cell] !== colours[cell - 1]) found = nearest(colours[cell], swatches);
    numbers[cell] = allowed[found & 15];
    if (found >> 4 > far) strays++;
  }
  return { numbers, strays };
}
