import type { Rgb } from '../../basics/picture.js';

export type Palette = Readonly<Record<'green' | 'violet' | 'orange' | 'blue', Rgb>>;

/** The colours that artists' tools use for HGR. */
export const PALETTES = {
  applewin: { green: [56, 203, 0], violet: [199, 52, 255], orange: [242, 94, 0], blue: [13, 161, 255] },
  ciderpress: { green: [17, 221, 0], violet: [221, 34, 221], orange: [255, 102, 0], blue: [34, 34, 255] },
  'virtual-ii': { green: [0, 222, 0], violet: [230, 73, 228], orange: [255, 124, 0], blue: [47, 69, 255] },
  tohgr: { green: [67, 200, 0], violet: [188, 55, 255], orange: [249, 86, 29], blue: [7, 168, 225] },
  munafo: { green: [20, 245, 60], violet: [255, 68, 253], orange: [255, 106, 60], blue: [20, 207, 253] },
} as const satisfies Record<string, Palette>;

export type PaletteName = keyof typeof PALETTES;
