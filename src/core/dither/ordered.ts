import { aimAt, isMonochrome } from '../colours/aim.js';
import { requestsFor } from '../halftone/calibration.js';
import { bayerThresholds, coverage, delayFor } from '../halftone/pattern.js';
import { FREE, type Prepared } from '../prepare/prepare.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import { closestPass, sweep } from '../search/classic.js';
import { search } from '../search/search.js';
import type { Algorithm } from './algorithm.js';

const DEFAULT_SIZE = 8;

export const ordered: Algorithm = {
  summary: 'A Bayer matrix: an even, printed look that packs well.',
  reads: ['matrixSize'],
  suits: ({ hasBlocks }) => !hasBlocks,
  // A Bayer matrix's side is a power of two.
  settle: ({ matrixSize = DEFAULT_SIZE }) => ({ matrixSize: 1 << (32 - Math.clz32(matrixSize - 1)) }),
  dither(task) {
    const aim = aimAt(task.target);
    const thresholdAt = bayerThresholds(task.tuning.matrixSize, aim);
    const requests = requestsFor(task.picture, aim);
    const chooseRow = (y: number, { columns, bitPins, delayPins }: Prepared): void => {
      for (let column = 0, byte = y * columns; column < columns; column++, byte++) {
        const first = byte * PIXELS_PER_BYTE;
        // On a monochrome monitor bit 7 is left to the search, which fits edges with it.
        if (delayPins[byte] === FREE && !isMonochrome(aim))
          delayPins[byte] = 1 + delayFor(requests, first, PIXELS_PER_BYTE, y);
        for (let at = first, x = column * PIXELS_PER_BYTE; at < first + PIXELS_PER_BYTE; at++, x++) {
          bitPins[at] ||= 1 + Number(coverage(requests, at, x, delayPins[byte] - 1, aim.video) > thresholdAt(x, y));
        }
      }
      sweep(y, aim);
    };
    return search(task, { aim, shortestRun: 4 }, [closestPass(aim, chooseRow)]);
  },
};
