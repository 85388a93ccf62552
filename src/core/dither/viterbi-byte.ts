import type { ByteSearch } from '../cells/byte-search.js';
import { diffuse } from '../cells/diffusion.js';
import { CELLS_PER_BYTE } from '../cells/grid.js';
import { Shortlist } from '../cells/shortlist.js';
import type { Algorithm } from './algorithm.js';

interface Path {
  readonly byte: number;
  readonly cost: number;
  readonly previous?: Path;
}

/** A DHGR byte has only this many values, and paths that end in the same value are merged. */
const MAX_PATHS: Record<string, number> = { HGR: 256, DHGR: 128 } as const;
/** A DHGR row has twice the bytes. */
const DEFAULT_PATHS: Record<string, number> = { HGR: 4, DHGR: 2 } as const;
const LEAVING_PENALTY = 0.02;
/** A path this far behind the best hardly ever catches up. Dropping it keeps wide beams quick. */
const HOPELESS_MARGIN = 4;

/** Improves on the guide that `row` holds. */
function beamSearch(search: ByteSearch, row: Uint8Array, beamWidth: number): void {
  const { errors, model } = search;
  const guide = row.slice();
  const shortlist = new Shortlist(beamWidth, HOPELESS_MARGIN);
  let [saved, saving] = [errors.slots(beamWidth), errors.slots(beamWidth)];
  let paths: Path[] = [{ byte: 0, cost: 0 }];
  const resume = (slot: number, column: number): void => {
    if (column === 0) return;
    row[column - 1] = paths[slot].byte;
    if (column > 1) row[column - 2] = paths[slot].previous?.byte ?? 0;
    errors.restore(column * CELLS_PER_BYTE - model.reach, saved, slot);
  };
  for (let column = 0; column < row.length; column++) {
    shortlist.clear();
    for (const [slot, { cost }] of paths.entries()) {
      resume(slot, column);
      shortlist.origin = slot;
      search.explore(row, column, { context: guide, overrun: 0 }, shortlist, cost);
    }
    paths = shortlist.bytes.map((byte, slot) => {
      const previous = paths[shortlist.origins[byte]];
      resume(shortlist.origins[byte], column);
      row[column] = byte;
      const cost = previous.cost + search.advance(row, column) + (byte === guide[column] ? 0 : LEAVING_PENALTY);
      errors.save((column + 1) * CELLS_PER_BYTE - model.reach, saving, slot);
      return { byte, cost, previous };
    });
    [saved, saving] = [saving, saved];
  }
  let path = paths[0];
  for (let column = row.length - 1; path.previous; column--, path = path.previous) row[column] = path.byte;
}

export const viterbiByte: Algorithm = {
  summary: 'A greedy row as a guide, then a beam search over whole bytes that leaves it only for a real gain.',
  reads: ['beamWidth', 'kernel', 'strength'],
  suits: ({ hasBlocks }) => !hasBlocks,
  settle: ({ beamWidth }, { video }) => ({
    beamWidth: Math.min(beamWidth ?? DEFAULT_PATHS[video.name], MAX_PATHS[video.name]),
  }),
  dither: (task) =>
    diffuse(task, (search, row) => {
      search.sweep(row);
      beamSearch(search, row, task.tuning.beamWidth);
    }),
};
