import type { Rgb } from '../../basics/picture.js';
import { rowDots } from '../screen/dots.js';
import type { Display } from './display.js';

/** A monitor that shows the 560 dots as they are. */
export function monochrome(colour: string, phosphor: Rgb): Display {
  return {
    summary: `A monochrome monitor with ${colour} phosphor`,
    kind: 'monochrome',
    phosphor,
    painter: (video) => (row) => {
      const dots = rowDots(row, video);
      const rgb = new Uint8ClampedArray(dots.length * 3);
      for (let x = 0; x < dots.length; x++) {
        for (let channel = 0; channel < 3; channel++) rgb[3 * x + channel] = dots[x] * phosphor[channel];
      }
      return rgb;
    },
  };
}
