import { framebufferOf, ROWS } from '../screen/memory.js';
import type { DotMode, Video } from './mode.js';

/** Each bit of a byte lights two dots. */
const DOUBLED = Uint16Array.from({ length: 128 }, (_, bits) => 3 * Number.parseInt(bits.toString(2), 4));

export const HGR: Video = {
  name: 'HGR',
  banks: 1,
  pageBytes: 0x2000,
  rows: ROWS,
  dotsPerByte: 14,
  hasDelay: true,
  hasBlocks: false,
  carrierLead: 0,
  // A delayed byte's first dot repeats bit 6 of the byte before, and its last pixel is cut to one dot.
  dotsOf(line, column) {
    const byte = line[column];
    const dots = DOUBLED[byte & 0x7f];
    const held = column > 0 ? (line[column - 1] >> 6) & 1 : 0;
    return byte & 0x80 ? ((dots << 1) | held) & 0x3fff : dots;
  },
};

export const hgr: DotMode = {
  summary: 'Hi-res: 280×192 in six colours',
  family: 'dots',
  video: HGR,
  framebuffer: framebufferOf(HGR),
  height: ROWS,
  isSprite: false,
};

export const hgrMixed: DotMode = {
  ...hgr,
  summary: 'The top 160 rows of hi-res, above four lines of text',
  height: 160,
};

export const sprite: DotMode = { ...hgr, summary: 'A small hi-res picture and its mask', isSprite: true };
