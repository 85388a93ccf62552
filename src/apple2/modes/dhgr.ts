import { framebufferOf } from '../screen/memory.js';
import { HGR, hgr } from './hgr.js';
import type { DotMode, Video } from './mode.js';

export const DHGR: Video = {
  ...HGR,
  name: 'DHGR',
  banks: 2,
  dotsPerByte: 7,
  hasDelay: false,
  carrierLead: 1,
  dotsOf: (line, column) => line[column] & 0x7f,
};

export const dhgr: DotMode = {
  ...hgr,
  summary: 'Double hi-res: 560×192 dots in 16 colours',
  video: DHGR,
  framebuffer: framebufferOf(DHGR),
};
