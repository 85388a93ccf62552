import type { Video } from '../modes/mode.js';
import { rowDots } from '../screen/dots.js';
import type { RowPainter } from './display.js';

/** Paints from sRGB triples for each `x & 3`, then each pattern of the `width` dots up to `x + last`, leftmost in bit 0. */
export function windowPainter(table: Uint8ClampedArray, width: number, last: number, video: Video): RowPainter {
  return (line) => {
    const dots = rowDots(line, video);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    let window = 0;
    for (let x = -last; x < dots.length; x++) {
      window = (window >> 1) | (x + last < dots.length ? dots[x + last] << (width - 1) : 0);
      if (x < 0) continue;
      const at = 3 * (((x & 3) << width) | window);
      rgb[3 * x] = table[at];
      rgb[3 * x + 1] = table[at + 1];
      rgb[3 * x + 2] = table[at + 2];
    }
    return rgb;
  };
}
