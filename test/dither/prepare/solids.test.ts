import { describe, expect, it } from 'vitest';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { PALETTES } from '../../../src/apple2/display/palettes.js';
import { QUALITIES } from '../../../src/dither/algorithm.js';
import { BLACK, colourIn, convert, meanLight, paint, SOLIDS, samplePicture, targetOf, WHITE } from '../pictures.js';

const sample = await samplePicture();
const rowOf = (bytes) => Uint8Array.from({ length: 40 }, (_, column) => bytes[column & 1]);
const CASES = [
  ...['viterbi', 'structure-aware'].flatMap((name) => QUALITIES.map((quality) => ({ name, tuning: { quality } }))),
  ...['photo', 'graphic', 'faithful'].map((style) => ({ name: 'viterbi', tuning: { style } })),
];
const TARGETS = ['hgr', 'dhgr'].flatMap((video) => ['ntsc', 'rgb', 'green'].map((display) => ({ video, display })));

/** Twelve rows of the photo, with `colourAt` painted over them wherever it gives a colour. */
function overPhoto(colourAt) {
  const picture = paint(12, (dot, y) => colourAt(dot, y) ?? [0, 0, 0, 0]);
  const rgba = picture.rgba.map((light, at) => (picture.rgba[at | 3] ? light : sample.rgba[at + 120 * 560 * 4]));
  return { ...picture, rgba };
}

/** The solid colours that a target shows, each with a row of nothing else. */
function solidsOn(target) {
  const hues = target.display === 'green' ? ['black', 'white'] : Object.keys(SOLIDS);
  const dhgrPatterns = { black: 0, white: 15, blue: 0b0011, green: 0b0110, orange: 0b1100, violet: 0b1001 };
  return hues.map((hue) => {
    const dhgrRow = Uint8Array.from({ length: 80 }, (_, at) => ((dhgrPatterns[hue] * 0x111) >> ((at * 7) & 3)) & 0x7f);
    const clean = drawRows(target.video === 'hgr' ? rowOf(SOLIDS[hue].bytes) : dhgrRow, targetOf(target));
    return { clean, colour: (target.display === 'rgb' && PALETTES.applewin[hue]) || SOLIDS[hue].colour };
  });
}

describe.each(CASES)('$name, $tuning', ({ name, tuning }) => {
  const fillOf = (colour, settings) =>
    convert(
      name,
      paint(3, () => colour),
      { tuning, ...settings },
    ).rows;
  const threeRows = (bytes) => Uint8Array.from({ length: 120 }, (_, at) => bytes[at & 1]);

  it.each(Object.entries(SOLIDS))('gives %s, or nearly that, its canonical bytes', (_, { colour, bytes }) => {
    for (const offset of [-2, 0, 2]) {
      const near = colour.map((value) => Math.max(0, Math.min(255, value + offset)));
      expect(fillOf(near)).toEqual(threeRows(bytes));
    }
  });

  it.each(Object.entries(PALETTES))('takes the colours of %s for the solid ones', (palette, colours) => {
    for (const [hue, colour] of Object.entries(colours)) {
      expect(fillOf(colour, { display: 'rgb', palette })).toEqual(threeRows(SOLIDS[hue].bytes));
      expect(fillOf(colour)).toEqual(threeRows(SOLIDS[hue].bytes));
    }
  });

  it.each(TARGETS)('keeps a solid box in a photo clean beyond 8 dots from its sides, $video on $display', (target) => {
    for (const { colour, clean } of solidsOn(target)) {
      // Each row's box starts and ends at another place in a byte.
      const isInside = (dot, y, margin) => y > 0 && dot >= 100 + 3 * y + margin && dot < 200 + 5 * y - margin;
      const { shown } = convert(
        name,
        overPhoto((dot, y) => (isInside(dot, y, 0) ? colour : undefined)),
        { tuning, ...target },
      );
      const specks = [];
      for (let y = 0; y < shown.height; y++) {
        for (let dot = 0; dot < shown.width; dot++)
          if (isInside(dot, y, 9) && `${colourIn(shown, dot, y)}` !== `${colourIn(clean, dot, 0)}`)
            specks.push([dot, y]);
      }
      expect(specks, `in ${colour}`).toEqual([]);
    }
  });

  it.each(TARGETS)('lights no pixel of a bar, however thin, in $video on $display', (target) => {
    for (const width of [2, 6, 16, 40, 70]) {
      const isBar = (dot, y) => y < 2 || y >= 10 || dot < width || dot >= 560 - width;
      const { rows } = convert(
        name,
        overPhoto((dot, y) => (isBar(dot, y) ? BLACK : undefined)),
        { tuning, ...target },
      );
      const { rgb } = drawRows(rows, targetOf({ video: target.video, display: 'mono' }));
      // Bit 7 may delay the picture's last pixel by a dot.
      const mustBeDark = (dot, y) => isBar(dot, y) && isBar(dot - 1, y);
      expect(rgb.findIndex((lit, at) => lit && mustBeDark(Math.floor(at / 3) % 560, Math.floor(at / 1680)))).toBe(-1);
    }
  });

  it('lights every dot of a thin white margin', () => {
    const { rows } = convert(
      name,
      overPhoto((dot) => (dot < 8 ? WHITE : undefined)),
      { tuning },
    );
    expect(meanLight(drawRows(rows, targetOf({ display: 'mono' })), { right: 8 })).toEqual([1, 1, 1]);
  });
});
