import { PIXELS_PER_BYTE } from '../../apple2/screen/memory.js';
import { LUMINANCE, srgbToLinear } from '../../basics/srgb.js';
import type { Algorithm } from '../algorithm.js';
import { aimAt } from '../colours/aim.js';
import { FREE, type Prepared, pinnedBit, pinTo } from '../prepare/prepare.js';
import { search } from '../search/search.js';
import { closestPass, sweep } from '../search/sweep.js';

/** A sample with more chroma than this is neither black nor white. */
const TRACE_OF_HUE = 0.01;

export const threshold: Algorithm = {
  summary: 'Lights every pixel that is at least as bright as the threshold: for line art and stencils.',
  reads: ['threshold'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither(task) {
    const { picture, target, tuning } = task;
    // Half a step down, so that a grey of exactly the threshold is lit in spite of rounding.
    const level = srgbToLinear((tuning.threshold - 0.5) / 255);
    const dots = target.video.dotsPerByte / PIXELS_PER_BYTE;
    const { rgba } = picture;
    const [red, green, blue] = LUMINANCE;
    const luminanceAt = (dot: number): number =>
      red * rgba[4 * dot] + green * rgba[4 * dot + 1] + blue * rgba[4 * dot + 2];
    const chooseRow = (y: number, { columns, wanted, bitPins, delayPins }: Prepared): void => {
      for (let column = y * columns; column < (y + 1) * columns; column++) {
        let lit = 0;
        for (let at = column * PIXELS_PER_BYTE; at < (column + 1) * PIXELS_PER_BYTE; at++) {
          const hasHue = Math.abs(wanted[4 * at + 1]) + Math.abs(wanted[4 * at + 2]) > TRACE_OF_HUE;
          // Fills in the screen's own hues need no threshold to be shown, so they are kept.
          if (bitPins[at] === FREE || !hasHue) {
            bitPins[at] = pinTo(Number(luminanceAt(dots * at) + luminanceAt(dots * (at + 1) - 1) >= 2 * level));
          }
          lit += pinnedBit(bitPins[at]);
        }
        if (lit % PIXELS_PER_BYTE === 0 && delayPins[column] === FREE) delayPins[column] = pinTo(0);
      }
      // Only bit 7 is left to the search, which fits edges with it.
      sweep(y, target);
    };
    return search(task, { aim: aimAt(target), shortestRun: 4 }, [closestPass(target, chooseRow)]);
  },
};
