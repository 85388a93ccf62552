import { CELLS_PER_BYTE } from './grid.js';
import type { CellModel } from './model.js';
import { FREE, type Pins } from './pins.js';
import type { RowErrors } from './row-errors.js';
import { Shortlist } from './shortlist.js';

/** In place of a bit: whatever the cell one cycle back has. */
const REPEAT = 2;
/** With no earlier guess at a byte to try first, the cheaper bit is. */
const NO_HINT = -1;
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
  readonly #choices = new Int8Array(MAX_DEPTH);
  readonly #settings = new Int32Array(MAX_DEPTH);
  readonly #otherWindows = new Int32Array(MAX_DEPTH);
  readonly #otherCosts = new Float64Array(MAX_DEPTH);
  readonly #start = { window: 0, cost: 0 };

  constructor(model: CellModel, errors: RowErrors) {
    this.model = model;
    this.errors = errors;
  }

  /** Chooses each byte of the row in turn, from the left. */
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
    const depth = CELLS_PER_BYTE + this.model.reach + (outlook.overrun ?? 1);
    this.#listChoices(column, outlook.context, depth);
    this.#start.window = this.#windowBefore(row, column);
    this.#start.cost = costSoFar;
    const pinned = this.pins.palettes[column];
    for (let turn = 0; turn < (pinned === FREE ? 2 : 1); turn++) {
      const palette = pinned === FREE ? (row[column] >> 7) ^ turn : pinned;
      this.#listSettings(row, column, palette, outlook.context, depth);
      this.#walk(
        palette,
        shortlist,
        column * CELLS_PER_BYTE - this.model.reach,
        depth,
        outlook.context ? row[column] : NO_HINT,
      );
    }
  }

  /** Takes a byte as it stands, and returns the cost of the cells that it completes. Column `row.length` ends the row. */
  advance(row: Uint8Array, column: number): number {
    const byte = column < row.length ? row[column] : 0;
    this.#listSettings(row, column, byte >> 7, undefined, CELLS_PER_BYTE);
    let window = this.#windowBefore(row, column);
    let cost = 0;
    for (let bit = 0; bit < CELLS_PER_BYTE; bit++) {
      window = (window >> 1) | (((byte >> bit) & 1) << (2 * this.model.reach));
      const cell = column * CELLS_PER_BYTE - this.model.reach + bit;
      this.errors.enter(cell);
      cost += this.errors.costOf(cell, window | this.#settings[bit]);
      this.errors.accept(cell, window | this.#settings[bit]);
    }
    return cost;
  }

  #windowBefore(row: Uint8Array, column: number): number {
    const last = column > 0 ? row[column - 1] & 0x7f : 0;
    const beforeLast = column > 1 ? row[column - 2] & 0x7f : 0;
    return ((last << CELLS_PER_BYTE) | beforeLast) >> (2 * CELLS_PER_BYTE - 2 * this.model.reach - 1);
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

  /** The part of each step's table entry that its phase and bit 7 decide. */
  #listSettings(row: Uint8Array, column: number, own: number, context: Uint8Array | undefined, steps: number): void {
    const { phases, palettes, reach } = this.model;
    const span = 2 * reach;
    // That of the first cell scored, `reach` before the byte, without going below 0.
    let phase = (column * CELLS_PER_BYTE + reach * (phases - 1)) % phases;
    // The palette of each step, one to a bit, from `span` steps before the byte.
    let delays = column > 0 ? (row[column - 1] >> 7) * ((1 << span) - 1) : 0;
    for (let step = 0; step < steps; step++, phase = phase + 1 < phases ? phase + 1 : 0) {
      const later = column + ((step / CELLS_PER_BYTE) | 0);
      const delay = context && later > column && later < context.length ? context[later] >> 7 : own;
      delays |= delay << (span + step);
      this.#settings[step] = (phase * palettes * palettes + 2 * delay + ((delays >> step) & 1)) << (span + 1);
    }
  }

  /** Depth first, with the stack in arrays: recursion would put every cost on the heap. */
  #walk(palette: number, shortlist: Shortlist, firstScored: number, depth: number, hint: number): void {
    const { errors } = this;
    const choices = this.#choices;
    const settings = this.#settings;
    const otherWindows = this.#otherWindows;
    const otherCosts = this.#otherCosts;
    const span = 2 * this.model.reach;
    const cycleBack = span + 1 - this.model.cycle;
    let window = this.#start.window;
    let cost = this.#start.cost;
    /** The bit taken at each step so far, and the steps whose other bit is still to be tried. */
    let taken = 0;
    let untried = 0;
    for (let step = 0; ; step++) {
      const choice = choices[step];
      const bit = choice === REPEAT ? (window >> cycleBack) & 1 : choice === FREE ? (hint >> step) & 1 : choice;
      const costBefore = cost;
      window = (window >> 1) | (bit << span);
      errors.enter(firstScored + step);
      cost += errors.costOf(firstScored + step, window | settings[step]);
      if (choice === FREE) {
        const other = window ^ (1 << span);
        const otherCost = costBefore + errors.costOf(firstScored + step, other | settings[step]);
        const swaps = hint === NO_HINT && otherCost < cost;
        otherWindows[step] = swaps ? window : other;
        otherCosts[step] = swaps ? cost : otherCost;
        if (swaps) {
          window = other;
          cost = otherCost;
        }
        untried |= 1 << step;
      }
      if (step + 1 === depth) {
        shortlist.offer((palette << 7) | (taken & 0x7f), cost);
        cost = Number.POSITIVE_INFINITY;
      }
      while (!(cost < shortlist.bound)) {
        if (untried === 0) return;
        step = 31 - Math.clz32(untried);
        untried ^= 1 << step;
        window = otherWindows[step];
        cost = otherCosts[step];
      }
      taken = (taken & ~(1 << step)) | ((window >> span) << step);
      errors.accept(firstScored + step, window | settings[step]);
    }
  }
}
