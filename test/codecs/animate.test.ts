import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { encodeAnimation } from '../../src/codecs/encode/animation.js';
import { retimed } from '../../src/codecs/encode/film.js';
import { type Drawing, rowsOf } from '../support/picture-writers.js';
import { flat, QUARTER_COLOURS, quarters } from '../support/pictures.js';
import { findProgram } from '../support/programs.js';
import { decode, expectColours, open, refusal } from './decoding.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const BLACK = [0, 0, 0];
const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

function filmOf(frames: Drawing[], delaysMs: number[]) {
  const draw = (frame: number) => ({
    ...frames[frame],
    channels: 3 as const,
    data: Buffer.concat(rowsOf(frames[frame])),
  });
  return { delaysMs, draw };
}

const pixelsOf = (bytes: Uint8Array, page: number) => sharp(bytes, { page }).removeAlpha().raw().toBuffer();

const STAGES = [QUARTER_COLOURS, [RED, GREEN, BLUE, BLACK], [RED, GREEN, BLUE, BLACK], [WHITE, GREEN, BLUE, RED]];
const stages = STAGES.map((colours) => quarters(62, 46, colours));
const noise = (frame: number): Drawing => ({
  width: 48,
  height: 48,
  colourAt: (x, y) => QUARTER_COLOURS[Math.floor(Math.abs(Math.sin(x * 71 + y * y * 13 + frame * x)) * 1e4) % 4],
});
const noisy = filmOf(
  Array.from({ length: 24 }, (_, frame) => noise(frame)),
  Array(24).fill(50),
);

describe.each(['gif', 'webp'] as const)('an animated %s', (format) => {
  it('loops, with every pixel and time as given', async () => {
    const film = filmOf([...stages, flat(BLACK, 62, 46)], [40, 250, 20, 1000, 70]);
    const image = sharp(await encodeAnimation(format, film), { pages: -1 });
    expect(await image.metadata()).toMatchObject({ format, loop: 0, delay: film.delaysMs });
    const pixels = Buffer.concat(film.delaysMs.map((_, frame) => film.draw(frame).data));
    expect((await image.flatten({ background: 'pink' }).raw().toBuffer()).equals(pixels)).toBe(true);
  });

  it('makes each pixel a block', async () => {
    const bytes = await encodeAnimation(format, {
      ...filmOf(stages, [40, 40, 40, 40]),
      pixel: { width: 3, height: 2 },
    });
    for (const [page, { colourAt }] of stages.entries()) {
      const large = { width: 186, height: 92, colourAt: (x, y) => colourAt(Math.floor(x / 3), y >> 1) };
      expect((await pixelsOf(bytes, page)).equals(Buffer.concat(rowsOf(large)))).toBe(true);
    }
  });

  it('drops frames to fit a size, and keeps its length', async () => {
    const maxBytes = (await encodeAnimation(format, noisy)).length / 2;
    const bytes = await encodeAnimation(format, noisy, { maxBytes });
    const { delay = [] } = await sharp(bytes).metadata();
    expect(bytes.length).toBeLessThanOrEqual(maxBytes);
    expect(delay.length).toBeGreaterThan(6);
    expect(sum(delay)).toBe(1200);
    await expect(encodeAnimation(format, noisy, { maxBytes: 99 })).rejects.toEqual(refusal('format-unavailable', /99/));
  });
});

describe('a gif', () => {
  /** So many colours, of the 4,096 that have four bits a channel, in no order. */
  const speckled = (width: number, height: number, colours: number, seed: number): Drawing => ({
    width,
    height,
    colourAt(x, y) {
      const number = seed + ((Math.imul((x + y * width + seed) ** 2, 0x9e3779b1) >>> 12) % colours);
      return [number & 15, (number >> 4) & 15, (number >> 8) & 15].map((level) => 17 * level);
    },
  });

  it('is exact for any frames of up to 255 colours, though they share none', async () => {
    const side = fc.integer({ min: 1, max: 130 });
    const frames = fc.array(fc.tuple(fc.integer({ min: 1, max: 255 }), fc.nat(3800)), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(side, side, frames, async (width, height, kinds) => {
      const drawings = kinds.map(([colours, seed]) => speckled(width, height, colours, seed));
      const film = filmOf(drawings, Array(kinds.length).fill(50));
      const bytes = await encodeAnimation('gif', film);
      for (const page of kinds.keys()) expect((await pixelsOf(bytes, page)).equals(film.draw(page).data)).toBe(true);
    });
    await fc.assert(property, { seed: 3, numRuns: 40, examples: [[130, 130, [[255, 0]]]] });
  });

  const ramp = (mark?: number[]): Drawing => ({
    width: 64,
    height: 64,
    colourAt: (x, y) => (mark && x === 5 && y === 5 ? mark : [4 * x, 4 * y, mark ? 1 : 0]),
  });

  it('is close for thousands of colours, and takes a new palette for one pixel that is unlike them', async () => {
    const film = filmOf([ramp(), ramp(BLUE)], [50, 50]);
    const [shown, drawn] = [await pixelsOf(await encodeAnimation('gif', film), 1), film.draw(1).data];
    expect(Math.sqrt(sum(Array.from(shown, (byte, at) => (byte - drawn[at]) ** 2)) / shown.length)).toBeLessThan(6);
    expect([...shown.subarray(3 * (5 * 64 + 5)).subarray(0, 3)]).toEqual(BLUE);
  });
});

describe.skipIf(!findProgram('ffmpeg'))('an mp4', () => {
  it('has the frames and times given, and its index first', async () => {
    const bytes = Buffer.from(await encodeAnimation('mp4', filmOf(stages, [40, 250, 17, 1000])));
    expect((await open(bytes)).delaysMs).toEqual([40, 250, 17, 1000]);
    expectColours(await decode(bytes, { frame: 3 }), STAGES[3], 8);
    expect(bytes.indexOf('moov')).toBeLessThan(bytes.indexOf('mdat'));
  });

  it('takes one frame with odd sides', async () => {
    const bytes = await encodeAnimation('mp4', filmOf([quarters(63, 47)], [100]));
    expectColours(await decode(bytes), QUARTER_COLOURS, 8);
  });
});

it("keeps a film's length on a coarse clock, with no frame too short", () => {
  const delays = fc.array(fc.double({ min: 0, max: 200, noNaN: true }), { minLength: 1, maxLength: 60 });
  const property = fc.property(delays, fc.double({ min: 0, max: 1, noNaN: true }), (delaysMs, share) => {
    const shown = retimed({ ...noisy, delaysMs }, { tickMs: 10, shortestMs: 20 }, share).delaysMs;
    expect(Math.abs(sum(shown) - Math.max(20, sum(delaysMs)))).toBeLessThanOrEqual(5);
    expect(shown.every((delay) => delay >= 20 && delay % 10 === 0)).toBe(true);
    expect(shown.length).toBeLessThanOrEqual(1 + share * delaysMs.length);
  });
  fc.assert(property, { seed: 2 });
});
