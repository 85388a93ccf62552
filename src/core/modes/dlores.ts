import { LORES, lores } from './lores.js';
import type { Mode, Video } from './mode.js';

export const DLORES: Video = {
  ...LORES,
  name: 'double lo-res',
  banks: 2,
  dotsPerByte: 7,
  // Dot x is bit x mod 4 of a block in main memory, but the bit before that of one in auxiliary memory.
  dotsOf: (line, column) => ((line[column] * 0x111) >> ((7 * column + (column & 1 ? 0 : 3)) & 3)) & 0x7f,
};

export const dlores: Mode = { ...lores, summary: 'Double lo-res: 80×48 blocks in 16 colours', video: DLORES };
