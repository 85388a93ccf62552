// Art that already fits the hardware needs no dithering, only its rows sharing out among the palettes.
import type { IndexedRow } from '../apple2/modes/mode.js';
import { PALETTE_COLOURS, SHR_HEIGHT, SHR_WIDTH } from '../apple2/modes/shr.js';
import { OFF_GRID } from './kernel/kernel.js';

type Colours = readonly number[];

/** Sharing out is a hard problem, so it is given up after this many placings. */
const MAX_PLACINGS = 4000;

function lacking(palette: Colours, row: Colours): number[] {
  return row.filter((colour) => !palette.includes(colour));
}

/** At most `count` palettes, of which one holds all the colours of each row. */
function shareOut(rows: readonly Colours[], count: number): Colours[] | undefined {
  const palettes: Colours[] = [];
  let placings = 0;

  /** The palettes that have room for a row, with those that it adds least to first. */
  function homesOf(row: Colours): { index: number; added: Colours }[] {
    const homes = palettes.map((palette, index) => ({ index, added: lacking(palette, row) }));
    return homes
      .filter(({ index, added }) => palettes[index].length + added.length <= PALETTE_COLOURS)
      .sort((one, other) => one.added.length - other.added.length);
  }

  // The row with the fewest homes goes first, and a choice that leads nowhere is taken back.
  function place(waiting: readonly Colours[]): boolean {
    const open = waiting
      .map((row) => ({ row, homes: homesOf(row) }))
      .filter(({ homes }) => homes[0]?.added.length !== 0);
    if (open.length === 0) return true;
    if (++placings > MAX_PLACINGS) return false;
    const { row, homes } = open.reduce((best, next) => (next.homes.length < best.homes.length ? next : best));
    const rest = open.map((other) => other.row);
    for (const { index, added } of homes) {
      const before = palettes[index];
      palettes[index] = [...before, ...added];
      if (place(rest)) return true;
      palettes[index] = before;
      if (placings > MAX_PLACINGS) return false;
    }
    if (palettes.length === count) return false;
    palettes.push(row);
    if (place(rest)) return true;
    palettes.pop();
    return false;
  }

  return place(rows.toSorted((one, other) => other.length - one.length)) ? palettes : undefined;
}

/** The rows that show exactly these colours of the grid with at most `count` palettes, if any are found. */
export function exactIndexedRows(colours: Int16Array, count: number): IndexedRow[] | undefined {
  if (colours.includes(OFF_GRID)) return undefined;
  const lines = Array.from({ length: SHR_HEIGHT }, (_, y) => colours.subarray(y * SHR_WIDTH, (y + 1) * SHR_WIDTH));
  const needs = lines.map((line) => [...new Set(line)]);
  if (needs.some(({ length }) => length > PALETTE_COLOURS)) return undefined;
  const shared = count >= SHR_HEIGHT ? needs : shareOut(needs, count);
  if (!shared) return undefined;
  const palettes = shared.map((held) => new Uint16Array(PALETTE_COLOURS).map((_, entry) => held[entry] ?? 0).sort());
  return lines.map((line, y) => {
    const palette = palettes[shared.findIndex((held) => lacking(held, needs[y]).length === 0)];
    return { palette, pixels: Uint8Array.from(line, (colour) => palette.indexOf(colour)) };
  });
}
