import { ROWS } from '../../apple2/screen/memory.js';
import type { Rect, Size } from '../../basics/geometry.js';
import { formatBytes } from '../../basics/quote.js';
import type { Remedy } from '../../basics/warning.js';
import { gridOf, type SpriteOptions, spriteDefaults, widestSprite } from '../../contract/options/sprite.js';
import { type HgrdError, invalidOptions } from '../../contract/problems.js';
import { spriteLayout } from '../../dither/sprite/layout.js';

const MAX_CELLS = 1024;
/** Four times the memory of a 128K machine. Masks count even when left out: the work and the preview are the same. */
const MAX_SHEET_BYTES = 512 * 1024;
/** The largest margin and spacing that an error suggests. */
const USUAL_GAP = 4;

interface Gaps {
  readonly margin: number;
  readonly spacing: number;
}

export interface Sheet {
  /** In reading order. With `sheet=frames`, each is the whole of one frame. */
  readonly cells: Rect[];
  /** The size of each sprite. */
  readonly chosen: Size;
}

function badSheet(message: string, remedies?: Remedy[]): HgrdError {
  return invalidOptions([{ field: 'sheet', message, remedies }]);
}

function cellLength(length: number, count: number, { margin, spacing }: Gaps): number {
  return (length - 2 * margin - (count - 1) * spacing) / count;
}

function divides(length: number, count: number, gaps: Gaps): boolean {
  const cell = cellLength(length, count, gaps);
  return cell >= 1 && Number.isInteger(cell);
}

/** The nearest other counts, and the smallest other gaps, that would divide evenly. */
function* evenCuts({ width, height }: Size, columns: number, rows: number, gaps: Gaps): Generator<Remedy> {
  const counts = Array.from({ length: MAX_CELLS }, (_, index) => index + 1);
  const nearest = (length: number, wanted: number): number[] => {
    const fitting = counts.filter((count) => divides(length, count, gaps));
    if (fitting.includes(wanted)) return [wanted];
    return [
      ...fitting.filter((count) => count < wanted).slice(-1),
      ...fitting.filter((count) => count > wanted).slice(0, 1),
    ];
  };
  for (const across of nearest(width, columns))
    for (const down of nearest(height, rows))
      if (across * down <= MAX_CELLS)
        yield { label: `Cut it ${across} × ${down}`, options: { sheet: `${across}x${down}` } };

  const usual = [0, ...counts.slice(0, USUAL_GAP)];
  const other = usual
    .flatMap((margin) => usual.map((spacing) => ({ margin, spacing })))
    .find((tried) => divides(width, columns, tried) && divides(height, rows, tried));
  if (other) yield { label: `Margin ${other.margin}, spacing ${other.spacing}`, options: other };
}

/** The size to crop to, if each cell has at least a pixel. */
function evenSize({ width, height }: Size, columns: number, rows: number, gaps: Gaps): string[] {
  const [cellWidth, cellHeight] = [cellLength(width, columns, gaps), cellLength(height, rows, gaps)];
  const trimmed = (length: number, count: number, cell: number): number => Math.round(length - count * (cell % 1));
  if (cellWidth < 1 || cellHeight < 1) return [];
  return [`a crop to ${trimmed(width, columns, cellWidth)}×${trimmed(height, rows, cellHeight)}`];
}

function measureCell(picture: Size, columns: number, rows: number, gaps: Gaps): Size {
  const { width, height } = picture;
  if (divides(width, columns, gaps) && divides(height, rows, gaps))
    return { width: cellLength(width, columns, gaps), height: cellLength(height, rows, gaps) };
  const given = gaps.margin + gaps.spacing > 0 ? ` with margin=${gaps.margin} and spacing=${gaps.spacing}` : '';
  const remedies = [...evenCuts(picture, columns, rows, gaps)];
  const inWords = ({ options }: Remedy): string =>
    Object.entries(options)
      .map((pair) => pair.join('='))
      .join(' with ');
  const ways = [...remedies.map(inWords), ...evenSize(picture, columns, rows, gaps)];
  const advice = ways.length > 0 ? `These would: ${ways.join('; ')}.` : 'Ask for fewer cells and smaller gaps.';
  const cause = `sheet=${columns}x${rows}${given} does not divide a picture of ${width}×${height} evenly.`;
  throw badSheet(`${cause} ${advice}`, remedies.length > 0 ? remedies : undefined);
}

/** A side that was left out is the cell's own, scaled as the other side is. */
function spriteSize(cell: Size, options: SpriteOptions): Size {
  const scale = options.width ? options.width / cell.width : (options.height ?? cell.height) / cell.height;
  const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
  const { width = scaled(cell.width), height = scaled(cell.height) } = options;
  const widest = widestSprite(options);
  if (width <= widest && height <= ROWS) return { width, height };
  const problem = `The cells would be ${width}×${height}, and a sprite can be at most ${widest}×${ROWS}.`;
  throw badSheet(`${problem} Give a width and height to shrink them to, or cut more cells.`, [
    { label: 'Shrink them', options: { width: 56, height: 48 } },
  ]);
}

/** Finds the cells of a picture of this size, once it has been cropped and turned. */
export function cutSheet(options: SpriteOptions, picture: Size, frameCount = 1): Sheet {
  const { margin = 0, spacing = 0 } = options;
  const grid = gridOf(options);
  const count = grid ? grid.columns * grid.rows : frameCount;
  if (count > MAX_CELLS) throw badSheet(`A sheet can have ${MAX_CELLS} cells, not ${count}. Convert it in parts.`);
  const { columns = 1, rows = 1 } = grid ?? {};
  const cell = measureCell(picture, columns, rows, { margin, spacing });
  const chosen = spriteSize(cell, options);

  const bytes = count * spriteLayout({ ...chosen, ...spriteDefaults(options), mask: true }).cellBytes;
  if (bytes > MAX_SHEET_BYTES) {
    const problem = `These ${count} cells and their masks come to ${formatBytes(bytes)}; the limit is ${formatBytes(MAX_SHEET_BYTES)}.`;
    throw badSheet(`${problem} Give a smaller width and height, leave out preshift, or convert the sheet in parts.`);
  }
  const cells = Array.from({ length: count }, (_, index) => ({
    left: margin + (index % columns) * (cell.width + spacing),
    top: margin + (Math.floor(index / columns) % rows) * (cell.height + spacing),
    ...cell,
  }));
  return { cells, chosen };
}
