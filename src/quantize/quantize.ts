// Chooses palettes for a Super Hi-Res picture, and dithers it with them. docs/super-hi-res.md explains the method.
import type { IndexedRow } from '../apple2/modes/mode.js';
import { SHR_HEIGHT, SHR_WIDTH } from '../apple2/modes/shr.js';
import type { Picture } from '../basics/picture.js';
import { type Band, findBands } from './bands.js';
import { exactIndexedRows } from './exact.js';
import { type Kernel, OFF_GRID, quantizingKernel } from './kernel/kernel.js';

export interface QuantizeTask {
  /** 640×200, which is two samples a pixel. */
  readonly picture: Picture;
  /** The most that the rows may have between them. */
  readonly palettes: number;
  readonly strength: number;
  /** Whether a pixel's two samples must not be blended. */
  readonly isNearest: boolean;
  /** The frame before. Where the scene is still, its pixels are kept. */
  readonly previous?: Quantized;
  /** Called with 0–1 as the work goes on. Throwing from it aborts the work. */
  readonly onProgress: (fraction: number) => void;
}

export interface Quantized {
  readonly rows: readonly IndexedRow[];
  /** What the next frame needs: the bands, and the colours that the pixels were dithered for. */
  readonly history?: { readonly bands: readonly Band[]; readonly reference: Float32Array };
}

/** How hard each palette is fitted. */
interface Effort {
  /** The rows above and below a band that its palette must also suit, so that no seam shows. */
  readonly reach: number;
  readonly swatches: number;
  readonly trials: number;
  /** The share of the cost that a change must save. */
  readonly leastGain: number;
  /** How many rows above a band are dithered again, to learn the error that its palette leaves. It is even. */
  readonly runUp: number;
}

const FOR_BANDS: Effort = { reach: 10, swatches: 300, trials: 900, leastGain: 0.001, runUp: 4 };
const FOR_ROWS: Effort = { reach: 3, swatches: 200, trials: 160, leastGain: 0.003, runUp: 2 };
/** The first palette starts from greys, and so has further to go. */
const FIRST_TRIALS = 1000;
/** A change of palette shows in the still parts of a frame too, so it must be worth much more. */
const LEAST_GAIN_IN_MOTION = 0.08;
/** With more of the picture changed than this, it is a new scene. */
const MAX_MOVED_SHARE = 0.7;
const [BLACK, WHITE] = [0x000, 0xfff];
/** A run of black or white this long is a bar or a ground. */
const SOLID_RUN = 12;

/** Black and white, if the band has them as bars, grounds or lettering, which a mixture would spoil. */
function solidColours(exact: Int16Array, { top, bottom }: Band): number[] {
  const solid = new Set<number>();
  for (let pixel = top * SHR_WIDTH, run = 0; pixel < bottom * SHR_WIDTH; pixel++) {
    const colour = exact[pixel];
    if (colour !== BLACK && colour !== WHITE) continue;
    const x = pixel % SHR_WIDTH;
    const left = x > 0 ? exact[pixel - 1] : OFF_GRID;
    run = colour === left ? run + 1 : 1;
    if (run >= SOLID_RUN || (colour === BLACK && (x === 0 || x === SHR_WIDTH - 1))) solid.add(colour);
    if (left === WHITE - colour) solid.add(BLACK).add(WHITE);
  }
  return [...solid];
}

/** Puts these colours first in the palette, each in place of the entry that is most like it. */
function lockColours(palette: Uint16Array, colours: readonly number[]): void {
  for (const [entry, colour] of colours.entries()) {
    const distances = Array.from(palette.subarray(entry), (other) => Math.abs(brightness(other) - brightness(colour)));
    palette[entry + distances.indexOf(Math.min(...distances))] = palette[entry];
    palette[entry] = colour;
  }
}

function brightness(colour: number): number {
  return 3 * (colour >> 8) + 6 * ((colour >> 4) & 15) + (colour & 15);
}

/** Tells the kernel which pixels to keep from the frame before. Gives that frame's bands, unless the scene is new. */
function holdStill(kernel: Kernel, previous?: Quantized): readonly Band[] | undefined {
  if (previous?.history) {
    kernel.reference.set(previous.history.reference);
    for (const [y, { pixels, palette }] of previous.rows.entries()) {
      for (let x = 0; x < SHR_WIDTH; x++) kernel.held[y * SHR_WIDTH + x] = palette[pixels[x]];
    }
    if (kernel.releaseMoved() <= MAX_MOVED_SHARE) return previous.history.bands;
  }
  kernel.releaseAll();
  return undefined;
}

/** Leaves the band's palette in the kernel. It starts from `earlier`, its own in the frame before, or else from the last band's. */
function fitBand(kernel: Kernel, band: Band, effort: Effort, earlier?: Uint16Array): void {
  const { top, bottom } = band;
  if (earlier) kernel.colours.set(earlier);
  else if (top === 0) kernel.colours.set(kernel.colours.map((_, level) => 0x111 * level));
  if (earlier && !kernel.held.subarray(top * SHR_WIDTH, bottom * SHR_WIDTH).includes(OFF_GRID)) return;
  const solid = solidColours(kernel.exact, band);
  lockColours(kernel.colours, solid);
  kernel.gatherSwatches(top, bottom, effort.reach, effort.swatches);
  const trials = effort.trials + (top === 0 ? FIRST_TRIALS : 0);
  kernel.fitPalette(trials, solid.length, earlier ? LEAST_GAIN_IN_MOTION : effort.leastGain, top);
}

export function quantize({ picture, palettes, strength, isNearest, previous, onProgress }: QuantizeTask): Quantized {
  const kernel = quantizingKernel();
  kernel.samples.set(picture.rgba);
  kernel.readPicture(isNearest);
  const exact = exactIndexedRows(kernel.exact, palettes);
  if (exact) return { rows: exact };

  const keptBands = holdStill(kernel, previous);
  const bands = keptBands ?? findBands(kernel.cells, palettes);
  const effort = palettes < SHR_HEIGHT ? FOR_BANDS : FOR_ROWS;
  const rows: IndexedRow[] = [];
  for (const band of bands) {
    fitBand(kernel, band, effort, keptBands && previous?.rows[band.top].palette);
    // Dark to light, so that a program that knows only one of the palettes still shows the picture.
    const palette = kernel.colours.sort((one, other) => brightness(one) - brightness(other) || one - other).slice();
    kernel.adaptErrors(band.top, effort.runUp, strength);
    for (let y = band.top; y < band.bottom; y++) {
      kernel.diffuseRow(y, strength);
      rows.push({ palette, pixels: kernel.pixels.slice(y * SHR_WIDTH, (y + 1) * SHR_WIDTH) });
    }
    onProgress(band.bottom / SHR_HEIGHT);
  }
  return { rows, history: { bands, reference: kernel.reference.slice() } };
}
