import type { Rgb } from '../../basics/picture.js';
import type { Video } from '../modes/mode.js';
import { rowDots } from '../screen/dots.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import type { RowPainter } from './display.js';

// What the displays that draw in flat colours share. They have sixteen, in the order of lo-res's colour numbers.

export const WHITE_NUMBER = 15;
/** The colour of a lone HGR pixel, by bit 7 and then by whether its column is odd. */
const HUES = [
  [3, 12],
  [6, 9],
] as const;

function paint(rgb: Uint8ClampedArray, left: number, dots: number, colour: Rgb): void {
  for (let at = 3 * left; at < 3 * (left + dots); at += 3) {
    rgb[at] = colour[0];
    rgb[at + 1] = colour[1];
    rgb[at + 2] = colour[2];
  }
}

/** Gives each run of `width` dots the colour that its first four make. */
export function groupPainter(colours: readonly Rgb[], width: number, video: Video): RowPainter {
  return (line) => {
    const dots = rowDots(line, video);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    for (let left = 0; left < dots.length; left += width) {
      let number = 0;
      for (let x = left; x < left + 4; x++) number |= dots[x] << ((x + video.carrierLead) & 3);
      paint(rgb, left, width, colours[number]);
    }
    return rgb;
  };
}

/**
 * Draws HGR a pixel at a time: two lit pixels together are white, and a lone one has its hue. A dark pixel between two
 * lit ones asks `gapColour`, with their colours and the hue that they would have in its own byte.
 */
export function pixelPainter(
  colours: readonly Rgb[],
  gapColour: (left: number, right: number, hue: number) => number,
): RowPainter {
  return (line) => {
    const pixels = line.length * PIXELS_PER_BYTE;
    const rgb = new Uint8ClampedArray(pixels * 6);
    // Both are padded, so that pixel x is at x + 2.
    const bits = new Uint8Array(pixels + 4);
    const delays = new Uint8Array(pixels + 4);
    for (let column = 0, at = 2; column < line.length; column++) {
      for (let bit = 0; bit < PIXELS_PER_BYTE; bit++, at++) {
        bits[at] = (line[column] >> bit) & 1;
        delays[at] = line[column] >> 7;
      }
    }
    const litColour = (at: number): number => (bits[at - 1] | bits[at + 1] ? WHITE_NUMBER : HUES[delays[at]][at & 1]);
    for (let at = 2; at < pixels + 2; at++) {
      if (bits[at]) paint(rgb, 2 * at - 4, 2, colours[litColour(at)]);
      else if (bits[at - 1] & bits[at + 1])
        paint(rgb, 2 * at - 4, 2, colours[gapColour(litColour(at - 1), litColour(at + 1), HUES[delays[at]][~at & 1])]);
      else paint(rgb, 2 * at - 4, 2, colours[0]);
    }
    return rgb;
  };
}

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
