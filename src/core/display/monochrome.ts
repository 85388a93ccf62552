import type { Rgb } from '../picture.js';
import { rowDots } from '../screen/dots.js';
import type { Display } from './display.js';

/** A monitor that shows the 560 dots as they are. */
export function monochrome(phosphor: Rgb): Display {
  return {
    phosphor,
    painter: (video) => (row) => {
      const dots = rowDots(row, video);
      const rgb = new Uint8ClampedArray(dots.length * 3);
      for (let at = 0; at < rgb.length; at++) rgb[at] = dots[Math.floor(at / 3)] * phosphor[at % 3];
      return rgb;
    },
  };
}
