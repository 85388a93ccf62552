import { hgr } from './hgr.js';
import type { Mode } from './mode.js';

export const hgrMixed: Mode = { ...hgr, summary: 'The top 160 rows of hi-res, above four lines of text', height: 160 };
