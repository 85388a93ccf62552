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
/** Wanted colour (3), weight, whether error flows in, error (3), error as seen (3), and the start of its model's table. */
const FIELDS = 12;
const [WEIGHT, IS_OPEN, ERROR, SEEN, TABLE] = [3, 4, 5, 8, 11];

/** Follows the error along one row, cell by cell. Scoring a cell again forgets its earlier score. */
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
    const phaseLength = model.shown.length / model.phases;
    for (let cell = 0; cell < cells; cell++) {
      this.#records[(cell + PADDING) * FIELDS + TABLE] = (cell % model.phases) * phaseLength;
    }
  }

  /** Starts a row. `carried` is the error from the rows above; it flows only into open cells. */
  aim(colours: Float32Array, carried: Float32Array | undefined, isOpen: (cell: number) => boolean): void {
    const records = this.#records;
    for (let cell = 0; cell * 3 < colours.length; cell++) {
      const at = (cell + PADDING) * FIELDS;
      const open = isOpen(cell) ? 1 : 0;
      for (let channel = 0; channel < 3; channel++) {
        records[at + channel] = colours[cell * 3 + channel] + (carried ? open * carried[cell * 3 + channel] : 0);
      }
      records[at + WEIGHT] = 1 / (Math.max(0, colours[cell * 3]) + this.#dark);
      records[at + IS_OPEN] = open;
    }
  }

  /** The cost of a cell whose surroundings are `window`, an index into one phase of the model's table. */
  score(cell: number, window: number): number {
    const records = this.#records;
    const shown = this.#shown;
    const at = (cell + PADDING) * FIELDS;
    const entry = (records[at + TABLE] | 0) + window * 3;
    let light = records[at] - shown[entry];
    let first = records[at + 1] - shown[entry + 1];
    let second = records[at + 2] - shown[entry + 2];
    const open = records[at + IS_OPEN];
    for (let tap = 0; tap < this.#tapOffsets.length; tap++) {
      const from = at + this.#tapOffsets[tap];
      const weight = open * this.#tapWeights[tap];
      light += weight * records[from];
      first += weight * records[from + 1];
      second += weight * records[from + 2];
    }
    records[at + ERROR] = light;
    records[at + ERROR + 1] = first;
    records[at + ERROR + 2] = second;
    light += open * this.#lightBlur * records[at - FIELDS + SEEN];
    first += open * this.#colourBlur * records[at - FIELDS + SEEN + 1];
    second += open * this.#colourBlur * records[at - FIELDS + SEEN + 2];
    records[at + SEEN] = light;
    records[at + SEEN + 1] = first;
    records[at + SEEN + 2] = second;
    return records[at + WEIGHT] * (light * light + first * first + second * second);
  }

  errorAt(cell: number, channel: number): number {
    const at = (cell + PADDING) * FIELDS;
    return this.#records[at + IS_OPEN] * this.#records[at + ERROR + channel];
  }

  /** All that the cells before this one pass on, for a search that keeps several paths. */
  save(cell: number, into: Float64Array, slot: number): void {
    const length = this.#memory * FIELDS;
    const from = (cell + PADDING) * FIELDS - length;
    for (let index = 0; index < length; index++) into[slot * length + index] = this.#records[from + index];
  }

  restore(cell: number, from: Float64Array, slot: number): void {
    const length = this.#memory * FIELDS;
    const to = (cell + PADDING) * FIELDS - length;
    for (let index = 0; index < length; index++) this.#records[to + index] = from[slot * length + index];
  }

  /** Space for `save`. */
  slots(count: number): Float64Array {
    return new Float64Array(count * this.#memory * FIELDS);
  }
}
