import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { linearToSrgb } from '../../../src/basics/srgb.js';
import { findFlats } from '../../../src/dither/prepare/flats.js';
import { chooseStyle } from '../../../src/dither/prepare/style.js';
import { BLACK, colourIn, convert, meanLight, paint, rowsOf, samplePicture, targetOf, WHITE } from '../pictures.js';

const sample = await samplePicture();
const SKY = [112, 209, 254];
const FACE = [255, 217, 15];
const grey = (level) => [level, level, level];
const lightness = ([red, green, blue]) => {
  const luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
  return luminance > 0.008856 ? 116 * Math.cbrt(luminance) - 16 : 903.3 * luminance;
};
/** From -0.5 to 0.5, and the same each time. */
const noise = (dot, y) => ((Math.sin(dot * 12.9898 + y * 78.233) * 43758.5453) % 1) / 2;

/** A face with an outline, on a sky. */
function cartoonAt(dot, y) {
  const distance = Math.hypot(dot - 280, 2 * (y - 48));
  return distance < 70 ? FACE : distance < 74 ? BLACK : SKY;
}

/** The photo, with `colourAt` painted over it wherever that gives a colour. */
function overPhoto(colourAt) {
  const picture = paint(192, (dot, y) => colourAt(dot, y) ?? [0, 0, 0, 0]);
  return { ...picture, rgba: picture.rgba.map((light, at) => (picture.rgba[at | 3] ? light : sample.rgba[at])) };
}

/** How many dots of a box differ from those one tile further on, across or down. */
function irregularDots({ rows }, video, { left = 14, right = 546, top = 0, bottom }) {
  const dots = drawRows(rows, targetOf({ video, display: 'mono' }));
  const isLit = (dot, y) => dots.rgb[3 * (y * 560 + dot)];
  let count = 0;
  for (let y = top; y < bottom - 8; y++) {
    for (let dot = left; dot < right - 16; dot++)
      count += Number(isLit(dot, y) !== isLit(dot + 16, y) || isLit(dot, y) !== isLit(dot, y + 8));
  }
  return count;
}

describe('auto', () => {
  it('takes a photo for a photo, between bars and with a caption too', () => {
    const captioned = overPhoto((dot, y) => (y < 40 ? (y % 12 < 8 && dot % 9 < 3 ? BLACK : WHITE) : undefined));
    const small = overPhoto((dot, y) => (Math.abs(dot - 280) > 90 || y > 100 ? BLACK : undefined));
    expect([sample, captioned, small].map(chooseStyle)).toEqual(['photo', 'photo', 'photo']);
  });

  it('takes a cartoon for a graphic, after JPEG too', async () => {
    const rgb = Uint8Array.from(
      { length: 560 * 192 * 3 },
      (_, at) => cartoonAt(Math.floor(at / 3) % 560, Math.floor(at / 3360))[at % 3],
    );
    const jpeg = await sharp(rgb, { raw: { width: 560, height: 192, channels: 3 } })
      .jpeg({ quality: 75 })
      .toBuffer();
    const decoded = { width: 560, rgb: await sharp(jpeg).raw().toBuffer() };
    const pictures = [paint(96, cartoonAt), paint(96, (dot, y) => colourIn(decoded, dot, 2 * y))];
    expect(pictures.map(chooseStyle)).toEqual(['graphic', 'graphic']);
  });

  it('gives the bytes of the style that it chose', () => {
    for (const picture of [rowsOf(sample, 60, 24), paint(96, cartoonAt)])
      expect(convert('viterbi', picture).rows).toEqual(
        convert('viterbi', picture, { tuning: { style: chooseStyle(picture) } }).rows,
      );
  });
});

it.each([0.1, 0.4, 1, 3])('a gradient of %d steps a dot is no flat, across or down', (slope) => {
  const colourAt = (place) => [60, 120, 40 + (Math.round(place * slope) % 200)];
  expect(
    [paint(96, colourAt), paint(96, (_, y) => colourAt(2 * y))].flatMap((picture) => findFlats(picture).flats),
  ).toEqual([]);
});

