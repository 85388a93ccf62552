import { DISPLAYS, type Target } from '../display/displays.js';
import { DOTS_PER_BYTE } from '../screen/dots.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';

/** A cell is what one bit lights: a pixel of two dots in HGR, and one dot in DHGR. */
export const CELLS_PER_BYTE = PIXELS_PER_BYTE;
const DOTS_PER_COLOUR_CYCLE = 4;

export interface Grid {
  readonly target: Target;
  readonly isMonochrome: boolean;
  readonly dotsPerCell: number;
  /** A solid colour repeats after this many cells. */
  readonly cycle: number;
  /** How many values of bit 7 make a difference. */
  readonly palettes: number;
}

export function gridOf(target: Target): Grid {
  const dotsPerCell = DOTS_PER_BYTE[target.video] / CELLS_PER_BYTE;
  const isMonochrome = DISPLAYS[target.display].phosphor !== undefined;
  return {
    // Every phosphor shows the same dots, so the white one stands for all.
    target: isMonochrome ? { ...target, display: 'mono' } : target,
    isMonochrome,
    dotsPerCell,
    cycle: isMonochrome ? 1 : DOTS_PER_COLOUR_CYCLE / dotsPerCell,
    palettes: target.video === 'hgr' ? 2 : 1,
  };
}

/** A row of bytes from each cell's bit and each byte's bit 7. */
export function packRow(
  columns: number,
  bitOf: (cell: number) => number,
  paletteOf: (column: number) => number,
): Uint8Array {
  const row = new Uint8Array(columns);
  for (let column = 0; column < columns; column++) {
    let byte = paletteOf(column) << 7;
    for (let bit = 0; bit < CELLS_PER_BYTE; bit++) byte |= bitOf(column * CELLS_PER_BYTE + bit) << bit;
    row[column] = byte;
  }
  return row;
}

export function bitAt(row: Uint8Array, cell: number): number {
  return (row[Math.floor(cell / CELLS_PER_BYTE)] >> (cell % CELLS_PER_BYTE)) & 1;
}
