// Chooses a GIF's palettes from its pixels alone, so it needs to know no mode or display.
import { cellOf, type Fit, MAX_COLOURS, Palette } from './palette.js';

const HISTOGRAM_BITS = 5;
const REFINING_ROUNDS = 4;
/** A palette is kept while it fits a frame this well. */
const FAIR: Fit = { error: 5, furthest: 24 };
/** Or, for a picture that no palette suits so well, while its first fit has grown by no more than these factors. */
const TOLERATED_GROWTH: Fit = { error: 1.05, furthest: 1.5 };

/** The pixels in one cell of the colour cube. */
interface Cell {
  readonly count: number;
  readonly mean: readonly number[];
}

interface Cluster {
  readonly cells: readonly Cell[];
  readonly mean: readonly number[];
  /** For each channel, the sum of the pixels' squared distances from the mean. */
  readonly spread: readonly number[];
  readonly error: number;
}

function histogramOf(colours: Int32Array): Cell[] {
  const sums = new Uint32Array(4 << (3 * HISTOGRAM_BITS));
  for (let pixel = 0; pixel < colours.length; pixel++) {
    const colour = colours[pixel];
    if (colour === 0) continue;
    const at = 4 * cellOf(colour, HISTOGRAM_BITS);
    sums[at] += colour & 255;
    sums[at + 1] += (colour >> 8) & 255;
    sums[at + 2] += (colour >> 16) & 255;
    sums[at + 3]++;
  }
  const cells: Cell[] = [];
  for (let at = 0; at < sums.length; at += 4) {
    const count = sums[at + 3];
    if (count > 0) cells.push({ count, mean: [sums[at] / count, sums[at + 1] / count, sums[at + 2] / count] });
  }
  return cells;
}

function clusterOf(cells: readonly Cell[]): Cluster {
  const mean: number[] = [];
  const spread: number[] = [];
  for (let channel = 0; channel < 3; channel++) {
    let count = 0;
    let sum = 0;
    let squares = 0;
    for (const cell of cells) {
      const value = cell.mean[channel];
      count += cell.count;
      sum += cell.count * value;
      squares += cell.count * value * value;
    }
    mean[channel] = sum / count;
    spread[channel] = squares - (sum * sum) / count;
  }
  return { cells, mean, spread, error: cells.length > 1 ? spread[0] + spread[1] + spread[2] : 0 };
}

/** Cuts the cluster with the most error in two, at the mean of its widest channel, until there are enough. */
function divide(cells: readonly Cell[]): Cluster[] {
  const clusters = [clusterOf(cells)];
  while (clusters.length < Math.min(cells.length, MAX_COLOURS)) {
    const worst = clusters.reduce((worst, cluster) => (cluster.error > worst.error ? cluster : worst));
    const channel = worst.spread.indexOf(Math.max(...worst.spread));
    const halves: Cell[][] = [[], []];
    for (const cell of worst.cells) halves[cell.mean[channel] < worst.mean[channel] ? 0 : 1].push(cell);
    clusters.splice(clusters.indexOf(worst), 1, ...halves.map(clusterOf));
  }
  return clusters;
}

/** One round of k-means: each colour moves to the mean of the cells that are nearest to it. */
function refine(palette: Palette, cells: readonly Cell[]): Palette {
  const groups: Cell[][] = Array.from({ length: MAX_COLOURS + 1 }, () => []);
  for (const cell of cells) {
    const { mean } = cell;
    groups[palette.nearest(mean[0] | (mean[1] << 8) | (mean[2] << 16))].push(cell);
  }
  return new Palette(groups.filter((group) => group.length > 0).map((group) => clusterOf(group).mean));
}

function paletteFor(colours: Int32Array): Palette {
  const cells = histogramOf(colours);
  let palette = new Palette(divide(cells).map(({ mean }) => mean));
  for (let round = 0; round < REFINING_ROUNDS && cells.length > MAX_COLOURS; round++) palette = refine(palette, cells);
  return palette;
}

function stillSuits(fit: Fit, first: Fit): boolean {
  // A palette that was exact must stay so.
  if (first.error === 0) return fit.error === 0;
  const isWithin = (measure: keyof Fit): boolean =>
    fit[measure] <= Math.max(FAIR[measure], TOLERATED_GROWTH[measure] * first[measure]);
  return isWithin('error') && isWithin('furthest');
}

/**
 * Gives the function that indexes one frame after another. A display has much the same colours in every frame, so a
 * palette is kept, with all that has been looked up in it, until a frame comes that it does not suit.
 */
export function quantizer(): (colours: Int32Array) => { indexes: Uint8Array; rgb: Uint8Array } {
  let kept: { palette: Palette; fit: Fit } | undefined;
  return (colours) => {
    const indexes = new Uint8Array(colours.length);
    if (!kept || !stillSuits(kept.palette.match(colours, indexes), kept.fit)) {
      const palette = paletteFor(colours);
      kept = { palette, fit: palette.match(colours, indexes) };
    }
    return { indexes, rgb: kept.palette.rgb };
  };
}
