import { dhgr } from './dhgr.js';
import { hgr, hgrMixed, sprite } from './hgr.js';
import { dlores, lores } from './lores.js';
import type { Mode, Video } from './mode.js';

export const MODES = { hgr, 'hgr-mixed': hgrMixed, dhgr, lores, dlores, sprite } as const satisfies Record<
  string,
  Mode
>;

export type ModeName = keyof typeof MODES;

export const MODE_NAMES = Object.keys(MODES) as ModeName[];
export const DEFAULT_MODE: ModeName = MODE_NAMES[0];
export const VIDEOS: readonly Video[] = [...new Set(Object.values(MODES).map(({ video }) => video))];

/** Formats and algorithms say what they need of a mode, so that a new mode finds those that suit it. */
export function modesWhere(suits: (mode: Mode) => boolean): ModeName[] {
  return MODE_NAMES.filter((name) => suits(MODES[name]));
}

/** The video whose screen files have this length, if any. A file may lack up to all of its last hole. */
export function videoOfLength(length: number): Video | undefined {
  return VIDEOS.find(({ banks, pageBytes }) => length <= banks * pageBytes && length >= banks * pageBytes - 8);
}
