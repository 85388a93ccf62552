// The one preparation that every algorithm shares: pins, regions, the lift and the gamut. It leaves them in the kernel.
import { type Aim, isMonochrome, keyOfAim } from '../colours/aim.js';
import { gamutCorners } from '../colours/fills.js';
import { kernel, view, writeFloats } from '../kernel/kernel.js';
import type { Picture } from '../picture.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { findFlats } from './flats.js';
import { solidsFor } from './solids.js';

/** How small features are raised above the dither's grain. It works on lightness, the square root of luminance. */
export interface Lift {
  /** The gains of three bands: features of about one pixel, three and seven. */
  readonly fine: number;
  readonly middle: number;
  readonly coarse: number;
  /** How soon a large push levels off, which lifts soft features more than sharp ones. */
  readonly softness: number;
  /** The furthest that a sample moves, as a multiple of the range of lightness around it. */
  readonly reach: number;
  /** How much stronger the gains are in the dark than in the light. */
  readonly darkBias: number;
  /** These three make up for the light and colour that a calm dither loses. */
  readonly midtones: number;
  readonly shadows: number;
  readonly saturation: number;
}

export const LIFT_FIELDS = [
  'fine',
  'middle',
  'coarse',
  'softness',
  'reach',
  'darkBias',
  'midtones',
  'shadows',
  'saturation',
] as const;

/** The ranges of lightness (0–1) within a pixel of a sample that decide its region, in the kernel's order. */
interface Ranges {
  /** Below this it is smooth; above the next two it is an edge, anywhere or beside pure black or white. */
  readonly smooth: number;
  readonly edge: number;
  readonly edgeOnPaper: number;
  /** Above these it is ink, a letter or an outline: anywhere, or near a flat. */
  readonly ink: number;
  readonly inkOnFlat: number;
}

export interface Recipe {
  readonly aim: Aim;
  readonly lift?: Lift;
  /** If given, flats of any colour are pinned to tiles, and those this close to black (in L*) are plain black. */
  readonly tiles?: { readonly blackWithin: number };
  /** Whether the picture is what a screen shows, so that it has no solids to find and no colour out of reach. */
  readonly isShown?: boolean;
  /** How far bright yellows lean to gold. */
  readonly warmth?: number;
  /** For a colour out of reach: how much more a squared difference of colour counts than one of lightness. */
  readonly colourWeight?: number;
  /** The fewest dots in a run that is pinned. */
  readonly shortestRun?: number;
  readonly ranges?: Partial<Ranges>;
  /** How far ink is pushed away from the middle of the lightness around it, as a multiple of its distance. */
  readonly inkContrast?: number;
}

/** A pin that leaves its bit to the search. Any other is the bit plus one. */
export const FREE = 0;

/** The arrays are windows on the kernel's memory, row after row. */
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
const RANGES: Ranges = { smooth: 0.01, edge: 0.75, edgeOnPaper: 0.3, ink: 2, inkOnFlat: 2 };

let loadedGamut = '';

/** The kernel keeps what it learns of a gamut, so it is told again only when that changes. */
function loadGamut({ aim, warmth = 0, colourWeight = COLOUR_WEIGHT }: Recipe): void {
  const key = `${keyOfAim(aim)} ${warmth} ${colourWeight}`;
  if (key === loadedGamut) return;
  const corners = gamutCorners(aim);
  writeFloats('corners', corners);
  kernel().setGamut(corners.length / 4, warmth, colourWeight);
  loadedGamut = key;
}

function loadSolids(picture: Picture, { aim, tiles, isShown, shortestRun = SHORTEST_RUN }: Recipe): void {
  kernel().clearProbes();
  const solids = solidsFor(tiles ? findFlats(picture).flats : [], aim, tiles?.blackWithin);
  writeFloats('solids', solids.flat());
  kernel().setSolids(isShown ? 0 : solids.length, shortestRun);
}

/** The picture must be a whole number of bytes wide. */
export function prepare(picture: Picture, recipe: Recipe): Prepared {
  const { width, height, rgba } = picture;
  const { aim, lift, ranges, inkContrast = 0 } = recipe;
  const columns = width / aim.video.dotsPerByte;
  const samples = height * columns * PIXELS_PER_BYTE;
  const { setScreen, loadRow, mapRegions, finishPicture } = kernel();
  setScreen(height, columns, aim.video.hasDelay, isMonochrome(aim));
  loadGamut(recipe);
  loadSolids(picture, recipe);
  const sourceRow = view(Float32Array, 'sourceRow', 4 * width);
  for (let y = 0; y < height; y++) {
    sourceRow.set(rgba.subarray(4 * y * width, 4 * (y + 1) * width));
    loadRow(y);
  }
  writeFloats('rangeSettings', Object.values({ ...RANGES, ...ranges }));
  mapRegions();
  if (lift) writeFloats('liftSettings', [...LIFT_FIELDS.map((field) => lift[field]), inkContrast]);
  finishPicture(lift !== undefined, !recipe.isShown);
  return {
    aim,
    height,
    columns,
    wanted: view(Float32Array, 'wanted', 4 * samples),
    bitPins: view(Uint8Array, 'bitPins', samples),
    delayPins: view(Uint8Array, 'delayPins', height * columns),
    rows: view(Uint8Array, 'screen', height * columns),
  };
}
