import { DISPLAYS, drawRows } from '../../apple2/display/displays.js';
import type { Video } from '../../apple2/modes/mode.js';
import { rowDots, scanLine } from '../../apple2/screen/dots.js';
import {
  bytesPerRow,
  memoryToRows,
  PIXELS_PER_BYTE,
  PIXELS_PER_ROW,
  ROWS,
  rowOffset,
} from '../../apple2/screen/memory.js';
import type { Size } from '../../basics/geometry.js';
import { targetOf } from '../../contract/options/conversion.js';
import { spriteShapeOf } from '../../contract/options/sprite.js';
import type { Algorithm } from '../../dither/algorithm.js';
import { ALGORITHMS } from '../../dither/algorithms/algorithms.js';
import { drawSprite } from '../../dither/sprite/draw.js';
import { dotDitherer } from '../dither.js';
import type { Family } from './family.js';

function cellGridOf(video: Video): Size | undefined {
  if (video.hasBlocks) return { width: bytesPerRow(video), height: 2 * video.rows };
  const width = bytesPerRow(video) * PIXELS_PER_BYTE;
  return width === PIXELS_PER_ROW ? undefined : { width, height: video.rows };
}

export const dots: Family = {
  canvas(options) {
    const algorithm: Algorithm = ALGORITHMS[options.algorithm];
    return {
      pixelArt: algorithm.isExact ?? false,
      grid: cellGridOf(targetOf(options).video),
      isMonochrome: DISPLAYS[options.display].phosphor !== undefined,
    };
  },

  ditherer: dotDitherer,

  draw(bytes, options) {
    const sprite = spriteShapeOf(options);
    const target = targetOf(options);
    return sprite ? drawSprite(bytes, sprite, target) : drawRows(memoryToRows(bytes, target.video), target);
  },

  inspector(bytes, options) {
    const { video } = targetOf(options);
    const rows = memoryToRows(bytes, video);
    const lines = Array.from({ length: ROWS }, (_, y) => rowDots(scanLine(rows, y, video), video));
    return (x, y) => {
      const column = Math.floor(x / video.dotsPerByte);
      const bank = column % video.banks;
      const offset = rowOffset(Math.floor((y * video.rows) / ROWS), video) + Math.floor(column / video.banks);
      const byte = bytes[bank * video.pageBytes + offset];
      return { isLit: lines[y][x] === 1, isAuxiliary: bank < video.banks - 1, offset, byte };
    };
  },
};
