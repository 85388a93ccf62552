import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODES } from '../../src/apple2/modes/modes.js';
import { rowsToMemory } from '../../src/apple2/screen/memory.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { convert } from '../../src/main/core.js';
import { screenOf } from '../../src/pipeline/screen.js';
import { flat, quarters } from '../support/pictures.js';
import { differences, photo, pixelsOf } from './clips.js';

const ART = { algorithm: 'pixel-art' };
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** Random bytes in a band, and black elsewhere. */
function randomScreen(mode, display) {
  const { video } = MODES[mode];
  const length = 40 * video.banks * 24;
  const [rows] = fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), { seed: 5, numRuns: 1 });
  return screenOf(rowsToMemory(rows, video), resolveOptions({ mode, display }));
}

/** The screen at `times` 280×192, with each of a scan line's rows as bright as `levels` says. */
function shotOf(screen, times, levels) {
  const [width, height] = [280 * times, 192 * levels.length];
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      const colour = screen.colourAt(Math.floor(((x + 0.5) * 2) / times), Math.floor(y / levels.length));
      for (let channel = 0; channel < 3; channel++) data[at + channel] = colour[channel] * levels[y % levels.length];
    }
  }
  return { width, height, data };
}

describe('a screenshot', () => {
  it.each([
    ['hgr', 'rgb', 2, [1, 0], ART],
    ['hgr', 'rgb', 3, [0.5, 1, 0.9], ART],
    ['hgr', 'mame', 1, [1], ART],
    ['hgr', 'ntsc', 2, [1, 0.5], ART],
    ['dhgr', 'applewin', 2, [0, 1], ART],
    ['dhgr', 'rgb', 2, [1, 1], ART],
    ['lores', 'rgb', 2, [1, 0.5], ART],
    ['dlores', 'mame', 2, [1, 1], ART],
    ['hgr', 'amber', 2, [1, 0], ART],
    ['hgr', 'green', 2, [1, 1], { display: 'green' }],
    ['hgr', 'amber', 4, [1, 1, 0.3, 0.3], { display: 'amber' }],
    ['dhgr', 'mono', 6, [1, 0], { display: 'mono', fit: 'fill' }],
  ])(
    'of %s on %s, times %i with rows of %j, comes back as that screen',
    async (mode, display, times, levels, options) => {
      const screen = randomScreen(mode, display);
      const result = await convert(shotOf(screen, times, levels), { mode, ...options });
      expect([differences(result.preview({ display }).data, screen.preview().data), codesOf(result)]).toEqual([0, []]);
    },
  );

  it('is not seen in stripes that are no scan lines', async () => {
    const level = (x, y) => (x < 350 === (y % 2 === 0) ? 255 : 0);
    const stripes = pixelsOf({ width: 560, height: 384, colourAt: (x, y) => Array(3).fill(level(x, y)) });
    const { dotAt } = await convert(stripes, { display: 'mono' });
    const lit = (left) =>
      Array.from({ length: 1e4 }, (_, at) => dotAt(left + (at % 100), Math.floor(at / 100))).filter(Boolean).length;
    for (const left of [100, 420]) expect(Math.abs(lit(left) - 5000)).toBeLessThan(1500);
  });
});

describe('art whose pixels are not square', () => {
  const isLit = (x, y) => Number((x * x + 3 * y) % 7 < 3);
  const art = (width, height) => pixelsOf({ width, height, colourAt: (x, y) => Array(3).fill(255 * isLit(x, y)) });
  const wrongDots = ({ dotAt }, width, height) => {
    let wrong = 0;
    for (let y = 0; y < 192; y++) {
      for (let x = 0; x < 560; x++)
        wrong += dotAt(x, y) ^ isLit(Math.floor((x * width) / 560), Math.floor((y * height) / 192));
    }
    return wrong;
  };

  it.each([
    [560, 192, { mode: 'dhgr', display: 'mono' }, '1:2'],
    [560, 192, { mode: 'dhgr', display: 'mono', aspect: '4:3' }, '1:2'],
    [140, 192, { display: 'mono', pixelAspect: '2' }, '2:1'],
    [140, 192, { ...ART, mode: 'dhgr' }, undefined],
    [40, 48, { mode: 'lores' }, '7:4'],
    [80, 48, { ...ART, mode: 'dlores' }, undefined],
  ])('covers the screen at %i×%i with %j', async (width, height, options, pixelAspect) => {
    const result = await convert(art(width, height), options);
    expect([wrongDots(result, width, height), result.options.pixelAspect, codesOf(result)]).toEqual([
      0,
      pixelAspect,
      [],
    ]);
    expect(differences((await convert(art(width, height), result.options)).bin, result.bin)).toBe(0);
  });

  it('gets a hint where the intent is not plain, until the shape is stated', async () => {
    expect((await convert(art(140, 192))).warnings).toEqual([
      {
        code: 'non-square-pixels',
        message: expect.stringContaining('pixelAspect=2:1'),
        remedies: [
          { label: 'Fill the screen', options: { pixelAspect: '2:1' } },
          { label: 'They are square', options: { pixelAspect: '1:1' } },
        ],
      },
    ]);
    expect((await convert(art(140, 192), { pixelAspect: '1:1' })).warnings).toEqual([]);
  });
});

describe('a blank screen', () => {
  it.each([
    ['black', flat([0, 0, 0]), {}, true],
    ['a grey that is dithered, between bars', flat([120, 120, 120], 9, 20), {}, true],
    ['nothing but transparency', flat([9, 9, 9, 0]), {}, true],
    ['a photo made black', photo(), { brightness: 0 }, true],
    ['faint detail that dithering loses', photo((x) => [250, 250, 245 + (x % 9)]), { algorithm: 'threshold' }, true],
    ['one flat colour in lo-res', flat([255, 0, 0]), { mode: 'lores' }, true],
    ['one small mark', photo((x, y) => Array(3).fill(x + y === 0 ? 255 : 0)), {}, false],
    ['two colours', quarters(), {}, false],
    ['a title card', flat([0, 0, 0]), { caption: 'The end' }, false],
  ])('is told of %s', async (_, drawing, options, isBlank) => {
    expect(codesOf(await convert(pixelsOf(drawing), options))).toEqual(isBlank ? ['blank-screen'] : []);
  });
});
