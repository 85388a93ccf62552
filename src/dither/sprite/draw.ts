import { painterFor, type Target } from '../../apple2/display/displays.js';
import { bitAt } from '../../apple2/screen/dots.js';
import { DOTS_PER_ROW } from '../../apple2/screen/memory.js';
import type { Raster } from '../../basics/picture.js';
import { type SpriteShape, spriteLayout, spriteShifts } from './layout.js';

/** The grey that stands for the background, and tells it from the sprite's own black. */
const BACKDROP = 56;
const GAP = { dots: 8, rows: 4 };

/** A sheet keeps its own grid. Otherwise lines are about as wide as a screen, and hold whole cells where they can. */
function boxesAcross(count: number, boxWidth: number, shape: SpriteShape): number {
  const { shifts } = spriteLayout(shape);
  if (shifts === 1 && shape.sheetColumns) return Math.min(count, shape.sheetColumns);
  // Never one to a line, which would make a very tall picture of a large sprite.
  const fitting = Math.min(count, Math.max(2, Math.floor(DOTS_PER_ROW / (boxWidth + GAP.dots))));
  return count > shifts ? Math.max(shifts, fitting - (fitting % shifts)) : fitting;
}

/** Draws each shift of each cell in its own box of bytes, left to right and then down. */
export function drawSprite(bytes: Uint8Array, shape: SpriteShape, target: Target): Raster {
  const { bytesPerRow } = spriteLayout(shape);
  const boxes = spriteShifts(bytes, shape);
  const paint = painterFor(target);
  const boxWidth = bytesPerRow * target.video.dotsPerByte;
  const across = boxesAcross(boxes.length, boxWidth, shape);
  const width = across * (boxWidth + GAP.dots) - GAP.dots;
  const height = Math.ceil(boxes.length / across) * (shape.height + GAP.rows) - GAP.rows;
  const rgb = new Uint8Array(width * height * 3).fill(BACKDROP / 2);

  for (const [index, { column, picture, mask }] of boxes.entries()) {
    const left = (index % across) * (boxWidth + GAP.dots);
    const top = Math.floor(index / across) * (shape.height + GAP.rows);
    for (let y = 0; y < shape.height; y++) {
      const row = new Uint8Array(column + bytesPerRow);
      row.set(picture.subarray(y * bytesPerRow, (y + 1) * bytesPerRow), column);
      const painted = paint(row).subarray(column * target.video.dotsPerByte * 3);
      const rowMask = mask?.subarray(y * bytesPerRow);
      for (let at = 0; at < boxWidth * 3; at++) {
        const floor = rowMask && bitAt(rowMask, Math.floor(at / 6)) ? BACKDROP : 0;
        rgb[((top + y) * width + left) * 3 + at] = Math.max(floor, painted[at]);
      }
    }
  }
  return { width, height, rgb };
}
