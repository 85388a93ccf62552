import { closestRows } from '../cells/closest.js';
import { pictureOf } from '../cells/colour.js';
import { bitAt, gridOf, packRow } from '../cells/grid.js';
import { matchSolids, pinFills } from '../cells/pins.js';
import { drawRows, type Target } from '../display/displays.js';
import { COLUMNS, DOTS_PER_ROW, PIXELS_PER_BYTE, PIXELS_PER_ROW } from '../screen/memory.js';
import { place } from './canvas.js';

interface Move {
  readonly target: Target;
  /** In pixels. */
  readonly right: number;
  /** Whether a pixel of the moved rows may be lit. */
  isCovered(x: number, y: number): boolean;
}

/** The row's own bits moved along, unless that would change a colour or light a pixel that must stay dark. */
function slide(row: Uint8Array, y: number, { target, right, isCovered }: Move): Uint8Array | undefined {
  const palettes = new Map<number, number>();
  const keepsColours = right % gridOf(target).cycle === 0;
  for (let x = 0; x < PIXELS_PER_ROW; x++) {
    if (!bitAt(row, x)) continue;
    const column = Math.floor((x + right) / PIXELS_PER_BYTE);
    const palette = row[Math.floor(x / PIXELS_PER_BYTE)] >> 7;
    if (!keepsColours || !isCovered(x + right, y) || palettes.get(column) === 1 - palette) return undefined;
    palettes.set(column, palette);
  }
  return packRow(
    COLUMNS,
    (x) => (x < right ? 0 : bitAt(row, x - right)),
    (column) => palettes.get(column) ?? 0,
  );
}

/** Searches for the bytes that look most like the row does, but further right. */
function imitate(row: Uint8Array, y: number, { target, right, isCovered }: Move): Uint8Array {
  const look = pictureOf(drawRows(row, gridOf(target).target));
  return closestRows({ picture: place(look, right, DOTS_PER_ROW), target, onProgress: () => {} }, (colours, model) => {
    const { bits, palettes } = pinFills(matchSolids(colours, model.solids), model);
    return { bits: bits.map((bit, x) => (isCovered(x, y) ? bit : 0)), palettes };
  });
}

/** Moves screen rows to the right, and keeps their look as far as the hardware allows. */
export function moveRows(rows: Uint8Array, move: Move): Uint8Array {
  const moved = new Uint8Array(rows.length);
  for (let y = 0; y < rows.length / COLUMNS; y++) {
    const row = rows.subarray(y * COLUMNS, (y + 1) * COLUMNS);
    moved.set(slide(row, y, move) ?? imitate(row, y, move), y * COLUMNS);
  }
  return moved;
}
