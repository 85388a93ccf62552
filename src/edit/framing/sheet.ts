import { ROWS } from '../../apple2/screen/memory.js';
import type { Rect, Size } from '../../basics/geometry.js';
import { formatBytes } from '../../basics/quote.js';
import { type Remedy, spellOut, type Warning } from '../../basics/warning.js';
import {
  cellOf,
  gridOf,
  type SpriteOptions,
  spriteDefaults,
  spriteSchema,
  widestSprite,
} from '../../contract/options/sprite.js';
import { invalidOptions } from '../../contract/problems.js';
import { spriteLayout } from '../../dither/sprite/layout.js';
import { type Counts, countsFor, exactCells, type Gaps, type Grid, largestCell, leftOver } from './grid.js';

const MAX_CELLS = 1024;
/** Four times the memory of a 128K machine. Masks count even when left out: the work and the preview are the same. */
const MAX_SHEET_BYTES = 512 * 1024;
/** The margins and spacings that an error suggests. */
const USUAL_GAPS = [0, 1, 2, 3, 4];
/** The sizes that an error suggests shrinking cells to. */
const USUAL_SIZES = [56, 28, 14, 7].map((width) => ({ width, height: (width * 6) / 7 }));

export interface Sheet {
  /** In reading order. With `sheet=frames`, each is the whole of one frame. */
  readonly cells: Rect[];
  /** The size of each sprite, and with `cell`, the grid that was found. */
  readonly chosen: Size & { sheet?: string };
  readonly warnings: Warning[];
}

/** Why a sheet cannot be cut, and options that might help. Only those that do are offered. */
interface Refusal {
  readonly cause: string;
  readonly otherwise: string;
  readonly candidates: readonly Remedy[];
}

function byCell({ width, height }: Size): Remedy {
  return { label: `Cut cells of ${width} × ${height}`, options: { cell: `${width}x${height}` } };
}

/** The nearest other counts, the smallest other gaps, and the size of cell that leaves least out. */
function otherCuts(picture: Size, wanted: Counts, gaps: Gaps): Remedy[] {
  const counts = Array.from({ length: MAX_CELLS }, (_, index) => index + 1);
  const nearest = (length: number, count: number): number[] => {
    const square = { width: length, height: length };
    const fitting = counts.filter((each) => exactCells(square, { columns: each, rows: each }, gaps).length > 0);
    if (fitting.includes(count)) return [count];
    return [...fitting.filter((each) => each < count).slice(-1), ...fitting.filter((each) => each > count).slice(0, 1)];
  };
  const grids = nearest(picture.width, wanted.columns).flatMap((across) =>
    nearest(picture.height, wanted.rows).map((down) => ({
      label: `Cut it ${across} × ${down}`,
      options: { sheet: `${across}x${down}` },
    })),
  );
  const spaced = USUAL_GAPS.flatMap((margin) => USUAL_GAPS.map((spacing) => ({ margin, spacing })))
    .filter((tried) => exactCells(picture, wanted, tried).length > 0)
    .map((options) => ({ label: `Margin ${options.margin}, spacing ${options.spacing}`, options }));
  return [...grids, ...spaced.slice(0, 1), byCell(largestCell(picture, wanted, gaps))];
}

function findGrid(options: SpriteOptions, picture: Size, gaps: Gaps): Grid | Refusal {
  const [counts, cell] = [gridOf(options), cellOf(options)];
  const given = gaps.margin + gaps.spacing > 0 ? ` with margin=${gaps.margin} and spacing=${gaps.spacing}` : '';
  const whole = `a picture of ${picture.width}×${picture.height}`;
  if (cell) {
    const fitting = countsFor(picture, cell, gaps);
    const { columns, rows } = counts ?? fitting;
    if (columns * rows > 0 && columns <= fitting.columns && rows <= fitting.rows) return { columns, rows, cell };
    return {
      cause: `cell=${options.cell}${given} fits ${fitting.columns} across and ${fitting.rows} down in ${whole}.`,
      otherwise: 'Ask for smaller cells and gaps.',
      candidates: [{ label: 'Take those that fit', options: { sheet: `${fitting.columns}x${fitting.rows}` } }],
    };
  }
  if (!counts) return { columns: 1, rows: 1, cell: picture };
  const [exact] = exactCells(picture, counts, gaps);
  if (exact) return { ...counts, cell: exact };
  return {
    cause: `sheet=${options.sheet}${given} does not divide ${whole} evenly.`,
    otherwise: 'Ask for fewer cells and smaller gaps.',
    candidates: otherCuts(picture, counts, gaps),
  };
}

