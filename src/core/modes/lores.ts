import { ROWS } from '../screen/memory.js';
import type { Mode, Video } from './mode.js';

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

export const lores: Mode = {
  summary: 'Lo-res: 40×48 blocks in 16 colours',
  video: LORES,
  height: ROWS,
  isSprite: false,
};
