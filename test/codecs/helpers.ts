import { expect } from 'vitest';
import type { Picture } from '../../src/basics/picture.js';
import { linearToSrgb } from '../../src/basics/srgb.js';
import {
  adjustingSchema,
  framingSchema,
  type PictureOptions,
  readingSchema,
} from '../../src/contract/options/picture.js';
import { QUARTER_COLOURS } from '../support/pictures.js';
import { type Canvas, preparePicture } from '../support/prepared-picture.js';

export const LIMITS = { maxPixels: 128e6 };

export function prepare(
  bytes: Uint8Array,
  given: Partial<PictureOptions> = {},
  canvas: Partial<Canvas> = {},
  limits = LIMITS,
) {
  const options = { ...readingSchema.parse(given), ...framingSchema.parse(given), ...adjustingSchema.parse(given) };
  return preparePicture(bytes, options, { width: 280, height: 192, pixelArt: false, ...canvas }, limits);
}

export async function pictureOf(...parameters: Parameters<typeof prepare>) {
  return (await prepare(...parameters)).picture;
}

export async function warningsOf(...parameters: Parameters<typeof prepare>) {
  return (await prepare(...parameters)).warnings.map(({ code }) => code);
}

export function sampleAt({ width, rgba }: Picture, dot: number, row: number) {
  return [...rgba.subarray((row * width + dot) * 4, (row * width + dot + 1) * 4)];
}

/** As sRGB bytes. */
export function colourAt(picture: Picture, dot: number, row: number) {
  return sampleAt(picture, dot, row)
    .slice(0, 3)
    .map((light) => Math.round(255 * linearToSrgb(light)));
}

export function expectNear(actual: number[], expected: number[], tolerance: number) {
  const distance = Math.max(...expected.map((value, index) => Math.abs(value - actual[index])));
  expect(distance, `${actual} should be near ${expected}`).toBeLessThanOrEqual(tolerance);
}

export function expectQuarters(picture: Picture, colours = QUARTER_COLOURS, tolerance = 12) {
  const seen = [0, 1, 2, 3].map((index) => colourAt(picture, index & 1 ? 420 : 140, index & 2 ? 144 : 48));
  expectNear(seen.flat(), colours.flat(), tolerance);
}

/** The part that is not bars, as left, top, width and height in HGR pixels. */
export function coveredPart({ width, rgba }: Picture) {
  const isCovered = (value: number, index: number) => index % 4 === 3 && value > 0;
  const [first, last] = [rgba.findIndex(isCovered) >> 2, rgba.findLastIndex(isCovered) >> 2];
  const [left, top] = [first % width, Math.floor(first / width)];
  return [left / 2, top, ((last % width) + 1 - left) / 2, Math.floor(last / width) + 1 - top];
}

/** The first sample that differs from what is expected of it, which reads better than a diff of them all. */
export function firstMismatch(picture: Picture, expected: (dot: number, row: number) => number[], tolerance = 0) {
  for (let row = 0; row < picture.height; row++) {
    for (let dot = 0; dot < picture.width; dot++) {
      const [seen, wanted] = [sampleAt(picture, dot, row), expected(dot, row)];
      const isRight = wanted.every((value, index) => Math.abs(Math.fround(value) - seen[index]) <= tolerance);
      if (!isRight) return { dot, row, seen, wanted };
    }
  }
  return undefined;
}

/** A colour for every pixel that differs from its neighbours'. */
export function speckle(x: number, y: number) {
  return [(x * 37 + y * 101) & 255, (x * 91 + y * 13) & 255, (x * y + 7 * x) & 255];
}
