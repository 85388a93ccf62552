import { describe, expect, it } from 'vitest';
import { HGR } from '../../src/apple2/modes/hgr.js';
import { rowOffset } from '../../src/apple2/screen/memory.js';
import { MAX_FRAMES } from '../../src/contract/options/animation.js';
import { screenOf } from '../../src/pipeline/screen.js';
import { flat, quarters } from '../support/pictures.js';
import { clipOf, differences, photo, run, shades } from './clips.js';

const ALL = { frames: 'all' };
const grey = (level) => [level, level, level];
const CLEAR = [0, 0, 0, 0];
const ball = (left) => photo((x, y) => (Math.hypot(x - left, y - 8) < 5 ? grey(255) : shades(x, y)));
const litShare = (bytes) =>
  bytes.reduce((sum, byte) => sum + (byte & 0x7f).toString(2).replaceAll('0', '').length, 0) / (280 * 192);

describe('an animation', () => {
  it('is decoded in one pass, and keeps still what does not move', async () => {
    const clip = clipOf([10, 20, 30].map(ball));
    const fractions = [];
    const { frames, delaysMs, options, codes } = await run(clip, ALL, { onProgress: (done) => fractions.push(done) });
    expect([delaysMs, options.style, codes]).toEqual([[100, 100, 100], 'photo', []]);
    expect(clip.log).toEqual({ opened: [], played: [0, 1, 2], plays: 1, isStopped: true });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeGreaterThan(0.9);

    expect(differences(frames[0], (await run([ball(10)])).bytes)).toBe(0);
    const below = (bytes) =>
      Array.from({ length: 96 * 40 }, (_, at) => bytes[rowOffset(96 + Math.floor(at / 40), HGR) + (at % 40)]);
    expect(differences(below(frames[1]), below(frames[2]))).toBeLessThan(0.02 * 96 * 40);
    expect(differences(frames[1], frames[2])).toBeGreaterThan(100);
  });

  it('has one style, which neither a fade from black nor a title decides', async () => {
    for (const opening of [flat(grey(0)), quarters()]) {
      expect((await run([opening, photo(), photo()], ALL)).options.style).toBe('photo');
    }
    expect((await run([flat(grey(0)), quarters()], ALL)).options.style).toBe('graphic');
  });

  it('is normalized as a whole, so that a dark frame stays darker', async () => {
    const ramp = (low) => photo((x) => grey(low + x));
    const { frames } = await run([ramp(40), ramp(120)], { ...ALL, normalize: true, display: 'mono' });
    expect(litShare(frames[0])).toBeLessThan(0.15);
    expect(litShare(frames[1])).toBeGreaterThan(0.4);
  });

  it('has one background', async () => {
    const logos = [CLEAR, grey(0), grey(255)].map((colour) => quarters(70, 48, [colour, CLEAR, CLEAR, CLEAR]));
    const { frames, codes } = await run(logos, ALL);
    expect(frames.map((bytes) => screenOf(bytes, { mode: 'hgr', display: 'ntsc' }).dotAt(420, 144))).toEqual([1, 1, 1]);
    expect(codes).toEqual(['background-white']);
  });

  it('holds its window still when the subject moves', async () => {
    const scene = (centre) => ({
      width: 300,
      height: 48,
      colourAt: (x, y) => grey(Math.hypot(x - centre, y - 24) < 15 ? 255 : 0),
    });
    const { frames } = await run([scene(40), scene(260)], { ...ALL, fit: 'cover', position: 'attention' });
    expect(frames.map((bytes) => litShare(bytes) > 0.05)).toEqual([true, false]);
  });

  it('takes its part at its rate, and a still by time', async () => {
    const clip = clipOf([0, 255, 0, 255, 0].map((level) => flat(grey(level), 35, 24)));
    const { frames, delaysMs } = await run(clip, { ...ALL, start: 0.1, duration: 0.2, fps: 20 });
    expect([frames.map((bytes) => Math.round(litShare(bytes))), delaysMs]).toEqual([
      [1, 1, 0, 0],
      [50, 50, 50, 50],
    ]);
    const still = await run(clip, { start: 0.35 });
    expect([litShare(still.bytes), still.delaysMs, still.codes]).toEqual([
      1,
      undefined,
      ['frames-dropped', 'blank-screen'],
    ]);
  });

  it('is refused past the limit before any frame is decoded, with advice that works', async () => {
    const clip = clipOf(Array(1500).fill(photo()), 40);
    const { message } = await run(clip, ALL).catch((error) => error);
    expect(message).toMatch(new RegExp(`1500 frames.*${MAX_FRAMES}.*fps=10.*duration=22`));
    expect(clip.log.played.concat(clip.log.opened)).toEqual([]);
  });

  it('stops its decoder when it is aborted', async () => {
    const clip = clipOf([photo(), photo(), photo()]);
    const onProgress = () => {
      throw new Error('enough');
    };
    await expect(run(clip, ALL, { onProgress })).rejects.toThrow('enough');
    expect(clip.log).toMatchObject({ played: [0], isStopped: true });
  });

  it('has its caption on every frame, and each warning once', async () => {
    const { frames, codes } = await run([flat(grey(0)), flat(grey(0))], { ...ALL, caption: 'Hi 漢' });
    expect([litShare(frames[0]) > 0, differences(frames[0], frames[1]), codes]).toEqual([
      true,
      0,
      ['caption-characters'],
    ]);
  });
});
