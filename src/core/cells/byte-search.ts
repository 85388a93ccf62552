import { CELLS_PER_BYTE } from './grid.js';
import type { CellModel } from './model.js';
import { FREE, type Pins } from './pins.js';
import type { RowErrors } from './row-errors.js';
import { Shortlist } from './shortlist.js';

/** In place of a bit: whatever the cell one cycle back has. */
const REPEAT = 2;
const MAX_DEPTH = 3 * CELLS_PER_BYTE;

/** What is assumed right of the byte being chosen, whose last cells take their colour partly from there. */
export interface Outlook {
  /** A row whose bytes are taken to follow. Without it, the byte's own pattern is taken to carry on. */
  readonly context?: Uint8Array;
  /** How many cells past the byte's end are scored too: 1 by default, and at most a byte. */
  readonly overrun?: number;
}

/**
 * Tries every value of a byte, as a tree of its bits whose branches are cut once they cost more than the best so far.
 * A cell is scored when its window is complete, so scoring runs `reach` cells behind.
 */
export class ByteSearch {
  readonly model: CellModel;
  readonly errors: RowErrors;
  pins: Pins = { bits: new Int8Array(), palettes: new Int8Array() };
  readonly #best = new Shortlist(1);
  readonly #reach: number;
  readonly #choices = new Int8Array(MAX_DEPTH);
  readonly #paletteBits = new Int32Array(MAX_DEPTH);
  readonly #windows = new Int32Array(MAX_DEPTH);
  readonly #costs = new Float64Array(MAX_DEPTH);

  constructor(model: CellModel, errors: RowErrors) {
    this.model = model;
    this.errors = errors;
    this.#reach = model.reach;
  }

  /** Chooses each byte of the row in turn, from the left. What the row held is tried first, and wins ties. */
  sweep(row: Uint8Array, outlook: Outlook = {}): void {
    for (let column = 0; column < row.length; column++) {
      this.#best.clear();
      this.explore(row, column, outlook, this.#best, 0);
      row[column] = this.#best.bytes[0];
      this.advance(row, column);
    }
  }

  /** Offers the values of one byte to the shortlist. The bytes before it must have been advanced over. */
  explore(row: Uint8Array, column: number, outlook: Outlook, shortlist: Shortlist, costSoFar: number): void {
    const depth = CELLS_PER_BYTE + this.#reach + (outlook.overrun ?? 1);
    this.#listChoices(column, outlook.context, depth);
    this.#windows[0] = this.#windowBefore(row, column);
    this.#costs[0] = costSoFar;
    const pinned = this.pins.palettes[column];
    for (let turn = 0; turn < (pinned === FREE ? 2 : 1); turn++) {
      const palette = pinned === FREE ? (row[column] >> 7) ^ turn : pinned;
      this.#listPalettes(row, column, palette, outlook.context, depth);
      this.#walk(palette, shortlist, column * CELLS_PER_BYTE - this.#reach, depth, row[column]);
    }
  }

  /** Takes a byte as it stands, and returns the cost of the cells that it completes. Column `row.length` ends the row. */
  advance(row: Uint8Array, column: number): number {
    const byte = column < row.length ? row[column] : 0;
    this.#listPalettes(row, column, byte >> 7, undefined, CELLS_PER_BYTE);
    let window = this.#windowBefore(row, column);
    let cost = 0;
    for (let bit = 0; bit < CELLS_PER_BYTE; bit++) {
      window = (window >> 1) | (((byte >> bit) & 1) << (2 * this.#reach));
      cost += this.errors.score(column * CELLS_PER_BYTE - this.#reach + bit, window | this.#paletteBits[bit]);
    }
    return cost;
  }

  #windowBefore(row: Uint8Array, column: number): number {
    const last = column > 0 ? row[column - 1] & 0x7f : 0;
    const beforeLast = column > 1 ? row[column - 2] & 0x7f : 0;
    return ((last << CELLS_PER_BYTE) | beforeLast) >> (2 * CELLS_PER_BYTE - 2 * this.#reach - 1);
  }

  #listChoices(column: number, context: Uint8Array | undefined, depth: number): void {
    const { bits } = this.pins;
    for (let step = 0; step < depth; step++) {
      const cell = column * CELLS_PER_BYTE + step;
      const ahead = (step / CELLS_PER_BYTE) | 0;
      let choice = cell < bits.length ? bits[cell] : 0;
      if (choice === FREE && ahead > 0) {
        choice = context ? (context[column + ahead] >> (step % CELLS_PER_BYTE)) & 1 : REPEAT;
      }
      this.#choices[step] = choice;
    }
  }

  /** The part of the table index that bit 7 decides, at each step. */
  #listPalettes(row: Uint8Array, column: number, own: number, context: Uint8Array | undefined, steps: number): void {
    if (this.model.palettes === 1) return;
    const span = 2 * this.#reach;
    const previous = column > 0 ? row[column - 1] >> 7 : 0;
    // The palette of each step, one to a bit, from `span` steps before the byte.
    let palettes = previous * ((1 << span) - 1);
    for (let step = 0; step < steps; step++) {
      const later = column + ((step / CELLS_PER_BYTE) | 0);
      const palette = context && later > column && later < context.length ? context[later] >> 7 : own;
      palettes |= palette << (span + step);
      this.#paletteBits[step] = ((palette << 1) | ((palettes >> step) & 1)) << (span + 1);
    }
  }

  /** Depth first, with the stack in arrays: recursion would put every cost on the heap. */
  #walk(palette: number, shortlist: Shortlist, firstScored: number, depth: number, hint: number): void {
    const { errors } = this;
    const choices = this.#choices;
    const paletteBits = this.#paletteBits;
    const windows = this.#windows;
    const costs = this.#costs;
    const span = 2 * this.#reach;
    const cycleBack = span + 1 - this.model.cycle;
    /** The bit taken at each step so far, and the steps whose other bit is still to be tried. */
    let taken = 0;
    let untried = 0;
    for (let step = 0, isRetry = false; ; ) {
      const choice = choices[step];
      let bit = choice;
      if (isRetry) bit = ~(taken >> step) & 1;
      else if (choice === REPEAT) bit = (windows[step] >> cycleBack) & 1;
      else if (choice === FREE) {
        bit = (hint >> step) & 1;
        untried |= 1 << step;
      }
      taken = (taken & ~(1 << step)) | (bit << step);
      const window = (windows[step] >> 1) | (bit << span);
      const cost = costs[step] + errors.score(firstScored + step, window | paletteBits[step]);
      if (cost < shortlist.bound) {
        if (++step < depth) {
          windows[step] = window;
          costs[step] = cost;
          isRetry = false;
          continue;
        }
        shortlist.offer((palette << 7) | (taken & 0x7f), cost);
      }
      if (untried === 0) return;
      step = 31 - Math.clz32(untried);
      untried ^= 1 << step;
      isRetry = true;
    }
  }
}
