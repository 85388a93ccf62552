import { describe, expect, it } from 'vitest';
import { movieFit } from '../../../src/apple2-files/movie/fit.js';
import { paceWarnings } from '../../../src/apple2-files/movie/pace.js';
import { bytesOf } from '../artworks.js';
import { randomClip, seededRandom, steady } from './clips.js';
import { bootMovie } from './machine.js';

const CFFA_CYCLES = 7390;

/** Checks that a pass and the start of the next show every frame exactly. Gives the time that each was on show. */
function play(machine, { frames }, count = frames.length + 2) {
  const shown = machine.watch(count + 1);
  expect(shown.map(({ bytes }, index) => bytes.equals(frames[index % frames.length]))).toEqual(steady(count + 1, true));
  return shown.slice(1).map(({ atMs }, index) => ({ ...shown[index], ms: atMs - shown[index].atMs }));
}

const lengthOf = (shown) => shown.reduce((sum, { ms }) => sum + ms, 0);

/** Reading ahead may overrun a frame by one block, which the next makes up for. */
function expectOwnTimes(shown, { delaysMs }, blockCycles = 0) {
  const wanted = shown.map((_, index) => ({ ms: delaysMs[index % delaysMs.length] }));
  for (const [index, { ms }] of shown.entries())
    expect(Math.abs(ms - wanted[index].ms), `frame ${index}`).toBeLessThan(0.6 + blockCycles / 1000);
  expect(Math.abs(lengthOf(shown) / lengthOf(wanted) - 1)).toBeLessThan(0.015);
}

describe.each([
  ['hgr', '48K II Plus'],
  ['hgr-mixed', '64K IIe'],
  ['lores', '48K II Plus'],
  ['dhgr', '128K IIe'],
  ['dlores', '128K IIe'],
])('a random %s clip', (mode, model) => {
  const seed = mode.length;
  const random = seededRandom(seed);
  const clip = randomClip(mode, [...steady(4, 0).map(() => 40 + random(50)), 120], 150 + random(150), seed);

  it(`plays from a floppy on a ${model}, each frame for its own time`, () => {
    const machine = bootMovie(bytesOf('movie', clip), model, { slot: 1 + random(7) });
    expectOwnTimes(play(machine, clip), clip);
    expect(machine.drive).toMatchObject({ isOn: false, phase: undefined });
  });

  it(`plays from a block device on a ${model}`, () => {
    const machine = bootMovie(bytesOf('moviehd', clip), model, { slot: 1 + random(7), blockCycles: 3800 });
    expectOwnTimes(play(machine, clip), clip, 3800);
  });
});

describe('movie', () => {
  /** The longest start of a heavy clip that a machine holds. */
  function filling(mode: string, kilobytes: number) {
    const clipOf = (count) => randomClip(mode, steady(count, 1), mode.endsWith('hgr') ? 3000 : 2000, 3, 40);
    let count = 2;
    for (let step = 64; step >= 1; step /= 2) if (movieFit(clipOf(count + step)).kilobytes <= kilobytes) count += step;
    return clipOf(count);
  }

  it.each([
    ['hgr', 48, '48K II Plus', 7],
    ['hgr', 64, '64K II Plus', 9],
    ['hgr', 128, '128K IIe', 16],
    ['dhgr', 128, '128K IIe', 16],
    ['dlores', 128, '128K IIe', 16],
  ])('fills the memory with %s for %iK, and loads it on a %s within %i s', (mode, kilobytes, model, seconds) => {
    const clip = filling(mode, kilobytes);
    const fit = movieFit(clip);
    expect(fit.kilobytes).toBe(kilobytes);
    expect(fit.roomBytes - fit.bytes).toBeLessThan(4096);
    const [first] = play(bootMovie(bytesOf('movie', clip), model), clip);
    expect(first.atMs).toBeLessThan(seconds * 1000);
  });

  it.each([
    ['movie', 'hgr', 8, '48K II Plus', 'THIS MOVIE NEEDS 64K OF MEMORY'],
    ['movie', 'hgr', 14, '64K II Plus', 'THIS MOVIE NEEDS A 128K IIE OR LATER'],
    ['movie', 'dlores', 2, '64K IIe', 'THIS MOVIE NEEDS A 128K IIE OR LATER'],
    ['moviehd', 'dhgr', 2, '48K II Plus', 'THIS MOVIE NEEDS A 128K IIE OR LATER'],
  ])('as %s, %s of %i frames says what a %s lacks', (format, mode, count, model, message) => {
    const image = bytesOf(format, randomClip(mode, steady(count, 200), 6000));
    const machine = bootMovie(image, model, { blockCycles: format === 'movie' ? undefined : 0 });
    expect([machine.watch(1, 400), machine.message(), machine.drive.isOn]).toEqual([[], message, false]);
  });
});

