import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { matrixToSrgb, NUMBERED_PRIMARIES } from '../../src/codecs/colour/primaries.js';
import { apng, withChunks } from '../support/picture-writers.js';
import { animated, flat, png, QUARTERS_HEIC, quarters, sharpOf, throughMagick } from '../support/pictures.js';
import { decode, expectColour, expectColours, pixelAt } from './decoding.js';

const [LINEAR, SRGB, PQ, HLG] = [8, 13, 16, 18];
const greys = (...levels: number[]) => levels.map((level) => [level, level, level]);
const picture = (colours: number[][]) => quarters(64, 48, colours);

/** Four colours under a P3 profile with a curve of its own, written by `cjxl -d 1`: ImageMagick would drop the profile. */
const PROFILED_JXL = [
  '/wpHQApfChIOkMkN9yr4XjIrtPyzpIQVKUq8+lh2V1jgvcCf6/Of6+u5Rt/OktFo9Ol8hLAZ02a2AAB4V+z2ycTYb0gDyJwwd+aMoSOHBQAAKL/+',
  '03gFFRcVuYsq9ve+ZX1zldS9pNa6AAAAAFKmAnAM42Yy8DlzoJ0ZIGUqgGMYN5OnzxkyLITaa3Wg023OMAKvevvvv/MtvDuh/UL677/7hvrvv/44',
  '3NVQ4Cc66Jft/QFR+qOxvYxaY9FifowoMrgbp+aYVN4T02T8KZRRNgASiAIAdANd5RIAABUqo4wbvJzr+fJDh8W0jesMbbVtYUmiyDg2SSdwSBKL',
  'wH+Te/9s26BwkdGgwvw4IoGZN8SPu6j6fW7cUiPhWTt0Yt3Q8paDGyqb5KXZhpJxJzch4YM5hsK6q65fzIZGBAgwhBUAAACgQgqk2a3E412MMZMx',
  'Y8YY02SSB0GgZHlpqPC8K3ag3KJQJ9QUm3lWxDoV1q0pMURAZXHl7AtD5Cf1HV+Q+P9h9ZlLrg0d8oyai18uB+OqbS2U8o3Jy1utMh6sYqF+mW5d',
  'YF0zHvRlYAQXunaCzTS4Sw==',
].join('');

/** Turns the first colour box into one that states CICP numbers, and keeps its matrix and range. */
function numbered(heif: Buffer, primaries: number, curve: number) {
  const body = heif.indexOf('colr') + 4;
  const tail = heif.includes('nclx') ? [] : [0, 6, 0x80];
  heif.set([...Buffer.from('nclx'), 0, primaries, 0, curve, ...tail], body);
  return heif;
}

const avif = (colours: number[][]) => sharpOf(picture(colours)).withIccProfile('srgb').avif({ quality: 98, effort: 0 });
const WRITERS: Record<string, (colours: number[][], primaries: number, curve: number) => Promise<Buffer>> = {
  PNG: async (colours, ...numbers) => withChunks(await png(picture(colours)), { cICP: Buffer.of(...numbers, 0, 1) }),
  '16-bit PNG': async (colours, ...numbers) =>
    withChunks(await sharpOf(picture(colours)).toColourspace('rgb16').png().toBuffer(), {
      cICP: Buffer.of(...numbers, 0, 1),
    }),
  AVIF: async (colours, ...numbers) => numbered(await avif(colours).toBuffer(), ...numbers),
};

describe.each(Object.entries(WRITERS))('CICP numbers in %s', (_, write) => {
  it('give linear light its brightness', async () => {
    expectColours(await decode(await write(greys(0, 46, 128, 255), 1, LINEAR)), greys(0, 118, 188, 255), 2);
  });

  it('give BT.2020 its saturation', async () => {
    // sRGB's red, green and blue, by the matrix of ITU-R BT.2087.
    const stored = [[207, 74, 34], [155, 246, 84], [59, 28, 243], ...greys(128)];
    const expected = [[255, 0, 0], [0, 255, 0], [0, 0, 255], ...greys(128)];
    expectColours(await decode(await write(stored, 9, SRGB)), expected, 14);
  });

  it('leave PQ as bright as its source when nothing is above white', async () => {
    // By BT.2408, 38% is an 18% grey card and 58% a white page.
    expectColours(await decode(await write(greys(0, 97, 130, 148), 9, PQ)), greys(0, 101, 187, 255), 4);
  });

  it.each([
    [PQ, greys(97, 148, 170, 192)],
    [HLG, greys(97, 191, 225, 255)],
  ])('keep mid-tones, and highlights apart, with curve %i', async (curve, stored) => {
    expectColours(await decode(await write(stored, 9, curve)), greys(101, 226, 243, 255), 4);
  });
});

