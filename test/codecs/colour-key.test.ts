import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { apng, withChunks } from '../support/picture-writers.js';
import { animated, png, quarters, sharpOf, throughMagick } from '../support/pictures.js';
import { decode, pixelAt } from './decoding.js';
import { colourAt, pictureOf } from './helpers.js';

const TEAL = [0, 128, 128];
// Both teals are outside sRGB, and so may be shown alike.
const drawing = quarters(64, 48, [TEAL, [1, 128, 128], TEAL, TEAL]);
const other = quarters();
const { icc } = await sharp(await sharpOf(other).withIccProfile('p3').png().toBuffer()).metadata();
const P3 = { iCCP: Buffer.concat([Buffer.from('p3\0\0'), deflateSync(icc)]) };
const tagged = withChunks(await png(drawing), P3);

async function animatedWebp() {
  const plain = await (await animated([drawing, other])).webp({ lossless: true }).toBuffer();
  const chunk = Buffer.concat([Buffer.from('ICCP'), Buffer.from(Uint32Array.of(icc.length).buffer), icc]);
  const bytes = Buffer.concat([plain.subarray(0, 30), chunk, plain.subarray(30)]);
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes[20] |= 0x20;
  return bytes;
}

it.each<[string, () => Promise<Buffer>]>([
  ['a PNG with a profile', async () => tagged],
  ['a PNG with a gamma', async () => withChunks(await png(drawing), { gAMA: Buffer.of(0, 1, 0x86, 0xa0) })],
  ['an APNG with a profile', async () => withChunks(apng([drawing, other]), P3)],
  ['an animated WebP with a profile', animatedWebp],
  ['a PSD with a profile', () => throughMagick(tagged, 'PSD')],
])('keys the colour that %s stores, and no other', async (_, write) => {
  const bytes = await write();
  const shown = pixelAt(await decode(bytes), 40, 9).slice(0, 3);
  expect(Math.abs(shown[1] - 128)).toBeGreaterThan(1);
  const picture = await pictureOf(bytes, { transparent: 'teal', background: 'red', frame: 0 });
  expect([colourAt(picture, 140, 48), colourAt(picture, 420, 48)]).toEqual([[255, 0, 0], shown]);
});

it('keys the colour that is shown, if no pixel stores it', async () => {
  const shown = Buffer.from(pixelAt(await decode(tagged), 9, 9).slice(0, 3));
  const picture = await pictureOf(tagged, { transparent: `#${shown.toString('hex')}`, background: 'red' });
  expect(colourAt(picture, 140, 48)).toEqual([255, 0, 0]);
});
