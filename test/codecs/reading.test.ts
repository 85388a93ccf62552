import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { bmp, pngChunk, psd, tga } from '../support/picture-writers.js';
import { flat, makeFixtures, png, QUARTER_COLOURS, quarters, sharpOf, throughMagick } from '../support/pictures.js';
import {
  colourAt,
  coveredPart,
  expectNear,
  expectQuarters,
  pictureOf,
  prepare,
  sampleAt,
  warningsOf,
} from './helpers.js';

const fixtures = await makeFixtures();
const FILL = { fit: 'fill' } as const;

it.each(Object.keys(fixtures))('reads %s', async (name) => {
  const { picture, warnings } = await prepare(fixtures[name], FILL);
  expectQuarters(picture);
  expect(warnings.map(({ code }) => code)).toEqual(name.startsWith('animated') ? ['frames-dropped'] : []);
});

describe('EXIF orientation', () => {
  // For each orientation, the upright picture's quarter that is stored in each corner.
  const STORED = ['0123', '1032', '3210', '2301', '0213', '1302', '3120', '2031'];
  const cases = (['jpeg', 'png', 'webp', 'tiff', 'avif'] as const).flatMap((format) =>
    STORED.map((_, index) => [format, index + 1] as const),
  );

  it.each(cases)('sets a %s of orientation %i upright', async (format, orientation) => {
    const colours = [...STORED[orientation - 1]].map((quarter) => QUARTER_COLOURS[Number(quarter)]);
    const stored = orientation > 4 ? quarters(48, 64, colours) : quarters(64, 48, colours);
    const bytes = await sharpOf(stored).withMetadata({ orientation }).toFormat(format, { quality: 95 }).toBuffer();
    const picture = await pictureOf(bytes);
    expectQuarters(picture);
    expect(coveredPart(picture)).toEqual([12, 0, 256, 192]);
  });

  it('obeys EXIF in an AVIF that has no turn of its own', async () => {
    const stored = quarters(64, 48, QUARTER_COLOURS.toReversed());
    const bytes = await sharpOf(stored).withMetadata({ orientation: 3 }).avif({ quality: 90 }).toBuffer();
    // An unknown property is skipped once it is no longer marked essential.
    const associations = bytes.indexOf('ipma') + 15;
    for (let index = 0; index < bytes[associations - 1]; index++) bytes[associations + index] &= 0x7f;
    bytes.write('free', bytes.indexOf('irot'));
    expectQuarters(await pictureOf(bytes, FILL));
  });
});

describe('colour', () => {
  const RUST = [200, 80, 40];
  const inP3 = () => sharpOf(flat(RUST)).withIccProfile('p3');
  const middleOf = async (bytes: Uint8Array) => colourAt(await pictureOf(bytes), 280, 96);
  const storedInP3 = async () =>
    [
      ...(await sharp(await inP3().png().toBuffer(), { ignoreIcc: true })
        .raw()
        .toBuffer()),
    ].slice(0, 3);

  it.each(['jpeg', 'png', 'webp', 'tiff', 'avif'] as const)(
    'applies the Display P3 profile of a %s',
    async (format) => {
      expectNear(await middleOf(await inP3().toFormat(format, { quality: 98 }).toBuffer()), RUST, 3);
    },
  );

  it('applies profiles in the formats that ImageMagick reads', async () => {
    const tagged = await inP3().png().toBuffer();
    const stored = await storedInP3();
    expect(RUST[0] - stored[0]).toBeGreaterThan(10);
    expectNear(
      await middleOf(psd(flat(stored), { resources: { 1039: (await sharp(tagged).metadata()).icc as Buffer } })),
      RUST,
      2,
    );
    expectNear(await middleOf(await throughMagick(tagged, 'JXL')), RUST, 4);
  });

  it('applies P3 primaries that are declared by number', async () => {
    const bytes = await inP3().avif({ quality: 98 }).toBuffer();
    bytes.write('nclx\0\x0c\0\x0d\0\x06\x80', bytes.indexOf('colr') + 4, 'latin1');
    expectNear(await middleOf(bytes), RUST, 3);
  });

  it("applies a PNG's gamma", async () => {
    const plain = await png(flat([128, 128, 128]));
    const linear = pngChunk('gAMA', Buffer.from('000186a0', 'hex'));
    expect(await middleOf(Buffer.concat([plain.subarray(0, 33), linear, plain.subarray(33)]))).toEqual([188, 188, 188]);
  });

  it.each(['psd', 'jpeg', 'tiff'] as const)(
    'gives clean black and white from a CMYK %s with no profile',
    async (format) => {
      const [black, paper] = [
        [255, 255, 255, 0],
        [255, 255, 255, 255],
      ];
      const inks = psd(quarters(64, 48, [black, paper, [0, 255, 255, 255], black]), { cmyk: true });
      const { picture, warnings } = await prepare(
        format === 'psd' ? inks : await throughMagick(inks, format === 'jpeg' ? 'JPEG' : 'TIFF'),
        FILL,
      );
      expect(sampleAt(picture, 100, 30)).toEqual([0, 0, 0, 1]);
      expect(sampleAt(picture, 460, 30)).toEqual([1, 1, 1, 1]);
      expectNear(colourAt(picture, 100, 160), [0, 255, 255], 3);
      expect(warnings.map(({ code }) => code)).toEqual(['cmyk-without-profile']);
    },
  );

  it.each(['b-w', 'grey16'])('reads greyscale with alpha: %s', async (space) => {
    const bytes = await sharpOf(flat([100, 100, 100, 255]), 4)
      .toColourspace(space)
      .png()
      .toBuffer();
    expectNear(await middleOf(bytes), [100, 100, 100], 1);
  });

  it('reads one bit a pixel', async () => {
    const picture = await pictureOf(Buffer.from('P1 2 1\n1 0\n'), { ...FILL, resample: 'nearest' });
    expect([colourAt(picture, 0, 0), colourAt(picture, 559, 0)].flat()).toEqual([0, 0, 0, 255, 255, 255]);
  });

  it.each([bmp, tga])('ignores an alpha channel that is all zero', async (write) => {
    expect(await middleOf(write(flat([...RUST, 0])))).toEqual(RUST);
  });
});

describe('harmless oddities', () => {
  const jpeg = Buffer.from(fixtures['baseline.jpg']);
  const scan = jpeg.indexOf('ffda', 0, 'hex');

  it.each([
    ['no end mark', jpeg.subarray(0, -2)],
    ['stray bytes between segments', Buffer.concat([jpeg.subarray(0, scan), Buffer.alloc(3), jpeg.subarray(scan)])],
    ['a wrong spectral range', Buffer.from(jpeg).fill(0, scan + 12, scan + 13)],
  ])('warns of a JPEG with %s', async (_, bytes) => {
    expectQuarters(await pictureOf(bytes, FILL));
    expect(await warningsOf(bytes)).toEqual(['irregular-file']);
  });

  it.each(Object.keys(fixtures).filter((name) => !name.includes('.svg')))(
    'reads %s with data after its end',
    async (name) => {
      expectQuarters(await pictureOf(Buffer.concat([fixtures[name], Buffer.alloc(100, 'trailer ')]), FILL));
    },
  );

  it('reads a BMP whose length field is wrong, and a GIF with no trailer', async () => {
    expectQuarters(await pictureOf(bmp(quarters()).fill(0x7f, 2, 6), FILL));
    expectQuarters(await pictureOf(fixtures['still.gif'].subarray(0, -1), FILL));
  });
});
