import { DHGR } from '../modes/dhgr.js';
import type { Video } from '../modes/mode.js';
import type { Rgb } from '../picture.js';
import { rowDots } from '../screen/dots.js';
import { PIXELS_PER_BYTE } from '../screen/memory.js';
import type { Display, RowPainter } from './display.js';
import { NTSC_REACH, ntscContribution } from './ntsc.js';
import { PALETTES, type Palette } from './palettes.js';

const BLACK: Rgb = [0, 0, 0];
const WHITE: Rgb = [255, 255, 255];

function isLit(row: Uint8Array, pixel: number): boolean {
  if (pixel < 0 || pixel >= row.length * PIXELS_PER_BYTE) return false;
  return ((row[Math.floor(pixel / PIXELS_PER_BYTE)] >> (pixel % PIXELS_PER_BYTE)) & 1) === 1;
}

function litColour(row: Uint8Array, pixel: number, palette: Palette): Rgb {
  if (isLit(row, pixel - 1) || isLit(row, pixel + 1)) return WHITE;
  if (row[Math.floor(pixel / PIXELS_PER_BYTE)] & 0x80) return pixel & 1 ? palette.orange : palette.blue;
  return pixel & 1 ? palette.green : palette.violet;
}

/** A dark pixel between two lit ones of one colour takes that colour. Between two whites it stays black. */
function pixelColour(row: Uint8Array, pixel: number, palette: Palette): Rgb {
  if (isLit(row, pixel)) return litColour(row, pixel, palette);
  if (!isLit(row, pixel - 1) || !isLit(row, pixel + 1)) return BLACK;
  const left = litColour(row, pixel - 1, palette);
  return left !== WHITE && left === litColour(row, pixel + 1, palette) ? left : BLACK;
}

function hgrPainter(palette: Palette): RowPainter {
  return (row) => {
    const pixels = row.length * PIXELS_PER_BYTE;
    const rgb = new Uint8ClampedArray(pixels * 6);
    for (let pixel = 0; pixel < pixels; pixel++) {
      const colour = pixelColour(row, pixel, palette);
      for (let at = 0; at < 6; at++) rgb[pixel * 6 + at] = colour[at % 3];
    }
    return rgb;
  };
}

/** The colour of each group of four dots, leftmost in bit 0: the palette's where it has one, else that of a solid NTSC fill. */
function dhgrColours(palette: Palette): Rgb[] {
  const colours = Array.from({ length: 16 }, (_, group): Rgb => {
    const sum: [number, number, number] = [0, 0, 0];
    for (let x = 0; x < 4; x++) {
      for (let offset = -NTSC_REACH; offset <= NTSC_REACH; offset++) {
        if (!((group >> ((x + offset) & 3)) & 1)) continue;
        for (const [channel, added] of ntscContribution(DHGR, x, offset).entries()) sum[channel] += (255 * added) / 4;
      }
    }
    return sum;
  });
  colours[0b0011] = palette.blue;
  colours[0b0110] = palette.green;
  colours[0b1100] = palette.orange;
  colours[0b1001] = palette.violet;
  colours[0b1111] = WHITE;
  return colours;
}

function dhgrPainter(palette: Palette): RowPainter {
  const colours = dhgrColours(palette);
  return (row) => {
    const dots = rowDots(row, DHGR);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    for (let x = 0; x < dots.length; x++) {
      const first = x & ~3;
      rgb.set(colours[dots[first] | (dots[first + 1] << 1) | (dots[first + 2] << 2) | (dots[first + 3] << 3)], x * 3);
    }
    return rgb;
  };
}

function blockPainter(video: Video, palette: Palette): RowPainter {
  const colours = dhgrColours(palette);
  return (line) => {
    const dots = rowDots(line, video);
    const rgb = new Uint8ClampedArray(dots.length * 3);
    for (let left = 0; left < dots.length; left += video.dotsPerByte) {
      let group = 0;
      for (let x = left; x < left + 4; x++) group |= dots[x] << ((x + 3) & 3);
      for (let x = left; x < left + video.dotsPerByte; x++) rgb.set(colours[group], x * 3);
    }
    return rgb;
  };
}

/** An RGB card: crisp pixels in flat colours. */
export const rgb: Display = {
  painter: (video, palette) =>
    video.hasBlocks
      ? blockPainter(video, PALETTES[palette])
      : (video.hasDelay ? hgrPainter : dhgrPainter)(PALETTES[palette]),
};
