import { painterFor, type Target } from '../display/displays.js';
import { PALETTES, type PaletteName } from '../display/palettes.js';
import { HGR } from '../modes/hgr.js';
import { packRow } from '../screen/bits.js';
import { type Colour, cellColours, pictureOf } from './colour.js';
import { CELLS_PER_BYTE, type Grid, gridOf } from './grid.js';

/** A fill that the display shows as one flat colour. */
export interface Solid {
  /** The bits of one cycle, leftmost in bit 0. */
  readonly bits: number;
  readonly palette: number;
  readonly colour: Colour;
  /** False for black and white, which look the same in both palettes. */
  readonly needsPalette: boolean;
}

/** A display, as measured through its painter. */
export interface CellModel extends Grid {
  /** A cell's colour is told from the window of this many cells to each side. */
  readonly reach: number;
  /** Cells this far apart look alike in like windows. */
  readonly phases: number;
  /** Three channels for each phase, bit 7 at the window's right end, bit 7 at its left end, and window, in that order. */
  readonly shown: Float32Array;
  readonly solids: readonly Solid[];
  /** The colours whose flat areas are filled instead of dithered. */
  readonly fills: readonly Solid[];
}

const COLOUR_REACH: Record<string, number> = { HGR: 3, DHGR: 5 } as const;
/** Measurements are taken this many bytes from the ends of a row. Even, so that they start in phase. */
const MARGIN_BYTES: Record<string, number> = { HGR: 2, DHGR: 4 } as const;

/** The colours shown for one cell of each of the rows. */
function measure(
  grid: Grid,
  count: number,
  sample: (index: number) => { row: Uint8Array; cell: number },
): Float32Array {
  const paint = painterFor(grid.target);
  const stride = grid.dotsPerCell * 3;
  const rgb = new Uint8Array(count * stride);
  for (let index = 0; index < count; index++) {
    const { row, cell } = sample(index);
    rgb.set(paint(row).subarray(cell * stride, (cell + 1) * stride), index * stride);
  }
  return cellColours(pictureOf({ width: grid.dotsPerCell, height: count, rgb }), grid);
}

function measureWindows(grid: Grid, reach: number, phases: number): Float32Array {
  const windowBits = 2 * reach + 1;
  const margin = MARGIN_BYTES[grid.target.video.name];
  return measure(grid, (phases * grid.palettes ** 2) << windowBits, (index) => {
    const setting = index >> windowBits;
    const [leftPalette, rightPalette] = grid.palettes === 2 ? [setting & 1, (setting >> 1) & 1] : [0, 0];
    const cell = margin * CELLS_PER_BYTE + Math.floor(setting / grid.palettes ** 2);
    const bitOf = (other: number): number => {
      // Cells outside the window are taken to carry its pattern on, which keeps solid fills exact.
      let place = other - cell + reach;
      while (place < 0) place += grid.cycle;
      while (place >= windowBits) place -= grid.cycle;
      return (index >> place) & 1;
    };
    const lastColumn = Math.floor((cell + reach) / CELLS_PER_BYTE);
    return {
      row: packRow(lastColumn + 2, bitOf, (column) => (column < lastColumn ? leftPalette : rightPalette)),
      cell,
    };
  });
}

function measureSolids(grid: Grid): Solid[] {
  const margin = MARGIN_BYTES[grid.target.video.name];
  const white = (1 << grid.cycle) - 1;
  const solids: Solid[] = [];
  for (let palette = 0; palette < grid.palettes; palette++) {
    for (let bits = 0; bits <= white; bits++) {
      const isTinted = bits !== 0 && bits !== white;
      if (palette > 0 && !isTinted) continue;
      const row = packRow(
        2 * margin + 1,
        (cell) => (bits >> (cell % grid.cycle)) & 1,
        () => palette,
      );
      const cycle = measure(grid, grid.cycle, (index) => ({ row, cell: margin * CELLS_PER_BYTE + index }));
      const mean = (channel: number): number =>
        cycle.reduce((sum, value, at) => (at % 3 === channel ? sum + value : sum), 0) / grid.cycle;
      solids.push({ bits, palette, colour: [mean(0), mean(1), mean(2)], needsPalette: isTinted && grid.palettes > 1 });
    }
  }
  return solids;
}

/** An artist's green means solid green, whatever shade a composite monitor gives it. */
function artistsHues(grid: Grid): Solid[] {
  if (grid.target.video !== HGR || grid.target.display !== 'ntsc') return [];
  return (Object.keys(PALETTES) as PaletteName[])
    .flatMap((palette) => measureSolids(gridOf({ video: HGR, display: 'rgb', palette })))
    .filter(({ needsPalette }) => needsPalette);
}

function buildModel(grid: Grid): CellModel {
  const reach = grid.isMonochrome ? 1 : COLOUR_REACH[grid.target.video.name];
  // Bit 7 makes a cell's place in its byte matter.
  const phases = grid.palettes > 1 ? grid.cycle * CELLS_PER_BYTE : grid.cycle;
  const solids = measureSolids(grid);
  const fills = [...solids, ...artistsHues(grid)];
  return { ...grid, reach, phases, shown: measureWindows(grid, reach, phases), solids, fills };
}

const models = new Map<string, CellModel>();

export function cellModelFor(target: Target): CellModel {
  const grid = gridOf(target);
  const key = `${target.video.name} ${grid.target.display} ${target.palette}`;
  const model = models.get(key) ?? buildModel(grid);
  models.set(key, model);
  return model;
}
