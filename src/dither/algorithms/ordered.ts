import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import type { Algorithm } from '../algorithm.js';
import { aimAt, isMonochrome } from '../colours/aim.js';
import { requestsFor } from '../halftone/calibration.js';
import { bayerThresholds, coverage, delayFor } from '../halftone/pattern.js';
import { FREE, type Prepared, pinnedBit, pinTo } from '../prepare/prepare.js';
import { search } from '../search/search.js';
import { closestPass, sweep } from '../search/sweep.js';

const DEFAULT_SIZE = 8;

export const ordered: Algorithm = {
  summary: 'A Bayer matrix: an even, printed look that packs well.',
  reads: ['matrixSize'],
  suits: ({ hasBlocks }) => !hasBlocks,
  // A Bayer matrix's side is a power of two.
  resolve: ({ matrixSize = DEFAULT_SIZE }) => ({ matrixSize: 1 << (32 - Math.clz32(matrixSize - 1)) }),
  dither(task) {
    const aim = aimAt(task.target);
    const thresholdAt = bayerThresholds(task.tuning.matrixSize, aim);
    const requests = requestsFor(task.picture, aim);
    const chooseRow = (y: number, { columns, bitPins, delayPins }: Prepared): void => {
      for (let column = 0, byte = y * columns; column < columns; column++, byte++) {
        const first = byte * PIXELS_PER_BYTE;
        // On a monochrome monitor bit 7 is left to the search, which fits edges with it.
        if (delayPins[byte] === FREE && !isMonochrome(aim))
          delayPins[byte] = pinTo(delayFor(requests, first, PIXELS_PER_BYTE, y));
        for (let at = first, x = column * PIXELS_PER_BYTE; at < first + PIXELS_PER_BYTE; at++, x++) {
          bitPins[at] ||= pinTo(
            Number(coverage(requests, at, x, pinnedBit(delayPins[byte]), aim.video) > thresholdAt(x, y)),
          );
        }
      }
      sweep(y, aim);
    };
    return search(task, { aim, shortestRun: 4 }, [closestPass(aim, chooseRow)]);
  },
};
