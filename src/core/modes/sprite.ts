import { hgr } from './hgr.js';
import type { Mode } from './mode.js';

export const sprite: Mode = { ...hgr, summary: 'A small hi-res picture and its mask', isSprite: true };
