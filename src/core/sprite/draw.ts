import { painterFor, type Target } from '../display/displays.js';
import type { Raster } from '../picture.js';
import { bitAt } from '../screen/bits.js';
import { DOTS_PER_ROW } from '../screen/memory.js';
import { firstColumnOf, type SpriteShape, spriteLayout, spriteShifts } from './layout.js';

/** The grey that stands for the background, and tells it from the sprite's own black. */
const BACKDROP = 56;
const GAP = { dots: 8, rows: 4 };

/** Draws each shift in its own box of bytes, left to right and then down, in lines about as wide as a screen. */
export function drawSprite(bytes: Uint8Array, shape: SpriteShape, target: Target): Raster {
  const { bytesPerRow, shifts } = spriteLayout(shape);
  const paint = painterFor(target);
  const firstColumn = firstColumnOf(shape);
  const boxWidth = bytesPerRow * target.video.dotsPerByte;
  // Never one to a line, which would make a very tall picture of a large sprite.
  const across = Math.min(shifts, Math.max(2, Math.floor(DOTS_PER_ROW / (boxWidth + GAP.dots))));
  const width = across * (boxWidth + GAP.dots) - GAP.dots;
  const height = Math.ceil(shifts / across) * (shape.height + GAP.rows) - GAP.rows;
  const rgb = new Uint8Array(width * height * 3).fill(BACKDROP / 2);

  for (const [shift, { picture, mask }] of spriteShifts(bytes, shape).entries()) {
    const left = (shift % across) * (boxWidth + GAP.dots);
    const top = Math.floor(shift / across) * (shape.height + GAP.rows);
    for (let y = 0; y < shape.height; y++) {
      const row = new Uint8Array(firstColumn + bytesPerRow);
      row.set(picture.subarray(y * bytesPerRow, (y + 1) * bytesPerRow), firstColumn);
      const painted = paint(row).subarray(firstColumn * target.video.dotsPerByte * 3);
      const rowMask = mask.subarray(y * bytesPerRow);
      for (let at = 0; at < boxWidth * 3; at++) {
        const floor = bitAt(rowMask, Math.floor(at / 6)) ? BACKDROP : 0;
        rgb[((top + y) * width + left) * 3 + at] = Math.max(floor, painted[at]);
      }
    }
  }
  return { width, height, rgb };
}
