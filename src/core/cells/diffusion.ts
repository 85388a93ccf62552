import type { Dithered, DitherTask, Tuning } from '../dither/algorithm.js';
import { KERNELS, type KernelTap } from '../dither/kernels.js';
import { ByteSearch } from './byte-search.js';
import { cellColours } from './colour.js';
import { withinGamut } from './gamut.js';
import { CELLS_PER_BYTE } from './grid.js';
import { cellModelFor } from './model.js';
import { matchSolids, pinFills } from './pins.js';
import { type Eye, RowErrors } from './row-errors.js';

/** Fills `row` with the bytes of row `y`. The search is aimed at that row, with the error from above. */
type RowChooser = (search: ByteSearch, row: Uint8Array, y: number) => void;

const EYE: Eye = { lightBlur: 0.65, colourBlur: 0.75, dark: 0.05 };
/** More blur draws vertical streaks where dots are shown sharp. */
const MONOCHROME_EYE: Eye = { ...EYE, lightBlur: 0.5 };
/** The fringes of short runs reach a little further than mixed solid colours do. */
const KEPT_EXCESS = 0.45;
/** Error fades as it travels, since the eye cannot set it against a correction far away. */
const RETAINED = 0.92;
const MAX_ERROR = 0.6;
/** No error crosses between colours this far apart, where black to white is 1. */
const HARD_EDGE = 0.7;

function tapsOf({ kernel, strength }: Tuning): KernelTap[] {
  const taps = typeof kernel === 'string' ? KERNELS[kernel] : kernel;
  const total = taps.reduce((sum, { weight }) => sum + weight, 0);
  const scale = (strength * RETAINED) / Math.max(1, total);
  return taps.map((tap) => ({ ...tap, weight: tap.weight * scale }));
}

/** The error that leaves a row: bounded, and held back at hard edges so that one colour's debt does not tint another. */
function errorLeaving(errors: RowErrors, colours: Float32Array, below: Float32Array): Float32Array {
  const leaving = new Float32Array(colours.length);
  for (let at = 0; at < below.length; at += 3) {
    let contrast = 0;
    for (let index = at; index < at + 3; index++) contrast += (colours[index] - below[index]) ** 2;
    const passed = Math.max(0, 1 - contrast / HARD_EDGE ** 2);
    for (let channel = 0; channel < 3; channel++) {
      leaving[at + channel] = passed * Math.max(-MAX_ERROR, Math.min(MAX_ERROR, errors.errorAt(at / 3, channel)));
    }
  }
  return leaving;
}

function spreadDown(leaving: Float32Array, taps: readonly KernelTap[], below: readonly Float32Array[]): void {
  const { length } = leaving;
  for (const { dx, dy, weight } of taps) {
    if (dy === 0) continue;
    const row = below[dy - 1];
    const end = Math.min(length, length - 3 * dx);
    for (let at = Math.max(0, -3 * dx); at < end; at++) row[at + 3 * dx] += weight * leaving[at];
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
  const search = new ByteSearch(model, new RowErrors(model, cells, taps, model.isMonochrome ? MONOCHROME_EYE : EYE));
  const depth = Math.max(1, ...taps.map(({ dy }) => dy));
  const carried = Array.from({ length: depth }, () => new Float32Array(cells * 3));
  const rows = new Uint8Array(picture.height * columns);
  for (let y = 0; y < picture.height; y++) {
    const [start, end] = [y * cells * 3, (y + 1) * cells * 3];
    const solids = matchSolids(colours.subarray(start, end), model.fills);
    search.pins = pinFills(solids, model);
    // Solid colours and their outlines take no part in diffusion, which keeps lettering and edges straight.
    const isOpen = (cell: number): boolean => !(solids[cell] ?? solids[cell - 1] ?? solids[cell + 1]);
    search.errors.aim(reachable.subarray(start, end), carried[0], isOpen);
    const row = rows.subarray(y * columns, (y + 1) * columns);
    choose(search, row, y);
    for (let column = 0; column <= columns; column++) search.advance(row, column);
    carried.push(...carried.splice(0, 1).map((spent) => spent.fill(0)));
    const below = colours.subarray(end, end + cells * 3);
    spreadDown(errorLeaving(search.errors, colours.subarray(start, end), below), taps, carried);
    onProgress((y + 1) / picture.height);
  }
  return { rows };
}
