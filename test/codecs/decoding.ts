// Looks at what the decoders give, with no framing in between.
import { expect } from 'vitest';
import { openPicture } from '../../src/codecs/decode/open.js';
import type { Bitmap, Source } from '../../src/edit/source.js';
import { QUARTER_COLOURS } from '../support/pictures.js';

export function open(bytes: Uint8Array, terms = {}) {
  return openPicture(bytes, { maxPixels: 128e6, tolerant: false, ...terms });
}

export async function bitmapOf(source: Source, detail = { width: source.width, height: source.height }) {
  const window = { left: 0, top: 0, width: source.width, height: source.height };
  return (await source.view({ window, detail, isNearest: false })).bitmap;
}

export async function decode(bytes: Uint8Array, { frame = 0, ...terms }: Record<string, unknown> = {}) {
  const file = await open(bytes, terms);
  return { ...(await bitmapOf(await file.open(frame as number))), warnings: file.warnings() };
}

/** Red, green, blue and alpha. */
export function pixelAt({ width, channels, data }: Bitmap, x: number, y: number) {
  const start = (y * width + x) * channels;
  return [...data.subarray(start, start + channels), 255].slice(0, 4);
}

export function expectColour(actual: number[], expected: number[], tolerance = 0) {
  const distance = Math.max(...expected.map((value, index) => Math.abs(value - actual[index])));
  expect(distance, `${actual} should be near ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** The middles of the four quarters. A colour with no alpha must be opaque. */
export function expectColours(bitmap: Bitmap, colours = QUARTER_COLOURS, tolerance = 0) {
  const seen = [0, 1, 2, 3].flatMap((index) =>
    pixelAt(bitmap, (bitmap.width * (index & 1 ? 3 : 1)) >> 2, (bitmap.height * (index & 2 ? 3 : 1)) >> 2),
  );
  expectColour(
    seen,
    colours.flatMap((colour) => [...colour, 255].slice(0, 4)),
    tolerance,
  );
}

export function refusal(code: string, detail: RegExp) {
  return expect.objectContaining({ code, message: expect.stringMatching(detail) });
}
