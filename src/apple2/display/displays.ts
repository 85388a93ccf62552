import { memoize } from '../../basics/memoize.js';
import type { Raster } from '../../basics/picture.js';
import type { Video } from '../modes/mode.js';
import { countLines, scanLine } from '../screen/dots.js';
import { DOTS_PER_ROW } from '../screen/memory.js';
import { applewin } from './applewin.js';
import type { Display, RowPainter } from './display.js';
import { mame } from './mame.js';
import { monochrome } from './monochrome.js';
import { ntsc } from './ntsc.js';
import type { PaletteChoice } from './palettes.js';
import { rgb } from './rgb.js';

export const DISPLAYS = {
  ntsc,
  applewin,
  mame,
  rgb,
  mono: monochrome('white', [255, 255, 255]),
  green: monochrome('green', [51, 255, 51]),
  amber: monochrome('amber', [255, 176, 0]),
} as const satisfies Record<string, Display>;

export type DisplayName = keyof typeof DISPLAYS;

/** The machine and monitor that a search aims at and a preview shows. */
export interface Target {
  readonly video: Video;
  readonly display: DisplayName;
  readonly palette: PaletteChoice;
}

export const painterFor: (target: Target) => RowPainter = memoize(
  ({ video, display, palette }) => `${video.name} ${display} ${palette}`,
  ({ video, display, palette }) => DISPLAYS[display].painter(video, palette),
);

/** Draws whole rows, given top to bottom, at one sample a dot of each scan line. */
export function drawRows(rows: Uint8Array, target: Target): Raster {
  const paint = painterFor(target);
  const height = countLines(rows, target.video);
  const rgb = new Uint8Array(DOTS_PER_ROW * height * 3);
  for (let y = 0; y < height; y++) rgb.set(paint(scanLine(rows, y, target.video)), y * DOTS_PER_ROW * 3);
  return { width: DOTS_PER_ROW, height, rgb };
}
