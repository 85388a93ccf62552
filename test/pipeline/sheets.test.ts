import { describe, expect, it } from 'vitest';
import { flat, quarters } from '../support/pictures.js';
import { clipOf, differences, photo, run, shades } from './clips.js';

const SPRITE = { mode: 'sprite', style: 'photo' };
const MAGENTA = [255, 0, 255];
const WHITE = [255, 255, 255];

describe('a sheet', () => {
  it.each([
    ['at their own size', {}, { width: 21, height: 22 }],
    ['shrunk', { width: 14, height: 9, fit: 'fill' }, { width: 14, height: 9 }],
    ['enlarged and mirrored', { width: 30, height: 30, flip: 'horizontal' }, { width: 30, height: 30 }],
  ])('gives the bytes of its cells converted alone, %s', async (_, options, size) => {
    const clip = clipOf([{ ...photo(), width: 67 + 2, height: 48 }]);
    const sheet = await run(clip, { ...SPRITE, ...options, sheet: '3x2', margin: 1, spacing: 2 });
    expect([sheet.options, clip.log.opened]).toMatchObject([size, [0]]);
    const cells = [];
    for (const top of [1, 25]) {
      for (const left of options.flip ? [47, 24, 1] : [1, 24, 47]) {
        cells.push((await run(clip, { ...SPRITE, ...options, ...size, crop: `${left},${top},21,22` })).bytes);
      }
    }
    expect(differences(sheet.bytes, Buffer.concat(cells))).toBe(0);
  });

  it("takes an animation's frames as its cells", async () => {
    const frames = [0, 9, 30].map((shift) => ({ width: 14, height: 8, colourAt: (x, y) => shades(x + shift, y) }));
    const { bytes, delaysMs, codes } = await run(frames, { ...SPRITE, sheet: 'frames' });
    const alone = await Promise.all(frames.map((frame) => run([frame], { ...SPRITE, width: 14, height: 8 })));
    expect([differences(bytes, Buffer.concat(alone.map((cell) => cell.bytes))), delaysMs, codes]).toEqual([
      0,
      undefined,
      [],
    ]);
  });

  it('chooses one style for all its cells', async () => {
    expect((await run([quarters()], { mode: 'sprite', sheet: '2x2' })).options.style).toBe('graphic');
  });
});

describe('a colour key', () => {
  const keyed = quarters(28, 4, [WHITE, MAGENTA, MAGENTA, WHITE]);

  it('leaves no fringe, because it is applied before resampling', async () => {
    const clear = quarters(28, 4, [WHITE, [0, 0, 0, 0], [0, 0, 0, 0], WHITE]);
    const options = { ...SPRITE, width: 19, height: 7, fit: 'fill' };
    const { bytes, codes } = await run([keyed], { ...options, transparent: 'magenta' });
    expect([differences(bytes, (await run([clear], options)).bytes), codes]).toEqual([0, []]);
  });

  it('goes into the mask', async () => {
    const { bytes } = await run([keyed], { ...SPRITE, width: 14, height: 2, resample: 'nearest', transparent: 'f0f' });
    expect([...bytes]).toEqual([0x7f, 0, 0, 0x7f, 0, 0xff, 0xff, 0]);
  });

  it('gets a warning when no pixel has it', async () => {
    const { codes } = await run([keyed], { ...SPRITE, width: 28, height: 4, transparent: '#f800f8' });
    expect(codes).toEqual(['key-not-found']);
  });

  it('may leave nothing, which is said', async () => {
    expect((await run([flat(MAGENTA)], { ...SPRITE, width: 7, height: 7, transparent: 'magenta' })).codes).toEqual([
      'blank-screen',
    ]);
  });
});
