// Runs passes over a prepared picture. An algorithm is a recipe, its passes, and how each chooses a row.

import { COLUMNS, PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Dithered, DitherTask } from '../algorithm.js';
import { type ColourTables, colourTables } from '../colours/tables.js';
import { kernel, kernelArray, writeFloats } from '../kernel/kernel.js';
import { type Prepared, pinTo, prepare, type Recipe } from '../prepare/prepare.js';
import { changedCells, type FrameHistory, perceive } from '../prepare/steady.js';
import { loadPolish, type Polish } from './polish.js';
import { calmed, loadShapings, NONE, type Shaping, type Tap } from './shaping.js';

export interface Beam {
  /** How many of a path's last screen bits make its state: 3 or more. */
  readonly stateBits: number;
  /** For how many pixels of an HGR byte the bit 7 of the byte before stays undecided: 0–7. */
  readonly overlap: number;
  /** How many bits after its own a sample is first scored. */
  readonly lag: number;
}

/** One trip down the picture. */
export interface Pass {
  readonly beam: Beam;
  readonly shapings: Readonly<Record<'textured' | 'smooth' | 'edge', Shaping>> & { readonly ink?: Shaping };
  readonly taps: readonly Tap[];
  /** Chooses the bytes of row `y`, once the kernel has its targets. By default the trellis searches all of it at once. */
  chooseRow?(y: number, prepared: Prepared): void;
}

let loadedTables: ColourTables | undefined;

function loadPass({ aim }: Prepared, { beam, shapings, taps }: Pass): void {
  const tables = colourTables(aim, beam.lag);
  if (tables !== loadedTables) {
    kernelArray(Int16Array, 'shownTable', tables.shown.length).set(tables.shown);
    kernelArray(Int16Array, 'searchTable', tables.search.length).set(tables.search);
    loadedTables = tables;
  }
  const { textured, smooth, edge, ink = edge } = shapings;
  const solid = { ...calmed(edge, 0), sharpening: NONE };
  // By the numbers of kernel/assembly/regions.ts.
  loadShapings([textured, smooth, edge, ink, solid, solid, solid, solid]);
  writeFloats(
    'taps',
    taps.toSorted((a, b) => a.dy - b.dy).flatMap(({ dx, dy, share }) => [...share, 0, dx, dy, 0, 0]),
  );
  kernel().setTables(tables.historyBits, tables.phases, tables.reach, beam.lag);
  kernel().setBeam(beam.stateBits, beam.overlap);
  kernel().startPass(taps.length);
}

/** Pins the bytes of the frame before in every cell that has not changed. */
function hold({ bitPins, delayPins, columns }: Prepared, before: Uint8Array, changed: Uint8Array): void {
  for (let at = 0; at < before.length; at++) {
    if (changed[Math.floor((at * COLUMNS) / columns)]) continue;
    delayPins[at] = pinTo(before[at] >> 7);
    for (let bit = 0; bit < PIXELS_PER_BYTE; bit++)
      bitPins[at * PIXELS_PER_BYTE + bit] = pinTo((before[at] >> bit) & 1);
  }
}

type SearchInput = Pick<DitherTask, 'picture' | 'previous' | 'onProgress'>;

/** Prepares a picture and, if it follows another, says which of its cells have changed. */
export function prepareFrame(
  { picture, previous }: SearchInput,
  recipe: Recipe,
): { prepared: Prepared; changed?: Uint8Array; historyOf(rows: Uint8Array): FrameHistory } {
  const perceivedIn = ({ wanted, columns }: Prepared): Float32Array => perceive(wanted, columns / COLUMNS);
  const before = previous && (previous.perceived ?? perceivedIn(prepare(previous.picture, recipe)));
  const prepared = prepare(picture, recipe);
  const perceived = before && perceivedIn(prepared);
  const changed = perceived && changedCells(perceived, before);
  return { prepared, changed, historyOf: (rows) => ({ picture, rows, perceived }) };
}

export function search(frame: SearchInput, recipe: Recipe, passes: readonly Pass[], polish?: Polish): Dithered {
  const { previous, onProgress } = frame;
  const { prepared, changed, historyOf } = prepareFrame(frame, recipe);
  const { height } = prepared;
  if (previous && changed) hold(prepared, previous.rows, changed);
  const { aimRow, searchRow, passErrorsOn, polishRow } = kernel();
  const trips = passes.length + (polish?.sweeps ?? 0);
  let done = 0;
  const eachRow = (work: (y: number) => void): void => {
    for (let y = 0; y < height; y++) {
      work(y);
      onProgress(++done / height / trips);
    }
  };
  for (const pass of passes) {
    loadPass(prepared, pass);
    eachRow((y) => {
      aimRow(y);
      (pass.chooseRow ?? searchRow)(y, prepared);
      passErrorsOn(y);
    });
  }
  if (polish) loadPolish(polish);
  while (done < trips * height) eachRow(polishRow);
  const rows = prepared.rows.slice();
  return { rows, history: historyOf(rows) };
}