it('derives the published matrix for BT.2020', () => {
  const published = [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187];
  expectColour(matrixToSrgb(NUMBERED_PRIMARIES[9] ?? []), published, 2e-4);
});

it('applies CICP numbers in a HEIC', async () => {
  const plain = Buffer.from(QUARTERS_HEIC, 'base64').toString('latin1');
  // The main picture's `pixi` box becomes a colour box, three bytes longer, whose primaries are X, Y and Z.
  const bytes = Buffer.from(plain.replace(/.pixi.{8}/s, '\x13colrnclx\0\x0a\0\x0d\0\x06\x80'), 'latin1');
  const lengths = ['meta', 'iprp', 'ipco'].map((type) => bytes.indexOf(type) - 1);
  for (const offset of [...lengths, bytes.indexOf('iloc') + 21]) bytes[offset] += 3;
  expectColour(pixelAt(await decode(bytes), 16, 12), [255, 0, 66], 6);
});

it('applies CICP numbers to every frame of an animation alike', async () => {
  const frames = [picture(greys(148, 148, 148, 148)), picture(greys(148, 192, 192, 192))];
  const bytes = withChunks(apng(frames), { cICP: Buffer.of(9, PQ, 0, 1) });
  for (const frame of [0, 1]) expectColour(pixelAt(await decode(bytes, { frame }), 9, 9), [226, 226, 226], 1);
});

it('reads HDR from the CICP tag of a profile', async () => {
  const profile = Buffer.from((await sharp(await avif(greys(0, 0, 0, 0)).toBuffer()).metadata()).icc ?? []);
  const tag = profile.indexOf('cprt');
  profile.write('cicp', tag);
  profile.set([...Buffer.from('cicp\0\0\0\0'), 9, PQ, 0, 1], profile.readUInt32BE(tag + 4));
  const iCCP = Buffer.concat([Buffer.from('pq\0\0'), deflateSync(profile)]);
  const bytes = withChunks(await png(picture(greys(0, 97, 130, 148)), 3), { iCCP });
  for (const file of [bytes, await throughMagick(bytes, 'JXL')])
    expectColours(await decode(file), greys(0, 101, 187, 255), 3);
});

it("applies a PNG's stated primaries, and a gamma above 1", async () => {
  const numbers = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const plain = await png(flat([200, 0, 0]));
  const swapped = { gAMA: numbers(45455), cHRM: numbers(31270, 32900, 30000, 60000, 64000, 33000, 15000, 6000) };
  expectColour(pixelAt(await decode(withChunks(plain, swapped)), 9, 9), [0, 200, 0], 1);
  expectColour(pixelAt(await decode(withChunks(plain, { gAMA: numbers(250_000) })), 9, 9), [244, 0, 0], 1);
});

describe('JPEG XL', () => {
  const COLOURS = [[200, 80, 40], [60, 140, 90], ...greys(64, 190)];

  it('is as bright as its source when it is lossy and has a profile', async () => {
    // What lcms makes of the PNG that it was written from.
    const expected = [[212, 105, 65], [88, 159, 113], ...greys(87, 202)];
    expectColours(await decode(Buffer.from(PROFILED_JXL, 'base64')), expected, 5);
  });

  it('is read from a box of no stated length', async () => {
    const written = await throughMagick(await png(picture(COLOURS), 3), 'JXL');
    const head = Buffer.from('\0\0\0\x0cJXL \r\n\x87\n\0\0\0\x14ftypjxl \0\0\0\0jxl \0\0\0\0jxlc', 'latin1');
    expect(written[0]).toBe(0xff);
    expectColours(await decode(Buffer.concat([head, written])), COLOURS);
  });

  it('keeps its brightness in a lossy animation', async () => {
    const gif = await (await animated([flat([0, 0, 0]), picture(COLOURS)])).gif({ delay: [50, 50] }).toBuffer();
    expectColours(await decode(await throughMagick(gif, 'JXL', 95), { frame: 1 }), COLOURS, 5);
  });
});
