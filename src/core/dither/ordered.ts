import { closestRows } from '../cells/closest.js';
import { CELLS_PER_BYTE } from '../cells/grid.js';
import { cellModelFor } from '../cells/model.js';
import { FREE, matchSolids, pinFills } from '../cells/pins.js';
import { bayerThresholds } from '../halftone/bayer.js';
import { calibratedColours } from '../halftone/calibration.js';
import { coverage, paletteFor } from '../halftone/coverage.js';
import { type Mixture, mixerFor } from '../halftone/hues.js';
import type { Algorithm } from './algorithm.js';

const DEFAULT_SIZE = 8;

export const ordered: Algorithm = {
  summary: 'A Bayer matrix: an even, printed look that holds still between animation frames and packs well.',
  reads: ['matrixSize'],
  suits: ({ hasBlocks }) => !hasBlocks,
  // A Bayer matrix's side is a power of two.
  settle: ({ matrixSize = DEFAULT_SIZE }) => ({ matrixSize: 1 << (32 - Math.clz32(matrixSize - 1)) }),
  dither(task) {
    const model = cellModelFor(task.target);
    const thresholdAt = bayerThresholds(task.tuning.matrixSize, model);
    const mix = mixerFor(model);
    const requests = calibratedColours(task.picture, model);
    const rows = closestRows(task, (colours, _, y) => {
      const { bits, palettes } = pinFills(matchSolids(colours, model.fills), model, 0);
      for (let column = 0; column < palettes.length; column++) {
        const first = column * CELLS_PER_BYTE;
        const mixtures: Mixture[] = [];
        for (let at = (y * bits.length + first) * 3; mixtures.length < CELLS_PER_BYTE; at += 3) {
          mixtures.push(mix(requests[at], requests[at + 1], requests[at + 2]));
        }
        // On a monochrome monitor bit 7 is left to the search, which fits edges with it.
        if (palettes[column] === FREE && !model.isMonochrome) palettes[column] = paletteFor(mixtures, y);
        for (let cell = first; cell < first + CELLS_PER_BYTE; cell++) {
          if (bits[cell] !== FREE) continue;
          bits[cell] = Number(
            coverage(mixtures[cell - first], cell % model.cycle, palettes[column]) > thresholdAt(cell, y),
          );
        }
      }
      return { bits, palettes };
    });
    return { rows };
  },
};
