// Runs passes over a prepared picture. An algorithm is a recipe, its passes, and how each chooses a row.

import { type ColourTables, colourTables } from '../colours/tables.js';
import type { Dithered, DitherTask } from '../dither/algorithm.js';
import { kernel, view, writeFloats } from '../kernel/kernel.js';
import { type Prepared, prepare, type Recipe } from '../prepare/prepare.js';
import { changedCells, perceive, type Trace } from '../prepare/steady.js';
import { COLUMNS, PIXELS_PER_BYTE } from '../screen/memory.js';
import { loadPolish, type Polish } from './polish.js';
import { calmed, NONE, type Shaping, shapingFloats, type Tap } from './shaping.js';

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
  /** Fills in row `y`, which the kernel is aimed at. By default the trellis searches all of it at once. */
  chooseRow?(y: number, prepared: Prepared): void;
}

let loadedTables: ColourTables | undefined;

function loadPass({ aim }: Prepared, { beam, shapings, taps }: Pass): void {
  const tables = colourTables(aim, beam.lag);
  if (tables !== loadedTables) {
    view(Int16Array, 'shownTable', tables.shown.length).set(tables.shown);
    view(Int16Array, 'searchTable', tables.search.length).set(tables.search);
    loadedTables = tables;
  }
  const { textured, smooth, edge, ink = edge } = shapings;
  const solid = { ...calmed(edge, 0), sharpening: NONE };
  // By the numbers of kernel/assembly/regions.ts.
  writeFloats('shapings', [textured, smooth, edge, ink, solid, solid, solid, solid].flatMap(shapingFloats));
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
    delayPins[at] = 1 + (before[at] >> 7);
    for (let bit = 0; bit < PIXELS_PER_BYTE; bit++) bitPins[at * PIXELS_PER_BYTE + bit] = 1 + ((before[at] >> bit) & 1);
  }
}

type Frame = Pick<DitherTask, 'picture' | 'earlier' | 'onProgress'>;

/** Prepares a picture and, if it follows another, says which of its cells have changed. */
export function prepareFrame(
  { picture, earlier }: Frame,
  recipe: Recipe,
): { prepared: Prepared; changed?: Uint8Array; traceOf(rows: Uint8Array): Trace } {
  const seenIn = ({ wanted, columns }: Prepared): Float32Array => perceive(wanted, columns / COLUMNS);
  const before = earlier && (earlier.seen ?? seenIn(prepare(earlier.picture, recipe)));
  const prepared = prepare(picture, recipe);
  const seen = before && seenIn(prepared);
  return { prepared, changed: seen && changedCells(seen, before), traceOf: (rows) => ({ picture, rows, seen }) };
}

export function search(frame: Frame, recipe: Recipe, passes: readonly Pass[], polish?: Polish): Dithered {
  const { earlier, onProgress } = frame;
  const { prepared, changed, traceOf } = prepareFrame(frame, recipe);
  const { height } = prepared;
  if (earlier && changed) hold(prepared, earlier.rows, changed);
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
  return { rows, trace: traceOf(rows) };
}
