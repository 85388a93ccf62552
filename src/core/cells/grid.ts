import { DISPLAYS, type Target } from '../display/displays.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';

/** A cell is what one bit lights: a pixel of two dots in HGR, and one dot in DHGR. */
export const CELLS_PER_BYTE = PIXELS_PER_BYTE;
const DOTS_PER_COLOUR_CYCLE = 4;

export interface Grid {
  readonly target: Target;
  readonly isMonochrome: boolean;
  readonly dotsPerCell: number;
  /** A solid colour repeats after this many cells. */
  readonly cycle: number;
  /** How many values of bit 7 make a difference. */
  readonly palettes: number;
}

export function gridOf(target: Target): Grid {
  const dotsPerCell = target.video.dotsPerByte / CELLS_PER_BYTE;
  const isMonochrome = DISPLAYS[target.display].phosphor !== undefined;
  return {
    // Every phosphor shows the same dots, so the white one stands for all.
    target: isMonochrome ? { ...target, display: 'mono' } : target,
    isMonochrome,
    dotsPerCell,
    cycle: isMonochrome ? 1 : DOTS_PER_COLOUR_CYCLE / dotsPerCell,
    palettes: target.video.hasDelay ? 2 : 1,
  };
}