function warningsOf(options: SpriteOptions, picture: Size, grid: Grid, gaps: Gaps): Warning[] {
  if (options.cell) {
    const { width, height } = leftOver(picture, grid, gaps);
    const message = `The cells leave out ${width} pixels on the right and ${height} below. Check \`cell\`, \`margin\` and \`spacing\`.`;
    return width + height > 0 ? [{ code: 'sheet-left-over', message }] : [];
  }
  const readings = gridOf(options) ? exactCells(picture, grid, gaps) : [];
  if (readings.length < 2) return [];
  const sizes = readings.map(({ width, height }) => `${width}×${height}`);
  const message = `The cells were taken to be ${sizes[0]}, but ${sizes.slice(1).join(' or ')} would fit too, with another gap at the right and below. Set \`cell\` to choose.`;
  return [{ code: 'sheet-ambiguous', message, remedies: readings.map(byCell) }];
}

/** A side that was left out is the cell's own, scaled as the other side is. */
function spriteSize(cell: Size, options: SpriteOptions): Size {
  const scale = options.width ? options.width / cell.width : (options.height ?? cell.height) / cell.height;
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  return { width: options.width ?? scaled(cell.width), height: options.height ?? scaled(cell.height) };
}

function sizeRefusal(size: Size, count: number, options: SpriteOptions): Refusal | undefined {
  const widest = widestSprite(options);
  const shrink = USUAL_SIZES.map((smaller) => ({ label: 'Shrink them', options: smaller }));
  if (size.width > widest || size.height > ROWS) {
    const cause = `The cells would be ${size.width}×${size.height}, and a sprite can be at most ${widest}×${ROWS}. Give a width and height to shrink them to, or cut more cells.`;
    return { cause, otherwise: '', candidates: shrink };
  }
  const bytes = count * spriteLayout({ ...size, ...spriteDefaults(options), mask: true }).cellBytes;
  if (bytes <= MAX_SHEET_BYTES) return undefined;
  const cause = `These ${count} cells and their masks come to ${formatBytes(bytes)}; the limit is ${formatBytes(MAX_SHEET_BYTES)}.`;
  return { cause, otherwise: 'Leave out preshift, or convert the sheet in parts.', candidates: shrink };
}

function tryCutting(options: SpriteOptions, picture: Size, frameCount: number): Sheet | Refusal {
  const { margin = 0, spacing = 0 } = options;
  const grid = findGrid(options, picture, { margin, spacing });
  if ('cause' in grid) return grid;
  const { columns, rows, cell } = grid;
  const count = options.sheet === 'frames' ? frameCount : columns * rows;
  if (count > MAX_CELLS)
    return {
      cause: `A sheet can have ${MAX_CELLS} cells, not ${count}.`,
      otherwise: 'Convert it in parts.',
      candidates: [],
    };
  const size = spriteSize(cell, options);
  const cells = Array.from({ length: count }, (_, index) => ({
    left: margin + (index % columns) * (cell.width + spacing),
    top: margin + (Math.floor(index / columns) % rows) * (cell.height + spacing),
    width: cell.width,
    height: cell.height,
  }));
  const chosen = options.cell ? { ...size, sheet: `${columns}x${rows}` } : size;
  return (
    sizeRefusal(size, count, options) ?? {
      cells,
      chosen,
      warnings: warningsOf(options, picture, grid, { margin, spacing }),
    }
  );
}

/** Finds the cells of a picture of this size, once it has been cropped and turned. */
export function cutSheet(options: SpriteOptions, picture: Size, frameCount = 1): Sheet {
  const outcome = tryCutting(options, picture, frameCount);
  if (!('cause' in outcome)) return outcome;
  const works = (remedy: Remedy): boolean => {
    const changed = spriteSchema.safeParse(remedy.options).success && { ...options, ...remedy.options };
    return changed && !('cause' in tryCutting(changed, picture, frameCount));
  };
  const working = outcome.candidates.filter(works);
  const remedies = working.filter(({ label }, index) => label !== working[index - 1]?.label);
  const advice = remedies.length > 0 ? `These would work: ${spellOut(remedies)}.` : outcome.otherwise;
  const message = `${outcome.cause} ${advice}`.trim();
  throw invalidOptions([
    { field: options.sheet ? 'sheet' : 'cell', message, remedies: remedies.length > 0 ? remedies : undefined },
  ]);
}
