// The one preparation that every algorithm shares: pins, regions, the lift and the gamut. It leaves them in the kernel.

import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';
import { type Aim, isMonochrome, keyOfAim } from '../colours/aim.js';
import { gamutCorners } from '../colours/fills.js';
import { kernel, kernelArray, setGlobals, writeFloats } from '../kernel/kernel.js';
import { type Flat, findFlats } from './flats.js';
import { findPapers } from './papers.js';
import { redrawStrokes } from './redraw.js';
import { solidsFor } from './solids.js';
import { findStrokes } from './strokes.js';

/** How small features are raised above the dither's grain. It works on lightness, the square root of luminance. */
export interface Lift {
  /** The gains of three bands: features of about one pixel, three and seven. */
  readonly fine: number;
  readonly middle: number;
  readonly coarse: number;
  /** How soon a large push levels off, which lifts soft features more than sharp ones. */
  readonly softness: number;
  /** The furthest that a sample moves, as a multiple of the range of lightness around it. */
  readonly maxMove: number;
  /** How much stronger the gains are in the dark than in the light. */
  readonly darkBias: number;
  /** These three make up for the light and colour that a calm dither loses. */
  readonly midtones: number;
  readonly shadows: number;
  readonly saturation: number;
}

/** The ranges of lightness (0–1) within a pixel of a sample that decide its region. */
interface Ranges {
  /** Below this it is smooth; above the next two it is an edge, anywhere or beside pure black or white. */
  readonly smoothRange: number;
  readonly edgeRange: number;
  readonly edgeOnPaperRange: number;
  /** Above these it is ink, a letter or an outline: anywhere, or near a flat. */
  readonly inkRange: number;
  readonly inkOnFlatRange: number;
}

export interface Recipe {
  readonly aim: Aim;
  readonly lift?: Lift;
  /** If given, flats of any colour are pinned to tiles, and those this close to black (in L*) are plain black. */
  readonly tiles?: { readonly blackWithin: number };
  /** If given, strokes on flats of at least this lightness (0–1) are drawn again. It needs `tiles`. */
  readonly strokes?: { readonly leastPaper: number };
  /** Whether the picture is what a screen shows, so that it has no solids to find and no colour out of reach. */
  readonly isShown?: boolean;
  /** How far bright yellows lean to gold. */
  readonly warmth?: number;
  /** For a colour out of reach: how much more a squared difference of colour counts than one of lightness. */
  readonly colourWeight?: number;
  /** Above a luminance of 1 ÷ this, a colour out of reach keeps its shading and gives up its chroma. */
  readonly compression?: number;
  /** The fewest dots in a run that is pinned. */
  readonly shortestRun?: number;
  readonly ranges?: Partial<Ranges>;
  /** How far ink is pushed away from the middle of the lightness around it, as a multiple of its distance. */
  readonly inkContrast?: number;
}

/** The pin of a bit that the search may choose. */
export const FREE = 0;

/** The pin that fixes a bit at this value. */
export function pinTo(bit: number): number {
  return bit + 1;
}

export function pinnedBit(pin: number): number {
  return pin - 1;
}

/** The arrays are views of the kernel's memory, row after row. */
export interface Prepared {
  readonly aim: Aim;
  readonly height: number;
  readonly columns: number;
  /** Four floats for each sample: its opponent channels, and a spare. */
  readonly wanted: Float32Array;
  readonly bitPins: Uint8Array;
  readonly delayPins: Uint8Array;
  /** Where a search leaves its bytes. */
  readonly rows: Uint8Array;
}

const COLOUR_WEIGHT = 11;
const SHORTEST_RUN = 16;
/** Only the contrast of text and line art makes an edge. */
const RANGES: Ranges = { smoothRange: 0.01, edgeRange: 0.75, edgeOnPaperRange: 0.3, inkRange: 2, inkOnFlatRange: 2 };

let loadedGamut = '';

/** The kernel caches its gamut mapping, so it is reset only when the gamut changes. */
function loadGamut({ aim, warmth = 0, compression = 0, colourWeight = COLOUR_WEIGHT }: Recipe): void {
  const key = `${keyOfAim(aim)} ${warmth} ${compression} ${colourWeight}`;
  if (key === loadedGamut) return;
  const corners = gamutCorners(aim);
  writeFloats('corners', corners);
  setGlobals({ warmth, compression, colourWeight });
  kernel().setGamut(corners.length / 4);
  loadedGamut = key;
}

function loadSolids(flats: readonly Flat[], { aim, tiles, isShown, shortestRun = SHORTEST_RUN }: Recipe): void {
  const solids = solidsFor(flats, aim, tiles?.blackWithin);
  writeFloats('solids', solids.flat());
  kernel().setSolids(isShown ? 0 : solids.length, shortestRun);
}

/** Gives the kernel the picture, with its solids, flats and strokes pinned. */
function loadPicture(given: Picture, recipe: Recipe): void {
  const { aim, tiles, strokes } = recipe;
  const { clearProbes, loadRow, pinStroke } = kernel();
  clearProbes();
  const found = tiles && findFlats(given);
  loadSolids(found?.flats ?? [], recipe);
  const papers = found && strokes && findPapers(given, found, strokes.leastPaper);
  const { picture, pinned } = papers
    ? redrawStrokes(given, findStrokes(papers), found.flats, aim)
    : { picture: given, pinned: [] };
  const { width, height, rgba } = picture;
  const sourceRow = kernelArray(Float32Array, 'sourceRow', 4 * width);
  for (let y = 0; y < height; y++) {
    sourceRow.set(rgba.subarray(4 * y * width, 4 * (y + 1) * width));
    loadRow(y);
  }
  const dotsPerSample = aim.video.dotsPerByte / PIXELS_PER_BYTE;
  for (const { y, fill, start, end } of pinned) pinStroke(y, fill, start / dotsPerSample, end / dotsPerSample);
}

/** The picture must be a whole number of bytes wide. */
export function prepare(picture: Picture, recipe: Recipe): Prepared {
  const { width, height } = picture;
  const { aim, lift, ranges, inkContrast = 0 } = recipe;
  const columns = width / aim.video.dotsPerByte;
  const samples = height * columns * PIXELS_PER_BYTE;
  const { setScreen, mapRegions, finishPicture } = kernel();
  setScreen(height, columns, aim.video.hasDelay, isMonochrome(aim));
  loadGamut(recipe);
  loadPicture(picture, recipe);
  setGlobals({ ...RANGES, ...ranges, ...lift, inkContrast });
  mapRegions();

  finishPicture(lift !== undefined, !recipe.isShown);
  return {
    aim,
    height,
    columns,
    wanted: kernelArray(Float32Array, 'wanted', 4 * samples),
    bitPins: kernelArray(Uint8Array, 'bitPins', samples),
    delayPins: kernelArray(Uint8Array, 'delayPins', height * columns),
    rows: kernelArray(Uint8Array, 'screen', height * columns),
  };
}
