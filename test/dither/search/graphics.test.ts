import { describe, expect, it } from 'vitest';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { LINEAR_OF_BYTE } from '../../../src/basics/srgb.js';
import { QUALITIES } from '../../../src/dither/algorithm.js';
import { BLACK, colourIn, convert, meanLight, paint, targetOf, WHITE } from '../pictures.js';

const FAITHFUL = { tuning: { style: 'faithful' } };
const YELLOW = [255, 255, 0];
const RED = [255, 0, 0];
const BLUE = [0, 0, 255];
const grey = (level) => [level, level, level];
const luminance = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

const GLYPHS = [
  '#...#..###..####..####..#####.#...#.',
  '#...#.#...#.#...#.#...#.#.....#...#.',
  '#...#.#.....#...#.#...#.#......#.#..',
  '#####.#.###.####..#...#.####....#...',
  '#...#.#...#.#.#...#...#.#......#.#..',
  '#...#.#...#.#..#..#...#.#.....#...#.',
  '#...#..###..#...#.####..#####.#...#.',
  '....................................',
];
/** Strokes three dots wide and two rows tall, which line up with neither pixels nor bytes. */
const isInk = (dot, y) => GLYPHS[(y >> 1) % 8][Math.floor(dot / 3) % 36] === '#';

/** The share of dots that are nearer in lightness to the paper where there should be ink, or the other way round. */
function misreadShare(name, ink, paper, settings) {
  const { shown } = convert(
    name,
    paint(32, (dot, y) => (isInk(dot, y) ? ink : paper)),
    settings,
  );
  const lightness = (colour) => Math.sqrt(luminance(colour.map((byte) => LINEAR_OF_BYTE[byte])));
  let misread = 0;
  for (let y = 0; y < shown.height; y++) {
    for (let dot = 0; dot < shown.width; dot++) {
      const seen = lightness(colourIn(shown, dot, y));
      if (Math.abs(seen - lightness(ink)) < Math.abs(seen - lightness(paper)) !== isInk(dot, y)) misread++;
    }
  }
  return misread / (shown.width * shown.height);
}

describe.each(
  ['hgr', 'dhgr'].flatMap((video) => QUALITIES.map((quality) => ({ video, tuning: { quality, style: 'faithful' } }))),
)('faithful, $video, $tuning.quality', (settings) => {
  const shownOf = (height, colourAt) => convert('viterbi', paint(height, colourAt), settings).shown;

  it.each([[YELLOW], [RED], [BLUE]])('%j does not tint the grey beneath it', (colour) => {
    const shown = shownOf(43, (_, y) => (y < 40 ? colour : grey(150)));
    for (let top = 40; top < 43; top++) {
      const light = meanLight(shown, { top, bottom: top + 1 });
      expect(Math.max(...light) - Math.min(...light)).toBeLessThan(0.07);
    }
  });

  it('colours out of reach keep their hue', () => {
    const [yellow, red, blue] = [YELLOW, RED, BLUE].map((colour) => meanLight(shownOf(32, () => colour)));
    expect(Math.min(yellow[0], yellow[1])).toBeGreaterThan(Math.max(0.48, 3 * yellow[2]));
    expect(red[0]).toBeGreaterThan(5 * Math.max(red[1], red[2]));
    expect(blue[2]).toBeGreaterThan(3 * Math.max(blue[0], blue[1]));
  });

  it('a ramp keeps its tone, with no band and no tint', () => {
    const shown = shownOf(64, (dot) => grey(Math.round((dot * 255) / 559)));
    for (let left = 140; left < 532; left += 14) {
      const wanted = Math.sqrt(LINEAR_OF_BYTE[Math.round(((left + 7) * 255) / 559)]);
      for (const light of meanLight(shown, { left, right: left + 14, top: 8 }))
        expect(Math.abs(Math.sqrt(light) - wanted)).toBeLessThan(0.04);
    }
  });

  it('the dots of a dark tone line up in neither columns nor rows', () => {
    const { rows } = convert(
      'viterbi',
      paint(192, () => [50, 42, 20]),
      settings,
    );
    const dots = drawRows(rows, targetOf({ video: settings.video, display: 'mono' }));
    const [mean] = meanLight(dots);
    for (let left = 8; left < 552; left += 2)
      expect(meanLight(dots, { left, right: left + 2 })[0]).toBeLessThan(4 * mean);
    for (let top = 16; top < 192; top++) expect(meanLight(dots, { top, bottom: top + 1 })[0]).toBeLessThan(2.5 * mean);
  });

  // Even a plain threshold misreads 14% of the dots in HGR, whose pixels are too coarse for these strokes.
  it('black on white and white on black are legible', () => {
    expect(misreadShare('viterbi', BLACK, WHITE, settings)).toBeLessThan(0.16);
    expect(misreadShare('viterbi', WHITE, BLACK, settings)).toBeLessThan(0.13);
  });
});

describe('structure-aware', () => {
  it('makes coloured text more legible than the faithful style does', () => {
    const [plain, aware] = ['viterbi', 'structure-aware'].map((name) =>
      misreadShare(name, [60, 40, 40], [230, 220, 190], FAITHFUL),
    );
    expect(aware).toBeLessThan(0.75 * plain);
  });

  it('leaves fewer dark specks in a light fill', () => {
    const [plain, aware] = ['viterbi', 'structure-aware'].map((name) => {
      const { rgb } = convert(
        name,
        paint(64, () => [143, 208, 245]),
        FAITHFUL,
      ).shown;
      return rgb.filter((_, at) => at % 3 === 0 && luminance(rgb.subarray(at, at + 3)) < 100).length;
    });
    expect(aware).toBeLessThan(0.5 * plain);
  });
});

describe.each(['hgr', 'dhgr'].flatMap((video) => ['photo', 'graphic'].map((style) => ({ video, tuning: { style } }))))(
  '$tuning.style, $video',
  (settings) => {
    it('black on white and white on black are legible', () => {
      expect(misreadShare('viterbi', BLACK, WHITE, settings)).toBeLessThan(0.16);
      expect(misreadShare('viterbi', WHITE, BLACK, settings)).toBeLessThan(0.13);
    });

    it.each([[YELLOW], [RED], [BLUE]])('%j does not tint the grey beneath it', (colour) => {
      const [under, alone] = [colour, grey(150)].map(
        (above) =>
          convert(
            'viterbi',
            paint(48, (_, y) => (y < 40 ? above : grey(150))),
            settings,
          ).shown,
      );
      expect(meanLight(under, { top: 40 })).toEqual(meanLight(alone, { top: 40 }));
    });

    it('a ramp climbs steadily, near its tone and with little tint', () => {
      const { shown } = convert(
        'viterbi',
        paint(64, (dot) => grey(Math.round((dot * 255) / 559))),
        settings,
      );
      let before = 0;
      for (let left = 140; left < 532; left += 28) {
        const wanted = Math.sqrt(LINEAR_OF_BYTE[Math.round(((left + 14) * 255) / 559)]);
        const light = meanLight(shown, { left, right: left + 28, top: 8 });
        expect(Math.max(...light.map((channel) => Math.abs(Math.sqrt(channel) - wanted)))).toBeLessThan(0.09);
        expect(luminance(light)).toBeGreaterThan(before);
        before = luminance(light);
      }
    });
  },
);
