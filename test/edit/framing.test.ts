import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { LINEAR_OF_BYTE } from '../../src/basics/srgb.js';
import { framingSchema } from '../../src/contract/options/picture.js';
import {
  colourAt,
  coveredPart,
  expectQuarters,
  firstMismatch,
  pictureOf,
  prepare,
  sampleAt,
  speckle,
} from '../codecs/helpers.js';
import { bmp } from '../support/picture-writers.js';
import { flat, png, QUARTER_COLOURS, quarters, sharpOf } from '../support/pictures.js';

const light = (colour: number[]) => colour.map((byte) => LINEAR_OF_BYTE[byte]);
const speckled = (width: number, height: number) => png({ width, height, colourAt: speckle }, 3);

describe('resampling', () => {
  it('averages the row pairs of 560×384 in linear light, and does nothing else', async () => {
    const mean = (dot: number, row: number) => {
      const [upper, lower] = [light(speckle(dot, 2 * row)), light(speckle(dot, 2 * row + 1))];
      return [...upper.map((value, channel) => (value + lower[channel]) / 2), 1];
    };
    expect(firstMismatch(await pictureOf(await speckled(560, 384)), mean)).toBeUndefined();
  });

  it('doubles each pixel of 280×192', async () => {
    expect(
      firstMismatch(await pictureOf(await speckled(280, 192)), (dot, row) => light(speckle(dot >> 1, row))),
    ).toBeUndefined();
  });

  it.each([
    [560, 384, 'png'],
    [700, 500, 'png'],
    [1237, 901, 'png'],
    [5000, 4000, 'png'],
    [2400, 1700, 'pgm'],
  ])('turns a %i×%i checkerboard %s into half light', async (width, height, format) => {
    const pixels = Buffer.alloc(width * height);
    for (let y = 0; y < height; y++) for (let x = y & 1; x < width; x += 2) pixels[y * width + x] = 255;
    const bytes =
      format === 'png'
        ? await sharp(pixels, { raw: { width, height, channels: 1 } })
            .png()
            .toBuffer()
        : Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), pixels]);
    expect(firstMismatch(await pictureOf(bytes, { fit: 'fill' }), () => [0.5, 0.5, 0.5], 0.04)).toBeUndefined();
  });

  it('keeps a flat colour exact, whatever the size and framing', async () => {
    const side = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400 }));
    const { fit, position, resample, aspect, flip } = framingSchema.shape;
    const options = fc.record({
      ...Object.fromEntries(
        Object.entries({ fit, position, resample, aspect, flip }).map(([name, schema]) => [
          name,
          fc.constantFrom(...schema.unwrap().options),
        ]),
      ),
      rotate: fc.constantFrom(0, 90, 180, 270),
    });
    const canvases = fc.record({
      width: fc.integer({ min: 1, max: 50 }),
      height: fc.integer({ min: 1, max: 40 }),
      pixelArt: fc.boolean(),
    });
    const property = fc.asyncProperty(side, side, options, canvases, async (width, height, framing, canvas) => {
      const picture = await pictureOf(await png(flat([0, 255, 77], width, height)), framing, canvas);
      const [left, top, across, down] = coveredPart(picture);
      const isInside = (x: number, y: number) => x >= left && x < left + across && y >= top && y < top + down;
      expect([picture.width, picture.height]).toEqual([2 * canvas.width, canvas.height]);
      expect(top).toBeGreaterThanOrEqual(0);
      expect(
        firstMismatch(picture, (dot, row) => (isInside(dot >> 1, row) ? [...light([0, 255, 77]), 1] : [0, 0, 0, 0])),
      ).toBeUndefined();
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  it('lets an edge ring for no more than two dots', async () => {
    const colours = [
      [20, 245, 60],
      [255, 68, 253],
      [0, 0, 0],
      [255, 255, 255],
    ];
    const picture = await pictureOf(await png(quarters(1000, 700, colours)), { fit: 'fill' });
    const isNearEdge = (dot: number, row: number) => Math.abs(dot - 279.5) < 2 || Math.abs(row - 95.5) < 2;
    const expected = (dot: number, row: number) =>
      isNearEdge(dot, row) ? [] : light(quarters(560, 192, colours).colourAt(dot, row));
    expect(firstMismatch(picture, expected)).toBeUndefined();
  });

  it('blends when enlarging, unless told to take the nearest pixel', async () => {
    const bytes = await png(quarters(4, 4));
    expect(colourAt(await pictureOf(bytes, { fit: 'fill' }), 275, 10)[1]).toBeGreaterThan(100);
    expect(colourAt(await pictureOf(bytes, { fit: 'fill', resample: 'nearest' }), 279, 10)).toEqual([255, 0, 0]);
  });
});

