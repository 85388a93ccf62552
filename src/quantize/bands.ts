import { SHR_HEIGHT, SHR_WIDTH } from '../apple2/modes/shr.js';

/** Rows that share a palette: from `top` up to `bottom`. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
}

interface CountedBand extends Band {
  /** How many pixels it has of each coarse colour. */
  readonly counts: Int32Array;
  readonly entropy: number;
}

const COARSE_COLOURS = 512;

/** The top three bits of each of a cell's five-bit channels. */
function coarseColour(cell: number): number {
  return ((cell >> 6) & 0o700) | ((cell >> 4) & 0o70) | ((cell >> 2) & 0o7);
}

/** Its entropy is what it would take to name the colour of every pixel, which grows as unlike rows are joined. */
function counted(top: number, bottom: number, counts: Int32Array): CountedBand {
  const pixels = (bottom - top) * SHR_WIDTH;
  let entropy = 0;
  for (let colour = 0; colour < COARSE_COLOURS; colour++) {
    if (counts[colour] > 0) entropy += counts[colour] * Math.log(pixels / counts[colour]);
  }
  // Rounded, since engines differ in a logarithm's last digit.
  return { top, bottom, counts, entropy: Math.round(entropy) };
}

function joined(upper: CountedBand, lower: CountedBand): CountedBand {
  const counts = upper.counts.slice();
  for (let colour = 0; colour < COARSE_COLOURS; colour++) counts[colour] += lower.counts[colour];
  return counted(upper.top, lower.bottom, counts);
}

/** Cuts the screen into bands by joining the likest neighbours, so that palettes change where the picture does. */
export function findBands(cells: Uint16Array, count: number): Band[] {
  if (count >= SHR_HEIGHT) return Array.from({ length: SHR_HEIGHT }, (_, top) => ({ top, bottom: top + 1 }));
  const bands = Array.from({ length: SHR_HEIGHT }, (_, y) => {
    const counts = new Int32Array(COARSE_COLOURS);
    for (let pixel = y * SHR_WIDTH; pixel < (y + 1) * SHR_WIDTH; pixel++) counts[coarseColour(cells[pixel])]++;
    return counted(y, y + 1, counts);
  });
  const pairs = bands.slice(1).map((lower, index) => joined(bands[index], lower));
  while (bands.length > count) {
    const losses = pairs.map(({ entropy }, index) => entropy - bands[index].entropy - bands[index + 1].entropy);
    const best = losses.indexOf(Math.min(...losses));
    bands.splice(best, 2, ...pairs.splice(best, 1));
    if (best > 0) pairs[best - 1] = joined(bands[best - 1], bands[best]);
    if (best < pairs.length) pairs[best] = joined(bands[best], bands[best + 1]);
  }
  return bands.map(({ top, bottom }) => ({ top, bottom }));
}
