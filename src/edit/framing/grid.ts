// Works out a sheet's grid from the number of its cells or from their size.

import type { Size } from '../../basics/geometry.js';

export interface Gaps {
  readonly margin: number;
  readonly spacing: number;
}

export interface Counts {
  readonly columns: number;
  readonly rows: number;
}

export interface Grid extends Counts {
  readonly cell: Size;
}

/** What may follow the last cell: a margin like the first, or as Tiled has it, nothing or one more spacing. */
function endingsOf({ margin, spacing }: Gaps): number[] {
  return [...new Set([margin, 0, spacing])];
}

function cellLength(length: number, count: number, { margin, spacing }: Gaps, ending: number): number {
  return (length - margin - ending - (count - 1) * spacing) / count;
}

/** The sizes of cell with which these counts fill the picture exactly, the likeliest first. */
export function exactCells({ width, height }: Size, { columns, rows }: Counts, gaps: Gaps): Size[] {
  return endingsOf(gaps)
    .map((end) => ({ width: cellLength(width, columns, gaps, end), height: cellLength(height, rows, gaps, end) }))
    .filter((cell) => [cell.width, cell.height].every((length) => length >= 1 && Number.isInteger(length)));
}

/** The largest cell of which these counts fit. Its sides may be 0 or less. */
export function largestCell({ width, height }: Size, { columns, rows }: Counts, gaps: Gaps): Size {
  return {
    width: Math.floor(cellLength(width, columns, gaps, 0)),
    height: Math.floor(cellLength(height, rows, gaps, 0)),
  };
}

/** How many whole cells of this size fit. */
export function countsFor(picture: Size, cell: Size, { margin, spacing }: Gaps): Counts {
  const count = (side: keyof Size): number =>
    Math.max(0, Math.floor((picture[side] - margin + spacing) / (cell[side] + spacing)));
  return { columns: count('width'), rows: count('height') };
}

/** The pixels to the right of the grid and below it, where they are more than a gap. */
export function leftOver(picture: Size, { columns, rows, cell }: Grid, gaps: Gaps): Size {
  const rest = (side: keyof Size, count: number): number => {
    const pixels = picture[side] - gaps.margin - count * cell[side] - (count - 1) * gaps.spacing;
    return pixels > Math.max(...endingsOf(gaps)) ? pixels : 0;
  };
  return { width: rest('width', columns), height: rest('height', rows) };
}
