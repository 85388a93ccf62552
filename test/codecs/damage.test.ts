import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refuseOversize } from '../../src/codecs/headers/size.js';
import { HgrdError } from '../../src/contract/problems.js';
import { inspectFrames } from '../../src/runner/tasks.js';
import { bmp, ico, pcx, ppm, psd, tga } from '../support/picture-writers.js';
import { makeFixtures, png, sharpOf } from '../support/pictures.js';
import { colourAt, expectNear, pictureOf, prepare, speckle } from './helpers.js';

const fixtures = await makeFixtures();
const names = Object.keys(fixtures);
const cut = (bytes: Uint8Array, share: number) => bytes.subarray(0, Math.floor(bytes.length * share));

describe('a truncated file', () => {
  it.each(names)('is refused: %s', async (name) => {
    // Too little of a gzip stream does not show that it holds an SVG.
    for (const share of name.endsWith('.svgz') ? [0.7, 0.85] : [0.3, 0.5, 0.7, 0.85]) {
      await expect(prepare(cut(fixtures[name], share))).rejects.toMatchObject({
        code: 'damaged-picture',
        message: expect.stringContaining('truncated'),
      });
    }
  });

  it('is refused when a JPEG lacks only its last rows, or was given an end mark', async () => {
    const jpeg = await sharpOf({ width: 200, height: 200, colourAt: speckle }).jpeg().toBuffer();
    for (const bytes of [jpeg.subarray(0, -30), Buffer.concat([cut(jpeg, 0.5), Buffer.of(0xff, 0xd9)])]) {
      await expect(prepare(bytes)).rejects.toMatchObject({ code: 'damaged-picture' });
    }
  });

  const banded = {
    width: 200,
    height: 200,
    colourAt: (x: number, y: number) => (y % 180 < 20 ? [255, 0, 0] : speckle(x, y)),
  };
  it.each([
    ['JPEG', 0, () => sharpOf(banded).jpeg({ quality: 95 }).toBuffer()],
    ['PNG', 0, () => png(banded)],
    ['GIF', 0, () => sharpOf(banded).gif().toBuffer()],
    ['BMP', 191, () => bmp(banded)],
    ['ICO', 191, () => ico(banded)],
    ['TGA', 191, () => tga(banded)],
    ['PCX', 0, () => pcx(banded)],
    ['Netpbm', 0, () => ppm(banded)],
    ['PSD', 0, () => psd(banded)],
  ])('gives what is left of a %s when that is tolerated', async (_, row, write) => {
    const { picture, warnings } = await prepare(cut(await write(), 0.6), { tolerant: true });
    expectNear(colourAt(picture, 280, row), [255, 0, 0], 10);
    expect(warnings.map(({ code }) => code)).toEqual(['truncated']);
  });
});

describe('the pixel limit', () => {
  const tooMany = expect.objectContaining({ code: 'too-many-pixels' });

  it.each(names.filter((name) => !name.includes('.svg')))('is told from the header of %s', async (name) => {
    // HEIC codes whole blocks of 64×64, and crops them.
    expect(() => refuseOversize(fixtures[name], 64 * (name.endsWith('heic') ? 64 : 48))).not.toThrow();
    expect(() => refuseOversize(fixtures[name], 64 * 48 - 1)).toThrow(tooMany);
    await expect(prepare(fixtures[name], {}, {}, { maxPixels: 3000 })).rejects.toEqual(tooMany);
    await expect(inspectFrames(fixtures[name], { maxPixels: 3000 })).rejects.toEqual(tooMany);
  });

  it.each(['100001 1', '2 100001'])('also holds for one side: %s', async (size) => {
    await expect(prepare(Buffer.from(`P5 ${size} 255\n`))).rejects.toThrow(/limit is 100000 pixels a side/);
  });

  it('names the size and the limit', async () => {
    await expect(prepare(Buffer.from('P6 20000 20000 255\n'))).rejects.toThrow(
      /20000×20000 \(400 megapixels\).*128 megapixels/,
    );
  });

  it('holds where only the decoder can read the size', async () => {
    const bigTiff = await sharpOf({ width: 64, height: 48, colourAt: speckle }).tiff({ bigtiff: true }).toBuffer();
    await expect(prepare(bigTiff, {}, {}, { maxPixels: 3000 })).rejects.toEqual(tooMany);
  });

  it('holds for a GIF frame that is larger than its screen', async () => {
    const gif = Buffer.from('47494638396101000100800000000000ffffff2c00000000204e204e0002024401003b', 'hex');
    await expect(prepare(gif)).rejects.toEqual(tooMany);
  });
});

describe('a mutated file', () => {
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(80), fc.nat()), fc.oneof(fc.nat(255), fc.constantFrom(0, 255))), {
    minLength: 1,
    maxLength: 6,
  });

  it.each(names)('gives a sound picture or a clear refusal: %s', async (name) => {
    const property = fc.asyncProperty(edits, fc.boolean(), async (changes, tolerant) => {
      const bytes = Buffer.from(fixtures[name]);
      for (const [offset, value] of changes) bytes[offset % bytes.length] = value;
      const outcome = await pictureOf(bytes, { tolerant }, { width: 40, height: 30 }, { maxPixels: 1e6 }).catch(
        (error) => error,
      );
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(HgrdError);
      else expect(outcome.rgba.every((value: number) => value >= 0 && value <= 1)).toBe(true);
    });
    await fc.assert(property, { seed: 4, numRuns: 40 });
    expect(colourAt(await pictureOf(fixtures[name]), 420, 144)[0]).toBeGreaterThan(240);
  });
});
