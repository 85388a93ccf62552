import type { ByteSearch } from '../cells/byte-search.js';
import { diffuse } from '../cells/diffusion.js';
import { FREE } from '../cells/pins.js';
import type { Algorithm } from './algorithm.js';

/** What each byte costs when the whole row is dithered in one palette. */
function costsInPalette(search: ByteSearch, row: Uint8Array, palette: number): number[] {
  search.pins.palettes.fill(palette);
  search.sweep(row);
  // A byte's last cells are scored along with the next byte.
  const steps = Array.from({ length: row.length + 1 }, (_, column) => search.advance(row, column));
  return Array.from(row, (_, column) => steps[column] + steps[column + 1]);
}

export const buckels: Algorithm = {
  summary: 'Dithers each row in both palettes, gives each byte the one that erred less, and dithers it again.',
  reads: ['kernel', 'strength'],
  suits: ({ hasDelay }) => hasDelay,
  settle: ({ kernel = 'buckels' }) => ({ kernel }),
  dither: (task) =>
    diffuse(task, (search, row) => {
      const pinned = search.pins.palettes.slice();
      const [greenViolet, orangeBlue] = [0, 1].map((palette) => costsInPalette(search, row, palette));
      for (const [column, palette] of pinned.entries()) {
        search.pins.palettes[column] = palette === FREE ? Number(orangeBlue[column] < greenViolet[column]) : palette;
      }
      search.sweep(row);
    }),
};
