import { dhgr } from './dhgr.js';
import { hgr, hgrMixed, sprite } from './hgr.js';
import { dlores, lores } from './lores.js';
import type { DotMode, Mode, Video } from './mode.js';
import { shr, shr3200 } from './shr.js';

export const MODES = {
  hgr,
  'hgr-mixed': hgrMixed,
  dhgr,
  lores,
  dlores,
  shr,
  shr3200,
  sprite,
} as const satisfies Record<string, Mode>;

export type ModeName = keyof typeof MODES;

export const MODE_NAMES = Object.keys(MODES) as ModeName[];
export const DEFAULT_MODE: ModeName = MODE_NAMES[0];

/** Formats and algorithms say what they need of a mode, so that a new mode finds those that suit it. */
export function modesWhere(suits: (mode: Mode) => boolean): ModeName[] {
  return MODE_NAMES.filter((name) => suits(MODES[name]));
}

export function dotModesWhere(suits: (mode: DotMode) => boolean): ModeName[] {
  return modesWhere((mode) => mode.family === 'dots' && suits(mode));
}

export const DOT_MODES: readonly ModeName[] = modesWhere(({ family }) => family === 'dots');
export const PALETTE_MODES: readonly ModeName[] = modesWhere(({ family }) => family === 'palettes');

/** A mode that is known to be of this family, since its options or its format have been checked. */
export function modeOf<Family extends Mode['family']>(
  family: Family,
  name: ModeName,
): Extract<Mode, { family: Family }> {
  const mode: Mode = MODES[name];
  if (mode.family !== family) throw new TypeError(`The mode ${name} has no ${family}.`);
  return mode as Extract<Mode, { family: Family }>;
}

export const VIDEOS: readonly Video[] = [...new Set(DOT_MODES.map((name) => modeOf('dots', name).video))];

/** The video whose screen files have this length, if any. A file may lack up to all of its last hole. */
export function videoOfLength(length: number): Video | undefined {
  return VIDEOS.find(({ banks, pageBytes }) => length <= banks * pageBytes && length >= banks * pageBytes - 8);
}

/** The length of one whole screen. */
export function screenBytes(name: ModeName): number {
  const { bankBytes, bankNames } = MODES[name].framebuffer;
  return bankBytes * (bankNames?.length ?? 1);
}
