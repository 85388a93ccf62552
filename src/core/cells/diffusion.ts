import type { Dithered, DitherTask, Tuning } from '../dither/algorithm.js';
import { KERNELS, type KernelTap } from '../dither/kernels.js';
import { ByteSearch } from './byte-search.js';
import { cellColours } from './colour.js';
import { withinGamut } from './gamut.js';
import { CELLS_PER_BYTE } from './grid.js';
import { cellModelFor } from './model.js';
import { matchSolids, pinFills } from './pins.js';
import { type Blur, RowErrors } from './row-errors.js';

/** Fills `row` with the bytes of row `y`. The search is aimed at that row, with the error from above. */
type RowChooser = (search: ByteSearch, row: Uint8Array, y: number) => void;

const EYE_BLUR: Blur = { light: 0.65, colour: 0.75 };
/** Any more draws vertical streaks where dots are shown sharp. */
const MONOCHROME_BLUR: Blur = { light: 0.5, colour: 0 };
/** The fringes of short runs reach a little further than mixed solid colours do. */
const KEPT_EXCESS = 0.45;
/** Error fades as it travels, since the eye cannot set it against a correction far away. */
const RETAINED = 0.92;
const MAX_ERROR = 0.6;

function tapsOf({ kernel, strength }: Tuning): KernelTap[] {
  const taps = typeof kernel === 'string' ? KERNELS[kernel] : kernel;
  const total = taps.reduce((sum, { weight }) => sum + weight, 0);
  const scale = (strength * RETAINED) / Math.max(1, total);
  return taps.map((tap) => ({ ...tap, weight: tap.weight * scale }));
}

function spreadDown(errors: RowErrors, taps: readonly KernelTap[], below: readonly Float32Array[]): void {
  const length = below[0].length;
  const bounded = new Float32Array(length);
  for (let at = 0; at < length; at++) {
    bounded[at] = Math.max(-MAX_ERROR, Math.min(MAX_ERROR, errors.errorAt((at / 3) | 0, at % 3)));
  }
  for (const { dx, dy, weight } of taps) {
    if (dy === 0) continue;
    const row = below[dy - 1];
    const end = Math.min(length, length - 3 * dx);
    for (let at = Math.max(0, -3 * dx); at < end; at++) row[at + 3 * dx] += weight * bounded[at];
  }
}

/** Works down the picture, passing each row's error on through the kernel. */
export function diffuse({ picture, target, tuning, onProgress }: DitherTask, choose: RowChooser): Dithered {
  const model = cellModelFor(target);
  const cells = picture.width / model.dotsPerCell;
  const columns = cells / CELLS_PER_BYTE;
  const colours = cellColours(picture, model);
  const reachable = withinGamut(colours, model, KEPT_EXCESS);
  const taps = tapsOf(tuning);
  const search = new ByteSearch(
    model,
    new RowErrors(model, cells, taps, model.isMonochrome ? MONOCHROME_BLUR : EYE_BLUR),
  );
  const depth = Math.max(1, ...taps.map(({ dy }) => dy));
  const carried = Array.from({ length: depth }, () => new Float32Array(cells * 3));
  const rows = new Uint8Array(picture.height * columns);
  for (let y = 0; y < picture.height; y++) {
    const [start, end] = [y * cells * 3, (y + 1) * cells * 3];
    const solids = matchSolids(colours.subarray(start, end), model.solids);
    search.pins = pinFills(solids, model);
    // Solid colours and their outlines take no part in diffusion, which keeps lettering and edges straight.
    const isOpen = (cell: number): boolean => !(solids[cell] ?? solids[cell - 1] ?? solids[cell + 1]);
    search.errors.aim(reachable.subarray(start, end), carried[0], isOpen);
    const row = rows.subarray(y * columns, (y + 1) * columns);
    choose(search, row, y);
    for (let column = 0; column <= columns; column++) search.advance(row, column);
    carried.push(...carried.splice(0, 1).map((spent) => spent.fill(0)));
    spreadDown(search.errors, taps, carried);
    onProgress((y + 1) / picture.height);
  }
  return { rows };
}
