import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawRows, painterFor } from '../../src/apple2/display/displays.js';
import { PALETTES } from '../../src/apple2/display/palettes.js';
import { rowDots } from '../../src/apple2/screen/dots.js';
import { BLACK, colourIn, SOLIDS, targetOf, WHITE } from '../dither/pictures.js';

const LUMA = [0.279408, 0.235926, 0.134616, 0.036655, -0.015383, -0.022104, -0.009993, -0.000718, 0.001297];
const CHROMA = [0.130149, 0.123939, 0.106863, 0.083008, 0.057545, 0.035041, 0.018239, 0.007716, 0.002574];

const lowPass = (signal, taps) =>
  signal.map((_, x) => signal.reduce((sum, value, at) => sum + value * (taps[Math.abs(at - x)] ?? 0), 0));

/** Demodulates the whole signal and then filters it, with no tables. */
function decodeComposite(dots, startDegrees) {
  const carrier = (wave) => dots.map((dot, x) => 2 * dot * wave(((90 * x + startDegrees) / 180) * Math.PI));
  const [u, v] = [Math.sin, Math.cos].map((wave) => lowPass(carrier(wave), CHROMA));
  return lowPass(dots, LUMA)
    .flatMap((y, x) => [y + 1.139883 * v[x], y - 0.394642 * u[x] - 0.580622 * v[x], y + 2.032062 * u[x]])
    .map((level) => 255 * Math.min(1, Math.max(0, level)));
}

const worstGap = (a, b) => Math.max(...Array.from(a, (value, at) => Math.abs(value - b[at])));
const fill = (bytes, length) => Uint8Array.from({ length }, (_, column) => bytes[column % bytes.length]);

describe('the NTSC display', () => {
  it.each([
    ['hgr', 12],
    ['dhgr', 102],
  ])('matches the formula in %s', (video, degrees) => {
    const property = fc.property(fc.uint8Array({ minLength: 1, maxLength: 12 }), (row) => {
      const expected = decodeComposite([...rowDots(row, targetOf({ video }).video)], degrees);
      expect(worstGap(expected, painterFor(targetOf({ video }))(row))).toBeLessThan(0.51);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each(Object.entries(SOLIDS))('shows solid %s with no seams', (_, { colour, bytes }) => {
    const shown = drawRows(fill(bytes, 40), targetOf());
    for (let dot = 8; dot < 552; dot++) expect(worstGap(colourIn(shown, dot, 0), colour)).toBeLessThanOrEqual(1);
  });
});

describe('the RGB display', () => {
  const { green, violet, orange, blue } = PALETTES.applewin;
  const inks = { k: BLACK, w: WHITE, g: green, v: violet, o: orange, b: blue };

  it.each([
    ['colours lone pixels by column', [0b0001001], 'vkkgkkk'],
    ['takes the other hues when bit 7 is set', [0b10001001], 'bkkokkk'],
    ['flips parity in an odd byte', [0, 0b0000001], 'kkkkkkkgkkkkkk'],
    ['makes neighbours white, across bytes too', [0b1000011, 0b0000001], 'wwkkkkwwkkkkkk'],
    ['fills the gap in a colour', [0b0010101], 'vvvvvkk'],
    ['leaves the gap between whites', [0b0011011], 'wwkwwkk'],
    ['leaves the gap between two hues', [0b1000000, 0b10000010], 'kkkkkkvkbkkkkk'],
  ])('%s', (_, bytes, pixels) => {
    const expected = [...pixels].flatMap((ink) => [...inks[ink], ...inks[ink]]);
    expect([...painterFor(targetOf({ display: 'rgb' }))(Uint8Array.from(bytes))]).toEqual(expected);
  });

  it('gives each DHGR fill much the colour that it has under NTSC', () => {
    for (let group = 0; group < 16; group++) {
      const dots = Array.from({ length: 560 }, (_, dot) => (group >> (dot & 3)) & 1);
      const row = new Uint8Array(80).map((_, at) =>
        dots.slice(7 * at, 7 * at + 7).reduceRight((sum, dot) => 2 * sum + dot),
      );
      const [card, composite] = ['rgb', 'ntsc'].map((display) => drawRows(row, targetOf({ video: 'dhgr', display })));
      expect(worstGap(colourIn(card, 100, 0), colourIn(composite, 100, 0))).toBeLessThan(48);
    }
  });
});

it.each([
  ['mono', WHITE],
  ['green', [51, 255, 51]],
  ['amber', [255, 176, 0]],
])('the %s display shows the dots as they are', (display, lit) => {
  const expected = [...'01100110000000'].flatMap((dot) => (dot === '1' ? lit : BLACK));
  expect([...painterFor(targetOf({ display }))(Uint8Array.of(0x85))]).toEqual(expected);
});

// What the emulators themselves drew for the bytes 35 C6 99 4E. In HGR, the dots are 0, 3, 4, 7, 8 and so on.
it.each([
  [
    'applewin',
    'hgr',
    'b99dcb b930ff a859ff d429ff b948ff c7aeff 303598 000500 476689 d2ffe7 9ed27f 000000 000000 ee9e78 ffffff 4f346a 000000 d8b3ab ffffff 3c3f57',
  ],
  [
    'applewin',
    'dhgr',
    '62649f 9482d4 8789a7 7d91cc 9fbbc3 7e95dc 2a7b8d 2186dd 3eacb9 3a9cf9 108da8 005a6f 00763e 24b79c 36f182 36b72d 01bf00 3fb900 2dd500 3ab000',
  ],
  [
    'mame',
    'hgr',
    'e628ff e628ff e628ff e628ff ffffff ffffff 000000 000000 ffffff ffffff 000000 000000 000000 ffffff ffffff 000000 000000 ffffff ffffff 000000',
  ],
  [
    'mame',
    'dhgr',
    '808080 808080 808080 58f4bf 1990ff 1990ff 1990ff 1990ff 1990ff 1990ff 007440 007440 19d700 19d700 19d700 19d700 19d700 19d700 19d700 406300 406300 e66f00 ff8bbf ff8bbf',
  ],
])('the %s display draws %s as the emulator does', (display, video, recorded) => {
  const rgb = painterFor(targetOf({ video, display }))(Uint8Array.of(0x35, 0xc6, 0x99, 0x4e, 0, 0));
  const colours = recorded.split(' ');
  const drawn = colours.flatMap((_, at) => colourIn({ width: 0, rgb }, video === 'hgr' ? 2 * at + (at & 1) : at, 0));
  expect(worstGap(Buffer.from(colours.join(''), 'hex'), drawn)).toBeLessThanOrEqual(1);
});

it('MAME fills the gap between two whites, which an RGB card leaves black', () => {
  expect(
    colourIn({ width: 0, rgb: painterFor(targetOf({ display: 'mame' }))(Uint8Array.of(0b0011011)) }, 4, 0),
  ).toEqual([0x19, 0xd7, 0]);
});

it.each(['ntsc', 'applewin', 'mame', 'rgb'])('on %s, lo-res has the colours of the hi-res fills', (display) => {
  for (const [hue, colour] of Object.entries({ violet: 3, blue: 6, orange: 9, green: 12 })) {
    const blocks = drawRows(fill([0x11 * colour], 40), targetOf({ video: 'lores', display }));
    const pixels = drawRows(fill(SOLIDS[hue].bytes, 40), targetOf({ display }));
    expect([blocks.height, colourIn(blocks, 100, 7)]).toEqual([8, colourIn(pixels, 100, 0)]);
  }
});
