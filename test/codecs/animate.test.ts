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
