import { DOTS_PER_ROW } from '../../src/apple2/screen/memory.js';
import type { Picture, Raster } from '../../src/basics/picture.js';
import { LINEAR_OF_BYTE, srgbToLinear } from '../../src/basics/srgb.js';
import { labOf, opponentOf } from '../../src/dither/colours/aim.js';

const HEIGHT = 24;
/** The dither takes this many rows to settle. */
const RUN_IN = 4;
const PATCH = 28;

/** The RMS error of patches along a grey ramp, in units like CIELAB's. Each trial slides the ramp a little. */
export function toneError(trial: number, show: (ramp: Picture) => Raster): number {
  const lightAt = (dot: number): number => srgbToLinear((dot + trial) / (DOTS_PER_ROW + trial));
  const rgba = new Float32Array(4 * DOTS_PER_ROW * HEIGHT).map((_, at) => lightAt((at >> 2) % DOTS_PER_ROW));
  const { rgb } = show({ width: DOTS_PER_ROW, height: HEIGHT, rgba });
  let squares = 0;
  for (let left = 0; left < DOTS_PER_ROW; left += PATCH) {
    const light = [0, 0, 0];
    for (let y = RUN_IN; y < HEIGHT; y++) {
      for (let at = 3 * (y * DOTS_PER_ROW + left); at < 3 * (y * DOTS_PER_ROW + left + PATCH); at++)
        light[at % 3] += LINEAR_OF_BYTE[rgb[at]] / (PATCH * (HEIGHT - RUN_IN));
    }
    const wanted = labOf([lightAt(left + PATCH / 2), 0, 0]);
    squares += labOf(opponentOf(light)).reduce((sum, level, channel) => sum + (level - wanted[channel]) ** 2, 0);
  }
  return Math.sqrt((squares * PATCH) / DOTS_PER_ROW);
}
