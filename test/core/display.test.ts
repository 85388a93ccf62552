import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { drawRows, painterFor } from '../../src/core/display/displays.js';
import { PALETTES } from '../../src/core/display/palettes.js';
import { rowDots } from '../../src/core/screen/dots.js';
import { BLACK, colourIn, SOLIDS, targetOf, WHITE } from './pictures.js';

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
      const expected = decodeComposite([...rowDots(row, video)], degrees);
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
