import { closestRows } from '../cells/closest.js';
import { cellColours, pictureOf } from '../cells/colour.js';
import { type CellModel, cellModelFor } from '../cells/model.js';
import { FREE, matchSolids, type Pins, pinFills } from '../cells/pins.js';
import type { Eye } from '../cells/row-errors.js';
import { drawRows, type Target } from '../display/displays.js';
import type { Picture } from '../picture.js';
import { bitAt, packRow } from '../screen/bits.js';
import { COLUMNS, DOTS_PER_ROW, PIXELS_PER_BYTE, PIXELS_PER_ROW } from '../screen/memory.js';
import { place } from './canvas.js';

/** Would rather see a lit pixel one place off than gone, so that every shift is as bright as the first. */
const LENIENT_EYE: Eye = { lightBlur: 0.9, colourBlur: 0.9, dark: 4 };

/** The row's own bits moved along, unless that would change their colours. */
function slide(row: Uint8Array, right: number, { cycle }: CellModel): Uint8Array | undefined {
  if (right % cycle !== 0) return undefined;
  const palettes = new Map<number, number>();
  for (let x = 0; x < PIXELS_PER_ROW; x++) {
    if (!bitAt(row, x)) continue;
    const column = Math.floor((x + right) / PIXELS_PER_BYTE);
    const palette = row[Math.floor(x / PIXELS_PER_BYTE)] >> 7;
    if (palettes.get(column) === 1 - palette) return undefined;
    palettes.set(column, palette);
  }
  const bitOf = (x: number): number => (x < right ? 0 : bitAt(row, x - right));
  return packRow(COLUMNS, bitOf, (column) => palettes.get(column) ?? 0);
}

function obeys(row: Uint8Array, { bits, palettes }: Pins): boolean {
  return (
    bits.every((bit, x) => bit === FREE || bit === bitAt(row, x)) &&
    palettes.every((palette, column) => palette === FREE || palette === row[column] >> 7)
  );
}

/** Searches for the bytes that look most like the row does, but further right. */
function imitate(row: Uint8Array, right: number, { target }: CellModel, pins: Pins): Uint8Array {
  const picture = place(pictureOf(drawRows(row, target)), right, DOTS_PER_ROW);
  return closestRows({ picture, target, onProgress: () => {} }, () => pins, LENIENT_EYE);
}

/**
 * Moves dithered rows `right` pixels, and keeps their look as far as the hardware allows. Wherever `source`, which is
 * already moved, has a solid colour, that colour's own bits are used. So all that is black stays unlit.
 */
export function moveRows(rows: Uint8Array, right: number, source: Picture, target: Target): Uint8Array {
  const model = cellModelFor(target);
  const colours = cellColours(source, model);
  const moved = new Uint8Array(rows.length);
  for (let y = 0; y < source.height; y++) {
    const row = rows.subarray(y * COLUMNS, (y + 1) * COLUMNS);
    const solids = matchSolids(colours.subarray(y * PIXELS_PER_ROW * 3, (y + 1) * PIXELS_PER_ROW * 3), model.fills);
    const pins = pinFills(solids, model, 0);
    const slid = slide(row, right, model);
    moved.set(slid && obeys(slid, pins) ? slid : imitate(row, right, model, pins), y * COLUMNS);
  }
  return moved;
}