describe.each(['hgr', 'dhgr'])('flats in %s', (video) => {
  it('are one regular pattern, whatever the colour and the display', () => {
    const colours = fc.array(fc.integer({ min: 0, max: 255 }), { minLength: 3, maxLength: 3 });
    const isRegular = (colour, display) => {
      const converted = convert(
        'viterbi',
        paint(24, () => colour),
        { video, display },
      );
      expect(irregularDots(converted, video, { bottom: 24 })).toBe(0);
    };
    fc.assert(fc.property(colours, fc.constantFrom('ntsc', 'mame', 'green'), isRegular), { seed: 1, numRuns: 30 });
  });

  it('stay regular inside a photo, where the faithful style would dither them', () => {
    const box = { left: 320, right: 520, top: 20, bottom: 70 };
    const picture = overPhoto((dot, y) => (dot >= 300 && dot < 540 && y >= 20 && y < 70 ? [60, 154, 60] : undefined));
    expect(chooseStyle(picture)).toBe('photo');
    expect(irregularDots(convert('viterbi', picture, { video }), video, box)).toBe(0);
    expect(
      irregularDots(convert('viterbi', picture, { video, tuning: { style: 'faithful' } }), video, box),
    ).toBeGreaterThan(500);
  });

  it.each([[[255, 255, 0]], [FACE]])('of %j read as yellow, not lime', (colour) => {
    const { shown } = convert(
      'viterbi',
      paint(16, () => colour),
      { video },
    );
    const [red, green, blue] = meanLight(shown, { left: 16, right: 544 }).map((light) => 255 * linearToSrgb(light));
    const hue = 60 + (60 * (green - red)) / (Math.max(red, green) - blue);
    expect(hue).toBeGreaterThan(40);
    expect(hue).toBeLessThan(62);
    expect(Math.min(red, green) - blue).toBeGreaterThan(45);
    expect(red).toBeGreaterThan(205);
  });

  it('keep a solid outline between them', () => {
    const { rows } = convert('viterbi', paint(96, cartoonAt), { video });
    const dots = drawRows(rows, targetOf({ video, display: 'mono' }));
    const ring = Array.from({ length: 360 }, (_, degrees) => {
      const [dot, y] = [280 + 72 * Math.cos(degrees / 57.3), 48 + 36 * Math.sin(degrees / 57.3)].map(Math.round);
      return cartoonAt(dot, y) === BLACK && cartoonAt(dot - 1, y) === BLACK ? colourIn(dots, dot, y)[0] : 0;
    });
    expect(ring.filter(Boolean).length).toBeLessThan(10);
  });
});

describe.each(['photo', 'graphic'].flatMap((style) => ['hgr', 'dhgr'].map((video) => ({ video, tuning: { style } }))))(
  'the lift of $tuning.style in $video',
  (settings) => {
    // The grain keeps the greys from being flats.
    it.each([
      [139, 44, 0],
      [200, 90, 0],
      [200, 90, 12],
      [110, 70, 12],
      [230, 150, 12],
    ])('casts no halo between greys %i and %i with a grain of %i', (first, second, grain) => {
      const shownOf = (isFirst) =>
        convert(
          'viterbi',
          paint(96, (dot, y) => grey(Math.round((isFirst(dot, y) ? first : second) + grain * noise(dot, y)))),
          settings,
        ).shown;
      const [beside, above] = [shownOf((dot) => dot < 283), shownOf((_, y) => y < 48)];
      const gap = (shown, near, far) => Math.abs(lightness(meanLight(shown, near)) - lightness(meanLight(shown, far)));
      expect(gap(beside, { left: 271, right: 279 }, { left: 100, right: 220 })).toBeLessThan(5);
      expect(gap(beside, { left: 287, right: 295 }, { left: 340, right: 460 })).toBeLessThan(5);
      expect(gap(above, { top: 42, bottom: 46 }, { top: 12, bottom: 36 })).toBeLessThan(5);
      expect(gap(above, { top: 50, bottom: 54 }, { top: 66, bottom: 90 })).toBeLessThan(5);
    });
  },
);

it.each(['photo', 'faithful'])('more detail brings small features out further, in the %s style', (style) => {
  const strip = rowsOf(sample, 30, 64);
  const judge = judgeFor(strip);
  const [none, some, most] = [0, 0.5, 2].map(
    (detail) => judge(convert('viterbi', strip, { tuning: { style, detail } }).shown).detail,
  );
  expect(some).toBeGreaterThan(none + 0.02);
  expect(most).toBeGreaterThan(some + 0.02);
});
