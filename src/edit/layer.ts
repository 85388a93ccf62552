import type { Picture, Rgb } from '../basics/picture.js';

/** A picture that has no background yet: its colours are linear light times alpha. */
export type Layer = Picture;

/** A difference in the square root of light, about two sRGB steps, that no screen could show. */
const UNSEEN = 0.008;

export function isOpaque({ rgba }: Layer): boolean {
  for (let index = 3; index < rgba.length; index += 4) if (rgba[index] < 1) return false;
  return true;
}

/** Whether it is wholly transparent. */
export function isEmpty({ rgba }: Layer): boolean {
  for (let index = 3; index < rgba.length; index += 4) if (rgba[index] > 0) return false;
  return true;
}

/** Whether it is one colour all over, with the same alpha. */
export function isUniform({ rgba }: Layer): boolean {
  for (let index = 4; index < rgba.length; index++) {
    const first = rgba[index & 3];
    if (rgba[index] !== first && Math.abs(Math.sqrt(rgba[index]) - Math.sqrt(first)) > UNSEEN) return false;
  }
  return true;
}

/** The bytes of a colour given as `#rrggbb`. */
export function bytesOfColour(colour: string): Rgb {
  const packed = Number.parseInt(colour.slice(1), 16);
  return [packed >> 16, (packed >> 8) & 255, packed & 255];
}
