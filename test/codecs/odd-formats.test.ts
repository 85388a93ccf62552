import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { sniffPicture } from '../../src/codecs/sniff.js';
import { decodeFrame } from '../../src/runner/decode-frame.js';
import { ico, iosPng, little, psd, rowsOf, tga, tiff } from '../support/picture-writers.js';
import { QUARTER_COLOURS, quarters, sharpOf } from '../support/pictures.js';
import { decode, expectColours, open, refusal } from './decoding.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const BLACK = [0, 0, 0];
const picture = (colours = QUARTER_COLOURS) => quarters(32, 32, colours);
const samples = (colours: number[][], channels: number[]) => Buffer.concat(rowsOf(picture(colours), channels));

it.each([
  ['a blank palette', [BLACK, BLACK], [BLACK, WHITE]],
  ["EGA's palette", [BLACK, [0, 0, 170]], [BLACK, WHITE]],
  ['white first', [WHITE, BLACK], [WHITE, BLACK]],
  ['two colours', [BLUE, RED], [BLUE, RED]],
])('reads a 1-bit PCX with %s', async (_, palette, [zero, one]) => {
  const header = Buffer.alloc(128);
  header.set([...little('111142222', 10, 5, 1, 1, 0, 15, 1, 72, 72), ...palette.flat()]);
  header.set([1, 2], 65);
  expectColours(await decode(Buffer.concat([header, Buffer.of(0xc1, 0xff, 0, 0, 0)])), [one, zero, zero, zero]);
});

describe('a TGA', () => {
  const header = (type: number, depth: number, palette = [0, 0, 0]) =>
    little('11122142211', 0, palette[0], type, 0, palette[1], palette[2], 0, 2, 2, depth, 0x28);

  it.each([
    [2, 255],
    [3, 9],
  ])('whose extension gives alpha kind %i has alpha %i', async (kind, alpha) => {
    const body = tga(picture(QUARTER_COLOURS.map((colour) => [...colour, 9])));
    const extension = Buffer.concat([little('2', 495), Buffer.alloc(492), Buffer.of(kind)]);
    const bytes = Buffer.concat([body, extension, little('44', body.length, 0), Buffer.from('TRUEVISION-XFILE.\0')]);
    expectColours(
      await decode(bytes),
      QUARTER_COLOURS.map((colour) => [...colour, alpha]),
    );
  });

  it.each([
    ['plain', 3, [50, 255, 50, 255, 200, 128, 90, 255]],
    ['packed', 11, [0x81, 50, 255, 1, 200, 128, 90, 255]],
  ])('in grey with alpha is read: %s', async (_, type, pixels) => {
    const expected = [
      [50, 50, 50],
      [50, 50, 50],
      [200, 200, 200, 128],
      [90, 90, 90],
    ];
    expectColours(await decode(Buffer.concat([header(type, 16), Buffer.from(pixels)])), expected);
  });

  it('may hold a palette that it does not use', async () => {
    const pixels = little('22222', 0x1234, 0xfc00, 0x83e0, 0x801f, 0xffff);
    expectColours(await decode(Buffer.concat([header(2, 16, [1, 1, 15]), pixels])));
  });
});

describe('a TIFF', () => {
  const RGB = { 258: [8, 8, 8], 262: [2], 277: [3] };
  const GREYS = [0, 64, 160, 255].map((level) => [level, level, level]);
  const ycbcr = [
    [76, 85, 255],
    [150, 44, 21],
    [29, 255, 107],
    [255, 128, 128],
  ];
  const planes = [0, 1, 2].map((channel) => samples(QUARTER_COLOURS, [channel]));
  const twelveBits = Buffer.concat(
    rowsOf(
      quarters(
        16,
        32,
        GREYS.map(([level]) => [level, (level & 0xf0) | (level >> 4), (level << 4) & 255]),
      ),
    ),
  );

  it.each([
    ['YCbCr', [samples(ycbcr, [0, 1, 2])], { ...RGB, 262: [6], 530: [1, 1] }, QUARTER_COLOURS],
    ['tiled planes', planes, { ...RGB, 284: [2], 322: [32], 323: [32] }, QUARTER_COLOURS],
    ['12-bit samples', [twelveBits], { 258: [12], 262: [1] }, GREYS],
  ])('with %s is read', async (_, blocks, tags, expected) => {
    const decoded = await decode(tiff(picture(), blocks, tags));
    expectColours(decoded, expected, 2);
    expect(decoded.warnings).toEqual([]);
  });

  it.each([
    ['heights about sea level', (level: number) => 4 * level - 300],
    ['the whole range', (level: number) => 257 * level - 32768],
    ['plain samples that are called signed', (level: number) => 257 * level],
  ])('with signed samples is read: %s', async (_, store) => {
    const ramp = Array.from({ length: 256 }, (_, level) => level);
    const strip = Buffer.from(Int16Array.from(ramp, store).buffer);
    const { data } = await decode(tiff(quarters(256, 1), [strip], { 258: [16], 262: [1], 339: [2] }));
    expect([...data.filter((_, index) => index % 3 === 0)]).toEqual(ramp);
  });

  it('with 32-bit samples has their range stretched', async () => {
    const strip = Buffer.from(Int32Array.of(1000, 2000, 4000, 6000).buffer);
    for (const sampleFormat of [1, 2]) {
      const picture = await decode(tiff(quarters(2, 2), [strip], { 258: [32], 262: [1], 339: [sampleFormat] }));
      expectColours(
        picture,
        [0, 51, 153, 255].map((level) => [level, level, level]),
      );
    }
  });

  it('with a compression that cannot be read is not called damaged', async () => {
    const bytes = tiff(picture(), [samples(QUARTER_COLOURS, [0, 1, 2])], { ...RGB, 259: [34925] });
    await expect(decode(bytes)).rejects.toEqual(refusal('unsupported-picture', /LZMA compression/));
  });

  it('that is a camera RAW is refused as one, and its thumbnail is not converted', () => {
    const sensor = little('222444', 1, 262, 3, 1, 32803, 0);
    const thumbnail = samples(QUARTER_COLOURS, [0, 1, 2]);
    const nef = tiff(picture(), [sensor, thumbnail], { ...RGB, 330: [8] });
    const cr2 = tiff(picture(), [Buffer.from('CR\x02\0'), thumbnail], RGB);
    for (const bytes of [nef, cr2, Buffer.from('\0\0\0\x18ftypcrx \0\0\0\x01'), Buffer.from('FUJIFILMCCD-RAW ')]) {
      expect(() => sniffPicture(bytes)).toThrow(refusal('unsupported-picture', /camera RAW/));
    }
    expect(sniffPicture(tiff(picture(), [Buffer.alloc(18), thumbnail], { ...RGB, 330: [8] }))).toBe('tiff');
  });
});

