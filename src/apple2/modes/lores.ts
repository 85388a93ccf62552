import { framebufferOf, ROWS } from '../screen/memory.js';
import type { DotMode, Video } from './mode.js';

export const LORES: Video = {
  name: 'lo-res',
  banks: 1,
  pageBytes: 0x400,
  rows: 24,
  dotsPerByte: 14,
  hasDelay: false,
  hasBlocks: true,
  carrierLead: 0,
  // Dot x of the screen is bit x mod 4 of its block, so a nibble has one hue in any column.
  dotsOf: (line, column) => ((line[column] * 0x1111) >> (2 * (column & 1))) & 0x3fff,
};

export const lores: DotMode = {
  summary: 'Lo-res: 40×48 blocks in 16 colours',
  family: 'dots',
  video: LORES,
  framebuffer: framebufferOf(LORES),
  height: ROWS,
  isSprite: false,
};

export const DLORES: Video = {
  ...LORES,
  name: 'double lo-res',
  banks: 2,
  dotsPerByte: 7,
  // Dot x is bit x mod 4 of a block in main memory, but the bit before that of one in auxiliary memory.
  dotsOf: (line, column) => ((line[column] * 0x111) >> ((7 * column + (column & 1 ? 0 : 3)) & 3)) & 0x7f,
};

export const dlores: DotMode = {
  ...lores,
  summary: 'Double lo-res: 80×48 blocks in 16 colours',
  video: DLORES,
  framebuffer: framebufferOf(DLORES),
};
