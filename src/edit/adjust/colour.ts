import type { Rgb } from '../../basics/picture.js';
import { LUMINANCE } from '../../basics/srgb.js';
import type { AdjustingOptions } from '../../contract/options/picture.js';

/** A row for each of red, green and blue. */
export type Matrix = readonly [Rgb, Rgb, Rgb];

/** The matrices of CSS's `sepia()` and `hue-rotate()` filters, so that a page can show what it will get. */
const SEPIA: Matrix = [
  [0.393, 0.769, 0.189],
  [0.349, 0.686, 0.168],
  [0.272, 0.534, 0.131],
];
const QUARTER_TURN: Matrix = [
  [-0.213, -0.715, 0.928],
  [0.143, 0.14, -0.283],
  [-0.787, 0.715, 0.072],
];

function hueAndSaturation(degrees: number, saturation: number): Matrix {
  const angle = (degrees * Math.PI) / 180;
  const entry = (row: number, column: number): number => {
    const colourfulness = Number(row === column) - LUMINANCE[column];
    return (
      LUMINANCE[column] + saturation * (Math.cos(angle) * colourfulness + Math.sin(angle) * QUARTER_TURN[row][column])
    );
  };
  const rowOf = (row: number): Rgb => [entry(row, 0), entry(row, 1), entry(row, 2)];
  return [rowOf(0), rowOf(1), rowOf(2)];
}

/** The changes of colour that were asked for, in order, as matrices on sRGB values. */
export function colourMatrices({ hue, saturation, grayscale, sepia }: AdjustingOptions): Matrix[] {
  const matrices: Matrix[] = [];
  if (hue % 360 !== 0 || saturation !== 1) matrices.push(hueAndSaturation(hue, saturation));
  if (grayscale) matrices.push(hueAndSaturation(0, 0));
  if (sepia) matrices.push(SEPIA);
  return matrices;
}
