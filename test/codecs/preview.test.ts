import sharp from 'sharp';
import { expect, it } from 'vitest';
import { encodePreview } from '../../src/codecs/encode/png.js';
import { rowsOf } from '../support/picture-writers.js';
import { speckle } from './helpers.js';

const [width, height] = [31, 9];
const raster = { width, height, rgb: Buffer.concat(rowsOf({ width, height, colourAt: speckle })) };
const cases = [1, 2, 3, 4].flatMap((scale) => [false, true].map((scanlines) => ({ scale, scanlines })));

it.each(cases)('draws every line twice with %j', async ({ scale, scanlines }) => {
  const colourAt = (x: number, y: number) => {
    const colour = speckle(Math.floor(x / scale), Math.floor(y / scale / 2));
    return scanlines && Math.floor(y / scale) % 2 === 1 ? colour.map((byte) => byte >> 1) : colour;
  };
  const size = { width: width * scale, height: 2 * height * scale };
  const png = await encodePreview(raster, { scale, scanlines });
  const { data, info } = await sharp(png).raw().toBuffer({ resolveWithObject: true });
  expect(info).toMatchObject(size);
  expect(data.equals(Buffer.concat(rowsOf({ ...size, colourAt })))).toBe(true);
});
