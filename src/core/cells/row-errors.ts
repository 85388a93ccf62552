import type { KernelTap } from '../dither/kernels.js';
import type { CellModel } from './model.js';

/** How error is judged. */
export interface Eye {
  /** How much of the error seen at one cell is still seen at the next, in brightness and in colour. */
  readonly lightBlur: number;
  readonly colourBlur: number;
  /** An error counts for more the darker its cell is, down to about this brightness. */
  readonly dark: number;
}

/** Room at each end of the row for the longest tap and for looking past the last byte. */
const PADDING = 24;
/** Where each part of a cell's record starts. All but the first two have three channels. */
const WEIGHT = 0;
const IS_OPEN = 1;
const WANTED = 2;
/** What would leave no error, given the cells before; and what would leave none to be seen. */
const OWED = 5;
const OWED_SEEN = 8;
const ERROR = 11;
const ERROR_SEEN = 14;
const FIELDS = 17;
/** The two errors, which are all that later cells read. */
const PASSED_ON = FIELDS - ERROR;

/** Follows the error along one row, cell by cell. Entering a cell again forgets what it was given before. */
export class RowErrors {
  readonly #records: Float64Array;
  readonly #shown: Float32Array;
  readonly #tapOffsets: Int32Array;
  readonly #tapWeights: Float64Array;
  readonly #lightBlur: number;
  readonly #colourBlur: number;
  readonly #dark: number;
  /** How many cells back the past can matter. */
  readonly #memory: number;

  constructor(model: CellModel, cells: number, taps: readonly KernelTap[], eye: Eye) {
    const along = taps.filter(({ dy }) => dy === 0);
    this.#records = new Float64Array((cells + 2 * PADDING) * FIELDS);
    this.#shown = model.shown;
    this.#tapOffsets = Int32Array.from(along, ({ dx }) => ERROR - dx * FIELDS);
    this.#tapWeights = Float64Array.from(along, ({ weight }) => weight);
    this.#memory = Math.max(1, ...along.map(({ dx }) => dx));
    // Diffusing along the row already blurs the error, so only the rest is added.
    const kept = 1 - along.reduce((sum, { weight }) => sum + weight, 0);
    const rest = (whole: number): number => (kept > 1 - whole ? 1 - (1 - whole) / kept : 0);
    this.#lightBlur = rest(eye.lightBlur);
    this.#colourBlur = model.isMonochrome ? 0 : rest(eye.colourBlur);
    this.#dark = eye.dark;
  }

  /** Starts a row. `carried` is the error from the rows above; it flows only into open cells. */
  aim(colours: Float32Array, carried: Float32Array | undefined, isOpen: (cell: number) => boolean): void {
    const records = this.#records;
    for (let cell = 0; cell * 3 < colours.length; cell++) {
      const at = (cell + PADDING) * FIELDS;
      const open = isOpen(cell) ? 1 : 0;
      for (let channel = 0; channel < 3; channel++) {
        records[at + WANTED + channel] =
          colours[cell * 3 + channel] + (carried ? open * carried[cell * 3 + channel] : 0);
      }
      records[at + WEIGHT] = 1 / (Math.max(0, colours[cell * 3]) + this.#dark);
      records[at + IS_OPEN] = open;
    }
  }

  /** Takes in the error of the cells before, ahead of `costOf` and `accept`. */
  enter(cell: number): void {
    const records = this.#records;
    const at = (cell + PADDING) * FIELDS;
    const open = records[at + IS_OPEN];
    let light = records[at + WANTED];
    let first = records[at + WANTED + 1];
    let second = records[at + WANTED + 2];
    for (let tap = 0; tap < this.#tapOffsets.length; tap++) {
      const from = at + this.#tapOffsets[tap];
      const weight = open * this.#tapWeights[tap];
      light += weight * records[from];
      first += weight * records[from + 1];
      second += weight * records[from + 2];
    }
    records[at + OWED] = light;
    records[at + OWED + 1] = first;
    records[at + OWED + 2] = second;
    const before = at - FIELDS + ERROR_SEEN;
    records[at + OWED_SEEN] = light + open * this.#lightBlur * records[before];
    records[at + OWED_SEEN + 1] = first + open * this.#colourBlur * records[before + 1];
    records[at + OWED_SEEN + 2] = second + open * this.#colourBlur * records[before + 2];
  }

  /** The cost of showing this entry of the model's table at the cell. */
  costOf(cell: number, entry: number): number {
    const records = this.#records;
    const at = (cell + PADDING) * FIELDS;
    const light = records[at + OWED_SEEN] - this.#shown[entry * 3];
    const first = records[at + OWED_SEEN + 1] - this.#shown[entry * 3 + 1];
    const second = records[at + OWED_SEEN + 2] - this.#shown[entry * 3 + 2];
    return records[at + WEIGHT] * (light * light + first * first + second * second);
  }

  accept(cell: number, entry: number): void {
    const records = this.#records;
    const at = (cell + PADDING) * FIELDS;
    for (let channel = 0; channel < 3; channel++) {
      const shown = this.#shown[entry * 3 + channel];
      records[at + ERROR + channel] = records[at + OWED + channel] - shown;
      records[at + ERROR_SEEN + channel] = records[at + OWED_SEEN + channel] - shown;
    }
  }

  errorAt(cell: number, channel: number): number {
    const at = (cell + PADDING) * FIELDS;
    return this.#records[at + IS_OPEN] * this.#records[at + ERROR + channel];
  }

  /** Space in which a search that keeps `count` paths saves what each passes on. */
  slots(count: number): Float64Array {
    return new Float64Array(count * this.#memory * PASSED_ON);
  }

  /** Saves what the cells before this one pass on. */
  save(cell: number, into: Float64Array, slot: number): void {
    let index = slot * this.#memory * PASSED_ON;
    for (let past = cell + PADDING - this.#memory; past < cell + PADDING; past++) {
      for (let field = ERROR; field < FIELDS; field++) into[index++] = this.#records[past * FIELDS + field];
    }
  }

  restore(cell: number, from: Float64Array, slot: number): void {
    let index = slot * this.#memory * PASSED_ON;
    for (let past = cell + PADDING - this.#memory; past < cell + PADDING; past++) {
      for (let field = ERROR; field < FIELDS; field++) this.#records[past * FIELDS + field] = from[index++];
    }
  }
}
