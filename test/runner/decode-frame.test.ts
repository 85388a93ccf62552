import sharp from 'sharp';
import { expect, it } from 'vitest';
import { decodeFrame } from '../../src/runner/decode-frame.js';
import { decode, expectColours } from '../codecs/decoding.js';
import { QUARTERS_SVG, quarters, sharpOf } from '../support/pictures.js';

const TERMS = { maxPixels: 128e6, tolerant: false, frame: 0 };

it.each([1, 2, 3, 4, 5, 6, 7, 8])('exports orientation %i upright', async (orientation) => {
  const bytes = await sharpOf(quarters()).withMetadata({ orientation }).png().toBuffer();
  const upright = await sharp(bytes).autoOrient().raw().toBuffer({ resolveWithObject: true });
  const { png, width, height } = await decodeFrame(bytes, TERMS);
  expect({ width, height }).toEqual({ width: upright.info.width, height: upright.info.height });
  expect((await sharp(png).raw().toBuffer()).equals(upright.data)).toBe(true);
});

it('shrinks a large picture and enlarges a drawing, and reports their own sizes', async () => {
  const large = await sharpOf(quarters()).resize(3200, 2400).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const photo = await decodeFrame(large, TERMS);
  expect(photo).toMatchObject({ width: 2400, height: 3200, frames: 1, warnings: [] });
  expect(await sharp(photo.png).metadata()).toMatchObject({ width: 1732, height: 2309 });

  const drawing = await decodeFrame(Buffer.from(QUARTERS_SVG), TERMS);
  expect(drawing).toMatchObject({ width: 64, height: 48 });
  expect(await sharp(drawing.png).metadata()).toMatchObject({ width: 1120, height: 840 });
  expectColours(await decode(drawing.png));
  await expect(decodeFrame(large, { ...TERMS, frame: 1 })).rejects.toMatchObject({ code: 'invalid-option' });
});
