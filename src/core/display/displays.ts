import type { Video } from '../modes/mode.js';
import type { Raster } from '../picture.js';
import { countLines, scanLine } from '../screen/dots.js';
import { DOTS_PER_ROW } from '../screen/memory.js';
import type { Display, RowPainter } from './display.js';
import { monochrome } from './monochrome.js';
import { ntsc } from './ntsc.js';
import type { PaletteName } from './palettes.js';
import { rgb } from './rgb.js';

export const DISPLAYS = {
  ntsc,
  rgb,
  mono: monochrome([255, 255, 255]),
  green: monochrome([51, 255, 51]),
  amber: monochrome([255, 176, 0]),
} as const satisfies Record<string, Display>;

export type DisplayName = keyof typeof DISPLAYS;

/** The machine and monitor that a search aims at and a preview shows. */
export interface Target {
  readonly video: Video;
  readonly display: DisplayName;
  readonly palette: PaletteName;
}

const painters = new Map<string, RowPainter>();

export function painterFor({ video, display, palette }: Target): RowPainter {
  const key = `${video.name} ${display} ${palette}`;
  const painter = painters.get(key) ?? DISPLAYS[display].painter(video, palette);
  painters.set(key, painter);
  return painter;
}

/** Draws whole rows, given top to bottom, at one sample a dot of each scan line. */
export function drawRows(rows: Uint8Array, target: Target): Raster {
  const paint = painterFor(target);
  const height = countLines(rows, target.video);
  const rgb = new Uint8Array(DOTS_PER_ROW * height * 3);
  for (let y = 0; y < height; y++) rgb.set(paint(scanLine(rows, y, target.video)), y * DOTS_PER_ROW * 3);
  return { width: DOTS_PER_ROW, height, rgb };
}
