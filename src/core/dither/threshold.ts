import { closestRows } from '../cells/closest.js';
import { matchSolids, pinFills } from '../cells/pins.js';
import { srgbToLinear } from '../srgb.js';
import type { Algorithm } from './algorithm.js';

export const threshold: Algorithm = {
  summary: 'Lights every pixel that is at least as bright as the threshold: for line art and stencils.',
  reads: ['threshold'],
  suits: ({ hasBlocks }) => !hasBlocks,
  dither(task) {
    // Half a step down, so that a grey of exactly the threshold is lit in spite of rounding.
    const level = srgbToLinear((task.tuning.threshold - 0.5) / 255);
    const rows = closestRows(task, (colours, model) => {
      // Fills in the screen's own hues need no threshold to be shown, so they are kept.
      const hues = model.fills.filter(({ colour }) => Math.abs(colour[1]) + Math.abs(colour[2]) > 0.01);
      const [black, white] = [0, (1 << model.cycle) - 1].map((lit) => model.solids.find(({ bits }) => bits === lit));
      const solids = matchSolids(colours, hues).map((hue, cell) => hue ?? (colours[cell * 3] >= level ? white : black));
      // Only bit 7 is left to the search, which fits edges with it.
      return pinFills(solids, model, 0);
    });
    return { rows };
  },
};
