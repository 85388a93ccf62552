import { closestRows } from '../cells/closest.js';
import { FREE, matchSolids, pinFills } from '../cells/pins.js';
import { srgbToLinear } from '../srgb.js';
import type { Algorithm } from './algorithm.js';

export const threshold: Algorithm = {
  summary: 'Lights every pixel that is at least as bright as the threshold: for line art and stencils.',
  reads: ['threshold'],
  videos: ['hgr', 'dhgr'],
  dither(task) {
    // Half a step down, so that a grey of exactly the threshold is lit in spite of rounding.
    const level = srgbToLinear((task.tuning.threshold - 0.5) / 255);
    const rows = closestRows(task, (colours, model) => {
      // Fills in the screen's own hues need no threshold to be shown, so they are kept.
      const hues = model.solids.filter(({ colour }) => Math.abs(colour[1]) + Math.abs(colour[2]) > 0.01);
      const pins = pinFills(matchSolids(colours, hues), model, 0);
      for (let cell = 0; cell < pins.bits.length; cell++) {
        if (pins.bits[cell] === FREE) pins.bits[cell] = Number(colours[cell * 3] >= level);
      }
      return pins;
    });
    return { rows };
  },
};