describe('moviehd', () => {
  // It is longer than the ring, and reading it takes a quarter of the time.
  const clip = randomClip('lores', steady(60, 40), 800);

  it.each([
    ['128K IIe', 0],
    ['128K IIe', CFFA_CYCLES],
    ['PAL IIe', 12_000],
  ])('keeps time on a %s whose device takes %i cycles a block', (model, blockCycles) => {
    expectOwnTimes(play(bootMovie(bytesOf('moviehd', clip), model, { blockCycles }), clip), clip, blockCycles);
  });

  it('plays on a machine whose vertical blank cannot be watched', () => {
    expectOwnTimes(play(bootMovie(bytesOf('moviehd', clip), 'IIc', { blockCycles: 3800 }), clip, 5), clip, 3800);
  });

  it('still shows every frame whole when it cannot keep up, and takes as long as the warning says', () => {
    const heavy = randomClip('dhgr', steady(5, 100), 30_000);
    const shown = play(bootMovie(bytesOf('moviehd', heavy), '128K IIe', { blockCycles: CFFA_CYCLES }), heavy, 9);
    expect(Math.min(...shown.map(({ wholeMs }) => wholeMs))).toBeGreaterThan(8);
    const [, seconds] = /would take ([\d.]+) s/.exec(paceWarnings(heavy)[0].message);
    expect((lengthOf(shown.slice(5)) + 100) / 1000 / Number(seconds)).toBeCloseTo(1, 1);
  });

  it.each([1, 70])('says so when block %i cannot be read', (badBlock) => {
    const machine = bootMovie(bytesOf('moviehd', clip), '48K II Plus', { blockCycles: 0, badBlock });
    machine.watch(Infinity, 400);
    expect(machine.message()).toBe('THE DISK COULD NOT BE READ');
  });
});

describe.each([
  ['movie', {}],
  ['moviehd', { blockCycles: CFFA_CYCLES }],
])('%s', (format, device) => {
  it('pauses at a key, and goes on from there at the next', () => {
    const clip = randomClip('lores', steady(4, 30), 50);
    const machine = bootMovie(bytesOf(format, clip), '64K IIe', device);
    machine.watch(2);
    machine.press();
    expect(machine.watch(1, 200)).toEqual([]);
    machine.press();
    expect(machine.watch(2).map(({ bytes }) => bytes)).toEqual(clip.frames.slice(2));
  });

  it('keeps the time of frames that change nothing', () => {
    const clip = randomClip('lores', [20, 30, 40, 50], 50);
    clip.bytes.copyWithin(1024, 0, 1024).copyWithin(2048, 0, 1024);
    const frames = [clip.frames[0], clip.frames[3]];
    expectOwnTimes(play(bootMovie(bytesOf(format, clip), '64K IIe', device), { frames }), { delaysMs: [90, 50] });
  });

  it('keeps its length when the return to the first frame takes too long to draw', () => {
    const clip = randomClip('lores', [...steady(11, 20), 5], 150);
    const shown = play(bootMovie(bytesOf(format, clip), '64K IIe', device), clip, 24).slice(12);
    expect(shown[11].ms).toBeGreaterThan(15);
    expect(Math.abs(lengthOf(shown) - 225)).toBeLessThan(4);
  });

  it('shows a clip of one frame', () => {
    const clip = randomClip('lores', [1], 0);
    const machine = bootMovie(bytesOf(format, clip), '64K IIe', device);
    expect([...machine.watch(1), ...machine.watch(1, 50)].map(({ bytes }) => bytes)).toEqual(clip.frames);
  });
});