describe('fitting', () => {
  it.each([
    [1, 1, {}, [44, 0, 192, 192]],
    [10_000, 10, {}, [0, 95, 280, 1]],
    [10, 10_000, {}, [139, 0, 1, 192]],
    [10_000, 10, { fit: 'cover' }, [0, 0, 280, 192]],
    [100, 100, { position: 'left' }, [0, 0, 192, 192]],
    [100, 50, { position: 'bottom' }, [0, 52, 280, 140]],
    [100, 50, { fit: 'none', position: 'top-right' }, [180, 0, 100, 50]],
    [100, 50, { fit: 'none', rotate: 90 }, [115, 46, 50, 100]],
    [400, 300, { aspect: '4:3' }, [0, 0, 280, 192]],
    [100, 100, { aspect: '4:3' }, [35, 0, 210, 192]],
  ] as const)('places %i×%i with %j', async (width, height, options, part) => {
    expect(coveredPart(await pictureOf(await png(flat([9, 9, 9], width, height)), options))).toEqual(part);
  });

  it('copies the chosen part pixel for pixel with fit=none', async () => {
    const picture = await pictureOf(await speckled(401, 301), { fit: 'none', position: 'right' });
    expect(firstMismatch(picture, (dot, row) => light(speckle(121 + (dot >> 1), 54 + row)))).toBeUndefined();
  });

  it.each([
    [{ rotate: 90 }, '2031'],
    [{ rotate: 180 }, '3210'],
    [{ rotate: 270 }, '1302'],
    [{ flip: 'horizontal' }, '1032'],
    [{ flip: 'vertical' }, '2301'],
    [{ flip: 'both' }, '3210'],
    [{ rotate: 90, flip: 'horizontal' }, '0213'],
    [{ crop: '32,0,32,48', rotate: 90 }, '3131'],
    [{ crop: '0,24,64,24', flip: 'horizontal' }, '3232'],
  ] as const)('turns with %j', async (options, order) => {
    const colours = [...order].map((quarter) => QUARTER_COLOURS[Number(quarter)]);
    const sideways = sharp(await sharpOf(quarters()).rotate(270).png().toBuffer()).withMetadata({ orientation: 6 });
    for (const bytes of [bmp(quarters()), await sideways.png().toBuffer()]) {
      expectQuarters(await pictureOf(bytes, { fit: 'fill', ...options }), colours, 0);
    }
  });

  it.each(['jpeg', 'png'] as const)('crops a %s that is too large to hold', async (format) => {
    const bytes = await sharpOf(quarters()).resize(4800, 3600, { kernel: 'nearest' }).toFormat(format).toBuffer();
    expectQuarters(await pictureOf(bytes, { fit: 'fill', crop: '2300,1700,200,200' }));
    expectQuarters(await pictureOf(bytes, { fit: 'cover', rotate: 180 }), QUARTER_COLOURS.toReversed());
  });

  it('refuses a crop outside the picture, naming its size', async () => {
    await expect(prepare(bmp(quarters()), { crop: '1,0,64,48' })).rejects.toMatchObject({
      code: 'invalid-option',
      errors: [{ field: 'crop', message: expect.stringContaining('64×48') }],
    });
  });

  it.each([20, 280])('finds a subject at y = %i with position=attention', async (centre) => {
    const colourAt = (x: number, y: number) => (Math.hypot(x - 30, y - centre) < 12 ? [40, 90, 250] : [40, 40, 40]);
    const { rgba } = await pictureOf(await png({ width: 60, height: 300, colourAt }), {
      fit: 'cover',
      position: 'attention',
    });
    expect(rgba.filter((light, index) => index % 4 === 2 && light > 0.5).length).toBeGreaterThan(17_000);
  });

  it.each([60, 1100])('finds a subject at x = %i with position=attention', async (centre) => {
    const colours = (x: number, y: number) => (Math.hypot(x - centre, y - 100) < 50 ? [240, 150, 100] : [40, 40, 40]);
    const bytes = await png({ width: 1200, height: 200, colourAt: colours });
    const showsSubject = async (position: 'center' | 'attention') => {
      const picture = await pictureOf(bytes, { fit: 'cover', position });
      return (
        Array.from({ length: 560 }, (_, dot) => sampleAt(picture, dot, 96)[0]).filter((red) => red > 0.5).length > 180
      );
    };
    expect([await showsSubject('center'), await showsSubject('attention')]).toEqual([false, true]);
  });
});

describe('pixel art', () => {
  it.each([
    [280, 1, 1, 192, 192],
    [280, 2, 1, 192, 192],
    [280, 3, 3, 192, 192],
    [140, 1, 1, 192, 192],
    [140, 3, 2, 192, 192],
    [560, 1, 2, 192, 192],
    [280, 2, 2, 160, 160],
    [280, 1, 1, 192, 160],
    [280, 5, 5, 192, 160],
  ])('maps art %i wide, times %i×%i, of %i rows onto %i', async (columns, across, down, rows, height) => {
    const enlarged = (x: number, y: number) => speckle(Math.floor(x / across), Math.floor(y / down));
    const bytes = await png({ width: columns * across, height: rows * down, colourAt: enlarged }, 3);
    const picture = await pictureOf(bytes, {}, { height, pixelArt: true });
    expect(
      firstMismatch(picture, (dot, row) => light(speckle(Math.floor((dot * columns) / 560), row))),
    ).toBeUndefined();
  });

  it('splits no screen pixel between two pixels of other art', async () => {
    const picture = await pictureOf(await speckled(101, 77), {}, { pixelArt: true });
    expect(firstMismatch(picture, (dot, row) => sampleAt(picture, dot ^ 1, row))).toBeUndefined();
  });
});
