import type { Rgb } from './picture.js';

/** The share of linear red, green and blue in a colour's luminance. */
export const LUMINANCE: Rgb = [0.2126, 0.7152, 0.0722];

/** Of the linear red, green and blue that start at `at`. */
export function luminanceAt(light: ArrayLike<number>, at = 0): number {
  return LUMINANCE[0] * light[at] + LUMINANCE[1] * light[at + 1] + LUMINANCE[2] * light[at + 2];
}

export function srgbToLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

export function linearToSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

/** Linear light for each sRGB byte. */
export const LINEAR_OF_BYTE: Float32Array = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