describe('a PSD', () => {
  it('with no composite has one frame, and names the setting', async () => {
    const plain = psd(picture(), { resources: { 1057: Buffer.of(0, 0, 0, 1, 0) } });
    const big = (layout: string, ...values: number[]) =>
      Buffer.concat(values.map((value, index) => little(layout[index], value).reverse()));
    const layer = (height: number) => ({
      record: Buffer.concat([
        big('44442', 0, 0, height, 32, 3),
        ...[0, 1, 2].map((channel) => big('24', channel, 2 + 32 * height)),
        Buffer.from('8BIMnorm\xff\0\0\0', 'latin1'),
        big('4444', 12, 0, 0, 0),
      ]),
      planes: (colour: number[]) => colour.flatMap((level) => [big('2', 0), Buffer.alloc(32 * height, level)]),
    });
    const [back, front] = [layer(32), layer(16)];
    const layers = Buffer.concat([
      big('2', 2),
      back.record,
      front.record,
      ...back.planes(BLUE),
      ...front.planes(GREEN),
    ]);
    const composite = plain.length - 2 - 3 * 32 * 32;
    const section = [big('44', layers.length + 8, layers.length), layers, big('4', 0)];
    const bytes = Buffer.concat([plain.subarray(0, composite - 4), ...section, plain.subarray(composite)]);

    const decoded = await decode(bytes);
    expect((await open(bytes)).delaysMs).toHaveLength(1);
    expectColours(decoded, [GREEN, GREEN, BLUE, BLUE]);
    expect(decoded.warnings).toEqual([refusal('no-composite', /Maximize Compatibility/)]);
  });

  it('names spot colours', async () => {
    const inks = Buffer.concat([Buffer.alloc(16), Buffer.of(2)]);
    const { warnings } = await decode(psd(picture(), { resources: { 1077: inks } }));
    expect(warnings).toEqual([refusal('not-drawn', /spot colours/)]);
  });
});

it('reads a PNG from an iOS app', async () => {
  const colours = [RED, [200, 100, 50, 128], BLUE, WHITE];
  expectColours(await decode(iosPng(picture(colours))), colours, 1);
});

it('reads an icon with a version 5 bitmap header', async () => {
  const plain = ico(picture());
  const masks = Buffer.concat([little('4444', 0xff0000, 0xff00, 0xff, 0xff000000), Buffer.from('BGRs')], 84);
  const bytes = Buffer.concat([plain.subarray(0, 62), masks, plain.subarray(62)]);
  bytes.writeUInt32LE(bytes.length - 22, 14);
  bytes.writeUInt32LE(124, 22);
  bytes.writeUInt32LE(3, 38);
  expectColours(await decode(bytes));
});

it.each([5, 6, 7])(
  "turns an AVIF's alpha with it, though only the colour states orientation %i",
  async (orientation) => {
    const drawing = quarters(64, 48, [RED, [0, 0, 0, 0], BLUE, WHITE]);
    const bytes = await sharpOf(drawing, 4).withMetadata({ orientation }).avif({ quality: 95, effort: 0 }).toBuffer();
    const upright = async () => {
      const { png } = await decodeFrame(bytes, { maxPixels: 1e6, tolerant: false, frame: 0 });
      return sharp(png).raw().toBuffer();
    };
    const expected = await upright();
    // The alpha plane's entry ends the table, and its turns end the entry.
    const table = bytes.indexOf('ipma') - 4;
    const end = table + bytes.readUInt32BE(table);
    bytes.fill(0, end - ['irot', 'imir'].filter((turn) => bytes.includes(turn)).length, end);
    expect((await upright()).equals(expected)).toBe(true);
  },
);
