import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { loadPicture } from '../../../bench/quality/pictures.js';
import { findFlats } from '../../../src/dither/prepare/flats.js';
import { convert } from '../../../src/main/library.js';
import * as hard from '../../support/hard-pictures.js';

const WHOLE = { left: 0, top: 0, right: 560, bottom: 192 };
const shown = async (picture, options = {}) => hard.rasterOf((await convert(await picture, options)).png);
const bytesOf = async (picture, options = {}) => Buffer.from((await convert(await picture, options)).bin);
const dim = await hard.dimPhoto();

describe.each(['hgr', 'dhgr'])('in %s', (mode) => {
  it('a dim photo is opened up until it reads', async () => {
    const judge = judgeFor(await loadPicture(dim));
    expect(judge(await shown(dim, { mode })).detail).toBeGreaterThan(0.74);
    expect(judge(await shown(dim, { mode, tone: 'none' })).detail).toBeLessThan(0.7);
  });

  it('yellow keeps getting lighter, and stays yellow', async () => {
    const steps = hard.yellowSteps(await shown(hard.ramps(), { mode }));
    for (let step = 1; step < steps.length; step++)
      expect(steps[step].lightness).toBeGreaterThan(steps[step - 1].lightness + 3);
    expect(steps[6].lightness).toBeGreaterThanOrEqual(78);
    expect(steps[6].chroma).toBeGreaterThan(35);
    expect(Math.abs(steps[6].hue - 92)).toBeLessThan(12);
  });

  it.each(['white', 'black'])('small marks on %s keep their hue', async (paper) => {
    expect(hard.shareOfMarksKept(await shown(hard.marks(paper), { mode }))).toBeGreaterThanOrEqual(0.9);
  });

  it.each([
    ['#707070', 'white', 100],
    ['#c0c0c0', 'black', 0],
  ])('lines of %s on %s are unbroken and neutral, in every column', async (ink, paper, lightness) => {
    const { chroma, breaks } = hard.faultsOfLines(await shown(hard.lines(ink, paper), { mode }), lightness);
    expect([chroma < 10, breaks]).toEqual([true, 0]);
  });

  it('a line is unbroken at any slant', async () => {
    const isUnbroken = async (x, run, width) => {
      const line = `<path d="M${x} 100l${run} 80" stroke="#505050" stroke-width="${width / 4}"/>`;
      const screen = await shown(hard.drawing(line), { mode });
      for (let y = 52; y < 88; y++) {
        const middle = Math.round(x + (run * (y - 49.5)) / 40);
        expect(
          hard.colourOf(screen, { left: middle - 6, right: middle + 6, top: y, bottom: y + 1 }).lightness,
        ).toBeLessThan(92);
      }
    };
    const [places, runs] = [fc.integer({ min: 250, max: 278 }), fc.integer({ min: -220, max: 220 })];
    await fc.assert(fc.asyncProperty(places, runs, fc.integer({ min: 3, max: 10 }), isUnbroken), {
      seed: 1,
      numRuns: 8,
    });
  });

  it('small coloured letters become one neutral colour', async () => {
    const letters = Array.from({ length: 30 }, (_, index) => `M${100 + 10 * index} 100v10h5v-10`).join('');
    const word = async (ink) => {
      const picture = hard.drawing(`<path d="${letters}" fill="none" stroke="${ink}" stroke-width="2"/>`, '#313338');
      return hard.colourOf(await shown(picture, { mode }), { left: 100, right: 396, top: 50, bottom: 55 });
    };
    const [green, white] = [await word('#23a55a'), await word('white')];
    expect(Math.abs(green.chroma - white.chroma)).toBeLessThan(5);
    expect(Math.abs(green.lightness - white.lightness)).toBeLessThan(5);
  });
});

describe('tone=auto', () => {
  it.each([
    ['a well-lit photo', hard.dimPhoto(1), {}],
    ['the faithful style', dim, { style: 'faithful' }],
    ['the graphic style', dim, { style: 'graphic' }],
    ['a sprite', dim, { mode: 'sprite', width: 56, height: 40, style: 'photo' }],
  ])('leaves %s alone', async (_, picture, options) => {
    expect((await bytesOf(picture, options)).equals(await bytesOf(picture, { ...options, tone: 'none' }))).toBe(true);
  });

  it('keeps a noisy night sky black', async () => {
    const noise = Uint8Array.from({ length: 560 * 192 * 3 }, (_, at) => 14 + ((at * 2654435761) >>> 30));
    const sky = { input: Buffer.from(noise), raw: { width: 560, height: 192, channels: 3 }, top: 0, left: 0 };
    const screen = await shown(sharp(dim).composite([sky]).png().toBuffer());
    expect(hard.colourOf(screen, { ...WHOLE, bottom: 90 }).lightness).toBeLessThan(0.5);
    expect(hard.colourOf(screen, { ...WHOLE, top: 100 }).lightness).toBeGreaterThan(35);
  });

  it("comes before the user's own adjustments, so that they still do what they say", async () => {
    const lightness = async (exposure) => hard.colourOf(await shown(dim, { exposure }), WHOLE).lightness;
    const [darker, plain, lighter] = [await lightness(-1), await lightness(0), await lightness(1)];
    expect([plain - darker > 8, lighter - plain > 8]).toEqual([true, true]);
  });

  it('is one curve for a clip, so a fade stays a fade', async () => {
    const frames = await Promise.all([0.1, 0.2, 0.3].map(hard.dimPhoto));
    const clip = await sharp(frames, { join: { animated: true } })
      .webp({ effort: 0, delay: [100, 100, 100] })
      .toBuffer();
    const { file } = await convert(clip, { frames: 'all' });
    const [first, second, third] = await Promise.all(
      [0, 1, 2].map(async (frame) => hard.colourOf(await hard.rasterOf(await file('png', { frame })), WHOLE).lightness),
    );
    expect([second - first > 10, third - second > 10]).toEqual([true, true]);
  });

  it('is reported, and the reported options give the same screen', async () => {
    for (const [picture, tone] of [
      [dim, 'auto'],
      [await hard.lines(), 'none'],
    ]) {
      const { options, bin } = await convert(picture);
      expect([options.tone, (await bytesOf(picture, options)).equals(bin)]).toEqual([tone, true]);
    }
  });
});

it('an overexposed patch of a photo is not given a tile', async () => {
  const glow = `<radialGradient id="g"><stop offset="0.6" stop-color="yellow"/><stop offset="1" stop-color="yellow" stop-opacity="0"/></radialGradient>
    <circle cx="200" cy="250" r="110" fill="url(#g)"/>`;
  const photo = await sharp(await hard.dimPhoto(1))
    .composite([{ input: await hard.drawing(glow, 'none') }])
    .png()
    .toBuffer();
  expect(findFlats(await loadPicture(photo)).flats.map(({ colour }) => colour)).not.toContainEqual([255, 255, 0]);
});

it.each([
  [[], []],
  [['white'], []],
  [['black'], ['background-white']],
  [['black', 'white'], ['background-hides']],
])('a logo with words in %j gets the warnings %j', async (words, codes) => {
  const { warnings } = await convert(await hard.logo(words));
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});
