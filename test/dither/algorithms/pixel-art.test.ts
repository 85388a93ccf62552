import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { PALETTES } from '../../../src/apple2/display/palettes.js';
import { BLACK, colourIn, convert, paint, rowsOf, samplePicture, targetOf, WHITE } from '../pictures.js';

const { green, violet, orange, blue } = PALETTES.ciderpress;
const INKS = { k: BLACK, w: WHITE, g: green, v: violet, o: orange, b: blue };

function bytesOf(pixels, dotsEach = 2) {
  const { rows, warnings } = convert(
    'pixel-art',
    paint(1, (dot) => INKS[pixels[Math.floor(dot / dotsEach)] ?? 'k']),
  );
  expect(warnings).toEqual([]);
  return [...rows.subarray(0, 2)];
}

describe('pixel-art', () => {
  const screens = fc.uint8Array({ minLength: 160, maxLength: 160 });

  it.each(Object.keys(PALETTES))('gives back any screen drawn in the %s palette, untold', (palette) => {
    const card = targetOf({ display: 'rgb', palette });
    const property = fc.property(screens, fc.constantFrom('ntsc', 'rgb', 'amber'), (screen, display) => {
      const art = drawRows(screen, card);
      const { rows, warnings } = convert(
        'pixel-art',
        paint(4, (dot, y) => colourIn(art, dot, y)),
        { display },
      );
      expect(Buffer.compare(drawRows(rows, card).rgb, art.rgb)).toBe(0);
      expect(rows.map((byte) => byte & 0x7f)).toEqual(screen.map((byte) => byte & 0x7f));
      expect(warnings).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it.each(Object.keys(PALETTES))('takes colours near those of %s for them', (palette) => {
    const card = targetOf({ display: 'rgb', palette });
    const art = drawRows(fc.sample(screens, { seed: 2, numRuns: 1 })[0], card);
    const smudge = (dot, y) =>
      colourIn(art, dot, y).map(
        (byte, channel) => byte + (byte < 128 ? 1 : -1) * ((7 * (dot >> 1) + 11 * channel) % 25),
      );
    expect(Buffer.compare(drawRows(convert('pixel-art', paint(4, smudge)).rows, card).rgb, art.rgb)).toBe(0);
  });

  it.each([
    ['colour drawn with its gaps', 'kgkgkgk', [0x2a, 0]],
    ['a black gap in white', 'wwkww', [0x1b, 0]],
    ['a gap in white that another tool tinted', 'wwgww', [0x1b, 0]],
    ['a lone pixel in the wrong column', 'kkokk', [0x88, 0]],
  ])('reads %s', (_, pixels, bytes) => {
    expect(bytesOf(pixels)).toEqual(bytes);
  });

  it('gives each pixel of 140-wide art its two bits', () => {
    expect(bytesOf('wgkvkob', 4)).toEqual([0b1001011, 0b10110000]);
  });

  it('names the bytes that need both palettes, and keeps the commoner', () => {
    const clash = (dot, y) => (y === 1 && dot >= 28 && dot < 42 ? (dot < 32 ? violet : blue) : BLACK);
    const { rows, warnings } = convert('pixel-art', paint(3, clash));
    expect(rows[42]).toBe(0xd5);
    expect(warnings).toEqual([
      { code: 'palette-clash', message: expect.stringMatching(/^1 byte .*row 1, column 2\./) },
    ]);
  });

  it('keeps that warning short', () => {
    const [{ message }] = convert(
      'pixel-art',
      paint(192, (dot) => (dot & 4 ? green : orange)),
    ).warnings;
    expect(message).toMatch(/^7680 bytes .* and 7668 more/);
    expect(message.length).toBeLessThan(500);
  });

  it.each([
    ['CiderPress', [221, 0, 51], [34, 34, 255], [85, 85, 85], [170, 170, 170]],
    ['AppleWin', [157, 9, 102], [13, 161, 255], [128, 128, 128], [192, 192, 192]],
  ])("gives DHGR art in %s's colours each colour's own bytes", (_, ...colours) => {
    const { rows, warnings } = convert(
      'pixel-art',
      paint(4, (_dot, y) => colours[y]),
      { video: 'dhgr' },
    );
    expect([0, 1, 2, 3].map((y) => [...rows.subarray(80 * y, 80 * y + 4)])).toEqual([
      [0x08, 0x11, 0x22, 0x44],
      [0x33, 0x66, 0x4c, 0x19],
      [0x2a, 0x55, 0x2a, 0x55],
      [0x55, 0x2a, 0x55, 0x2a],
    ]);
    expect(warnings).toEqual([]);
  });

  it('says when a picture is not drawn in HGR colours', async () => {
    const { warnings } = convert('pixel-art', rowsOf(await samplePicture(), 40, 20));
    expect(warnings.map(({ code }) => code)).toContain('off-palette');
  });
});
