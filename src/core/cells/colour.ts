import type { Picture, Raster } from '../picture.js';
import { LINEAR_OF_BYTE } from '../srgb.js';
import type { Grid } from './grid.js';

/** Brightness, and the two axes of colour. A monochrome cell has, in their place, how much brighter its left dot is. */
export type Colour = readonly [number, number, number];

// Scaled so that plain distance weighs the three channels as the eye does.
const RED_GREEN = 1.2;
const YELLOW_BLUE = 0.8;
const DOT_DETAIL = 0.3;

export function luminance(red: number, green: number, blue: number): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** The three channels of every cell of a picture, in linear light, so that they add up as the eye adds them. */
export function cellColours({ rgba }: Picture, { dotsPerCell, isMonochrome }: Grid): Float32Array {
  const cells = rgba.length / 4 / dotsPerCell;
  const colours = new Float32Array(cells * 3);
  for (let cell = 0; cell < cells; cell++) {
    const left = cell * dotsPerCell * 4;
    const right = left + (dotsPerCell - 1) * 4;
    const red = (rgba[left] + rgba[right]) / 2;
    const green = (rgba[left + 1] + rgba[right + 1]) / 2;
    const blue = (rgba[left + 2] + rgba[right + 2]) / 2;
    const light = luminance(red, green, blue);
    colours[cell * 3] = light;
    if (isMonochrome) {
      colours[cell * 3 + 1] = DOT_DETAIL * (luminance(rgba[left], rgba[left + 1], rgba[left + 2]) - light);
    } else {
      // X − Y and Y − Z, relative to white.
      colours[cell * 3 + 1] = RED_GREEN * (0.2213 * (red - green) + 0.1177 * (blue - green));
      colours[cell * 3 + 2] = YELLOW_BLUE * (0.1949 * (red - green) - 0.8006 * (blue - green));
    }
  }
  return colours;
}

/** What a display shows, as a picture that a search can aim at. */
export function pictureOf({ width, height, rgb }: Raster): Picture {
  const rgba = new Float32Array(width * height * 4).fill(1);
  for (let dot = 0; dot < width * height; dot++) {
    for (let channel = 0; channel < 3; channel++) rgba[dot * 4 + channel] = LINEAR_OF_BYTE[rgb[dot * 3 + channel]];
  }
  return { width, height, rgba };
}
