import { DISPLAYS, type Target } from '../../apple2/display/displays.js';
import { rowDots } from '../../apple2/screen/dots.js';
import { bytesPerRow } from '../../apple2/screen/memory.js';
import type { Picture } from '../../basics/picture.js';
import { encodeDots } from './dots.js';

/** The rows with which a monochrome display shows exactly this picture, if there are any. Then nothing needs dithering. */
export function exactRows({ width, height, rgba }: Picture, { video, display }: Target): Uint8Array | undefined {
  if (DISPLAYS[display].phosphor === undefined || video.hasBlocks) return undefined;
  const rows = new Uint8Array(height * bytesPerRow(video));
  const dots = new Uint8Array(width);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      dots[x] = rgba[at];
      if (rgba[at] !== dots[x] || rgba[at + 1] !== dots[x] || rgba[at + 2] !== dots[x]) return undefined;
    }
    const row = encodeDots(dots, video);
    if (rowDots(row, video).some((dot, x) => dot !== dots[x])) return undefined;
    rows.set(row, y * row.length);
  }
  return rows;
}
