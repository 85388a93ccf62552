import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DISPLAYS, drawRows } from '../../../src/apple2/display/displays.js';
import { MODES, modesWhere } from '../../../src/apple2/modes/modes.js';
import { rowDots, scanLine } from '../../../src/apple2/screen/dots.js';
import { drawCaption } from '../../../src/edit/effects/caption.js';
import { CHARACTERS } from '../../../src/edit/effects/font.js';
import { typeset } from '../../../src/edit/effects/typeset.js';
import { convert } from '../../../src/main/core.js';

const HGR = MODES.hgr.video;

function captioned(caption: string, { video = HGR, fill = 0, captionPosition = undefined } = {}) {
  const rows = new Uint8Array(video.rows * 40 * video.banks).fill(fill);
  const codes = drawCaption(rows, { video }, { caption, captionPosition }).map(({ code }) => code);
  const lines = Array.from({ length: 192 }, (_, y) => rowDots(scanLine(rows, y, video), video).join(''));
  return { rows, codes, lines };
}

describe('a caption', () => {
  it.each(['АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ ҐЄІЇЎ ЂЈЉЊЋЏЃЌЅ', 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ ΆΈΉΊΌΎΏΪΫς'])(
    'has every letter of %s, each unlike the rest',
    (capitals) => {
      const letters = [...new Set((capitals + capitals.toLowerCase()).replaceAll(' ', ''))];
      expect(typeset(letters.join(' '), 100).missing).toEqual([]);
      expect(new Set(letters.map((letter) => JSON.stringify(typeset(letter, 100).lines))).size).toBe(letters.length);
    },
  );

  it('leaves out an emoji that the font lacks, and warns', () => {
    const { rows, codes } = captioned('Hi 👍🏽 there🇬🇷 👨‍👩‍👧');
    expect([rows, codes]).toEqual([captioned('Hi there').rows, ['caption-characters']]);
  });

  it('is split between the top and the bottom at its first line break', () => {
    const [top, bottom] = [captioned('ONE', { captionPosition: 'top' }), captioned('TWO\nTEN')];
    const { rows } = captioned('ONE\nTWO\nTEN', { captionPosition: 'split' });
    expect(rows).toEqual(top.rows.map((byte, at) => byte | bottom.rows[at]));
  });
  it.each(modesWhere(({ isSprite }) => !isSprite))('is whole strokes of white on black in %s', (mode) => {
    const { video } = MODES[mode];
    const stroke = video.hasBlocks ? video.dotsPerByte : 4;
    const { lines } = captioned('Hi', { video });
    const inked = lines.filter((line) => line.includes('1'));
    const left = Math.min(...inked.map((line) => line.indexOf('1')));
    const drawing = ['#..#.#', '#..#..', '#..#.#', '####.#', '#..#.#', '#..#.#', '#..#.#'];
    const dotsOf = (row: string) => [...row].map((pixel) => (pixel === '#' ? '1' : '0').repeat(stroke)).join('');
    const expected = drawing.flatMap((row) => Array(inked.length / 7).fill(dotsOf(`.${row}.`)));
    // The same again over a picture that lights every dot and sets every bit 7.
    const over = captioned('Hi', { video, fill: 0xff }).lines.filter((_, y) => lines[y].includes('1'));
    for (const each of [inked, over])
      expect(each.map((line) => line.slice(left - stroke, left + 7 * stroke))).toEqual(expected);
  });

  it.each(Object.keys(DISPLAYS))('has no colour of its own in the middle of a stroke on %s', (display) => {
    for (const video of [HGR, MODES.dhgr.video]) {
      const draw = (rows: Uint8Array) => drawRows(rows, { video, display, palette: 'applewin' }).rgb;
      const { rows, lines } = captioned('I', { video });
      const y = lines.findIndex((line) => /01{4}0/.test(line));
      const [shown, white] = [draw(rows), draw(rows.map(() => 0x7f))];
      const distance = (x: number) =>
        Math.max(...[0, 1, 2].map((c) => (y * 560 + x) * 3 + c).map((at) => white[at] - shown[at]));
      const start = lines[y].indexOf('1');
      expect(Math.min(...[-1, 0, 1, 2, 3, 4, 5].map((dot) => distance(start + dot)))).toBeLessThan(64);
    }
  });

  it('goes where it is told, and leaves the rest of the picture alone', () => {
    const touched = (captionPosition) => {
      const { rows } = captioned('HELLO', { fill: 0xaa, captionPosition });
      return [rows.findIndex((byte) => byte !== 0xaa), rows.findLastIndex((byte) => byte !== 0xaa)].map((at) =>
        Math.floor(at / 40),
      );
    };
    expect(['top', 'center', undefined].map(touched)).toEqual([
      [4, 21],
      [87, 104],
      [170, 187],
    ]);
  });

  it('stays above the text of a mixed screen', async () => {
    const black = { width: 1, height: 1, data: new Uint8Array([0, 0, 0, 255]) };
    const { dotAt } = await convert(black, { mode: 'hgr-mixed', caption: 'I', quality: 'fast' });
    const lit = Array.from({ length: 192 }, (_, y) => y).filter((y) => dotAt(278, y));
    expect([lit[0], lit.at(-1)]).toEqual([140, 153]);
  });

  it('has a different shape for every ASCII character and accented letter, however it is composed', () => {
    const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, index) => 33 + index));
    const letters = [...`${ascii}àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßÀÁÂÃÄÅÆÇÉÑÖØÜąćčęěłńőřśšůűźżžğışİșțœơệ`];
    const shapeOf = (text: string) => JSON.stringify(typeset(text, 100).lines);
    expect(typeset(letters.join(''), 100).missing).toEqual([]);
    expect(new Set(letters.map(shapeOf)).size).toBe(letters.length);
    expect(letters.map((letter) => shapeOf(letter.normalize('NFD')))).toEqual(letters.map(shapeOf));
    expect(shapeOf('“it’s…”')).toBe(shapeOf('"it\'s..."'));
    for (const rows of Object.values(CHARACTERS))
      expect(new Set(rows.split(' ').map(({ length }) => length)).size).toBe(1);
  });

  it('warns of characters that the font lacks, and of lines that do not fit', () => {
    const [{ message }] = drawCaption(new Uint8Array(7680), { video: HGR }, { caption: '猫 <b>&\u001b 猫' });
    expect(message).toContain('"猫 \\u001b"');
    expect(captioned('a\n'.repeat(30)).codes).toEqual(['caption-cut']);
    expect(captioned('word '.repeat(99)).codes).toEqual([]);
  });

  it('wraps between words, evenly, and at line breaks', () => {
    const widths = (text: string, width: number) => typeset(text, width).lines.map((line) => line.width);
    expect(widths('HH HH HH HH', 40)).toEqual([22, 22]);
    expect(widths('HH\r\n\nHHHHH', 20)).toEqual([9, -1, 19, 4]);
  });

  it('keeps every line within its width, whatever the text', () => {
    const texts = fc.string({
      unit: fc.oneof(fc.constantFrom(...'aW æ\n\u0301\u0323'), fc.string({ unit: 'binary', maxLength: 1 })),
      size: 'medium',
    });
    const property = fc.property(texts, fc.integer({ min: 38, max: 138 }), (text, width) => {
      const { lines, lineHeight } = typeset(text, width);
      return lines.every(
        (line) =>
          line.width <= width && line.ink.every(([x, y]) => x >= 0 && x < line.width && y >= 0 && y < lineHeight),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
