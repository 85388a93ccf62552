import { describe, expect, it } from 'vitest';
import { MODES } from '../../../src/apple2/modes/modes.js';
import { rowsToMemory } from '../../../src/apple2/screen/memory.js';
import { movieFit } from '../../../src/apple2-files/movie/fit.js';
import { StreamWriter, worstCost } from '../../../src/apple2-files/movie/stream.js';
import { convertFrames } from '../../../src/main/core.js';
import { bytesOf } from '../artworks.js';
import { randomClip, seededRandom, steady } from './clips.js';
import { bootMovie } from './machine.js';

/** Frames of noise, which all change almost every byte. */
function noise(count: number, delayMs: number) {
  const random = seededRandom(count);
  return steady(count, delayMs).map(() => {
    const data = Uint8Array.from({ length: 80 * 48 * 4 }, (_, at) => (at % 4 === 3 ? 255 : random(256)));
    return { pixels: { width: 80, height: 48, data }, delayMs };
  });
}

function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

const QUICK = { algorithm: 'ordered', display: 'green', fit: 'fill', resample: 'nearest' };

describe('the remedies of a movie', () => {
  it('each make a clip fit a floppy', async () => {
    const frames = noise(16, 200);
    const whole = await convertFrames(frames, QUICK);
    const { code, message, remedies } = errorOf(() => whole.file('movie'));
    expect([code, remedies.map(({ options }) => Object.keys(options)[0])]).toEqual([
      'disk-full',
      ['duration', 'maxChanges', 'fps'],
    ]);
    expect(message).toContain(`maxChanges=${remedies[1].options.maxChanges}`);
    for (const { options } of remedies) {
      const cured = await convertFrames(frames, { ...QUICK, ...options });
      expect(cured.file('movie').bytes).toHaveLength(143_360);
    }
  });

  it('each make a clip keep time on a slow card', async () => {
    const frames = noise(6, 25);
    const given = { mode: 'dlores', fit: 'fill', resample: 'nearest' };
    const [{ code, remedies }] = (await convertFrames(frames, given)).warnings;
    expect([code, remedies.length]).toEqual(['movie-too-slow', 2]);
    for (const { options } of remedies) {
      const cured = await convertFrames(frames, { ...given, ...options });
      expect(cured.warnings).toEqual([]);
      const count = cured.bin.length / 2048;
      const shown = bootMovie(cured.file('moviehd').bytes, '128K IIe', { blockCycles: 7390 }).watch(count);
      expect((shown.at(-1).atMs - shown[0].atMs) / (count - 1) / (1000 / (options.fps ?? 40))).toBeCloseTo(1, 1);
    }
  });

  it('are there for the longest and heaviest clip', () => {
    const { bytes, ...clip } = randomClip('dhgr', steady(2, 8), 40_000);
    const long = { ...clip, bytes: Buffer.concat(steady(300, bytes)), delaysMs: steady(600, 8) };
    expect(movieFit(long)).toMatchObject({ kilobytes: undefined, remedies: { length: 3 } });
    expect(bytesOf('moviehd', long).length / 512).toBeLessThan(65_536);
  });

  it.each(['hgr', 'dhgr', 'lores', 'dlores'])('rest on a cost that no pattern of changes in %s exceeds', (mode) => {
    const { video } = MODES[mode];
    const length = 40 * video.banks * video.rows;
    const random = seededRandom(length);
    const blank = rowsToMemory(new Uint8Array(length), video);
    const patterns = [
      ...[1, 2, 3, 4, 5, 19, 20, 38, 40, 41, 333].map((step) => (at) => at % step === 0),
      ...[9, 10, 11, 12].map((run) => (at) => Math.floor(at / video.banks) % (run + 2) < run),
      ...[2, 3, 10, 100].map((odds) => () => random(odds) === 0),
    ];
    for (const isChanged of patterns) {
      const rows = Uint8Array.from({ length }, (_, at) => Number(isChanged(at)));
      const writer = new StreamWriter(video);
      for (let frame = 0; frame < 8; frame++) {
        writer.hold();
        writer.draw(rowsToMemory(rows, video), blank);
      }
      const worst = worstCost(rows.filter(Boolean).length, video);
      expect(writer.pages.length).toBeLessThanOrEqual(Math.ceil(8 * worst.pages));
      expect(writer.takeCycles()).toBeLessThanOrEqual(8 * worst.cycles);
    }
  });
});
