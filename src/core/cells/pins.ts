import { CELLS_PER_BYTE } from './grid.js';
import type { CellModel, Solid } from './model.js';

export const FREE = -1;

/** What a search may not choose: 0, 1 or FREE for each cell's bit and for each byte's bit 7. */
export interface Pins {
  readonly bits: Int8Array;
  readonly palettes: Int8Array;
}

type SolidRow = readonly (Solid | undefined)[];

/** A fill is pinned only this many dots in from its ends, which leaves the search room to shape the edge. */
const EDGE_DOTS = 4;
/** In linear light: about two sRGB steps, from black to white. */
const TOLERANCE = { dark: 0.0007, perLight: 0.025 };

function solidAt(colours: Float32Array, cell: number, solids: readonly Solid[]): Solid | undefined {
  const tolerance = TOLERANCE.dark + TOLERANCE.perLight * colours[cell * 3];
  for (const solid of solids) {
    const { colour } = solid;
    if (Math.abs(colours[cell * 3] - colour[0]) > tolerance) continue;
    if (Math.abs(colours[cell * 3 + 1] - colour[1]) + Math.abs(colours[cell * 3 + 2] - colour[2]) < 2 * tolerance) {
      return solid;
    }
  }
  return undefined;
}

/** For each cell of a row, the solid colour that it has, if any. */
export function matchSolids(colours: Float32Array, solids: readonly Solid[]): SolidRow {
  const matches: (Solid | undefined)[] = [];
  for (let cell = 0; cell * 3 < colours.length; cell++) matches.push(solidAt(colours, cell, solids));
  return matches;
}

/** Each run of one solid colour, less `edge` cells at any end that is not an end of the row. */
function trimRuns(solids: SolidRow, edge: number): SolidRow {
  const trimmed = [...solids];
  for (let cell = 1; cell < solids.length; cell++) {
    if (solids[cell] !== solids[cell - 1]) trimmed.fill(undefined, Math.max(0, cell - edge), cell + edge);
  }
  return trimmed;
}

/** Pins the fills of one row to their canonical bytes, so that no error from elsewhere can speckle them. */
export function pinFills(solids: SolidRow, model: CellModel, edgeDots = EDGE_DOTS): Pins {
  const fills = trimRuns(solids, edgeDots / model.dotsPerCell);
  const bits = new Int8Array(fills.length).fill(FREE);
  const palettes = new Int8Array(fills.length / CELLS_PER_BYTE).fill(model.palettes > 1 ? FREE : 0);
  for (let column = 0; column < palettes.length; column++) {
    let pinned = 0;
    /** A bit for each palette that some fill needs. */
    let needed = 0;
    for (let cell = column * CELLS_PER_BYTE; cell < (column + 1) * CELLS_PER_BYTE; cell++) {
      const fill = fills[cell];
      if (!fill) continue;
      pinned++;
      bits[cell] = (fill.bits >> (cell % model.cycle)) & 1;
      if (fill.needsPalette) needed |= 1 << fill.palette;
    }
    if (needed === 0b10) palettes[column] = 1;
    else if (needed === 0b01 || (needed === 0 && pinned === CELLS_PER_BYTE)) palettes[column] = 0;
  }
  return { bits, palettes };
}
