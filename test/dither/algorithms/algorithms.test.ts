import { describe, expect, it } from 'vitest';
import { DISPLAYS } from '../../../src/apple2/display/displays.js';
import { PALETTES } from '../../../src/apple2/display/palettes.js';
import { bytesPerRow } from '../../../src/apple2/screen/memory.js';
import { ALGORITHMS, resolveTuning } from '../../../src/dither/algorithms/algorithms.js';
import {
  BLACK,
  colourIn,
  convert,
  meanLight,
  paint,
  rowsOf,
  SOLIDS,
  samplePicture,
  targetOf,
  WHITE,
} from '../pictures.js';

const strip = rowsOf(await samplePicture(), 60, 12);
const NAMES = Object.keys(ALGORITHMS);
const OTHER_SETTINGS = {
  style: 'faithful',
  detail: 2,
  quality: 'fast',
  beamWidth: 256,
  kernel: 'jarvis',
  strength: 0.4,
  matrixSize: 2,
  threshold: 60,
};
const GREY = [150, 150, 150];

it('every algorithm gives its own picture', () => {
  expect(new Set(NAMES.map((name) => convert(name, strip).rows.join())).size).toBe(NAMES.length);
});

describe.each(NAMES)('%s', (name) => {
  const { reads, suits } = ALGORITHMS[name];
  const videos = ['hgr', 'dhgr'].filter((video) => suits(targetOf({ video }).video));
  const targets = videos.flatMap((video) => Object.keys(DISPLAYS).map((display) => ({ video, display })));

  it('reads exactly the settings that it lists', () => {
    const picture = rowsOf(strip, 0, 5);
    const usual = convert(name, picture).rows.join();
    const matters = ([setting, value]) =>
      convert(name, picture, { tuning: { [setting]: value } }).rows.join() !== usual;
    expect(
      Object.entries(OTHER_SETTINGS)
        .filter(matters)
        .map(([setting]) => setting)
        .sort(),
      // The pipeline applies `tone` before any algorithm sees the picture, and the tests of hard pictures cover it.
    ).toEqual(reads.filter((setting) => setting !== 'tone').sort());
  });

  it('changes nothing when settled twice', () => {
    for (const target of targets.map(targetOf)) {
      const settled = resolveTuning(name, { beamWidth: 201, matrixSize: 5 }, target);
      expect(resolveTuning(name, settled, target)).toEqual(settled);
    }
  });

  it.each(Object.entries(SOLIDS))('gives solid %s its canonical bytes', (hue, { colour, bytes }) => {
    const expected = Uint8Array.from({ length: 3 * 40 }, (_, at) => bytes[at & 1]);
    const drawn = PALETTES.tohgr[hue] ?? colour;
    expect(
      convert(
        name,
        paint(3, () => colour),
      ).rows,
    ).toEqual(expected);
    expect(
      convert(
        name,
        paint(3, () => drawn),
      ).rows,
    ).toEqual(expected);
    expect(
      convert(
        name,
        paint(3, () => drawn),
        { display: 'rgb', palette: 'tohgr' },
      ).rows,
    ).toEqual(expected);
  });

  it.each(targets)('keeps bars round a photo clean in $video on $display', (target) => {
    for (const [bar, bits] of [
      [BLACK, 0],
      [WHITE, 0x7f],
    ]) {
      const picture = paint(10, () => bar);
      for (let y = 2; y < 7; y++)
        picture.rgba.set(strip.rgba.subarray((y * 560 + 120) * 4, (y * 560 + 440) * 4), (y * 560 + 120) * 4);
      const { rows } = convert(name, picture, target);
      const stride = bytesPerRow(targetOf(target).video);
      expect(rows).toHaveLength(10 * stride);
      const isBar = (at) =>
        at < 2 * stride || at >= 7 * stride || (at % stride) * 5 < stride || (at % stride) * 5 >= 4 * stride;
      expect(new Set(rows.filter((_, at) => isBar(at)).map((byte) => byte & 0x7f))).toEqual(new Set([bits]));
    }
  });

  it('reports progress, and stops when that throws', () => {
    const fractions = [];
    const picture = paint(192, () => BLACK);
    convert(name, picture, { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.length).toBeGreaterThan(1);
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    const onProgress = () => {
      throw new Error('cancelled');
    };
    expect(() => convert(name, picture, { onProgress })).toThrow('cancelled');
  });
});

describe.each(NAMES.filter((name) => ALGORITHMS[name].reads.includes('kernel')))('%s, diffusing', (name) => {
  it.each([[[255, 255, 0]], [[255, 0, 0]], [[0, 0, 255]]])('does not smear %j into the rows below', (colour) => {
    const { shown } = convert(
      name,
      paint(28, (_, y) => (y < 20 ? colour : GREY)),
    );
    const [below, later] = [
      meanLight(shown, { top: 21, bottom: 25 }),
      meanLight(
        convert(
          name,
          paint(8, () => GREY),
        ).shown,
      ),
    ];
    for (const channel of [0, 1, 2]) expect(Math.abs(below[channel] - later[channel])).toBeLessThan(0.06);
  });

  it('scales a custom kernel down to a sum of 1, but not up', () => {
    const withWeight = (weight) => [
      { dx: 1, dy: 0, weight },
      { dx: 0, dy: 1, weight },
    ];
    const [named, large, small] = ['2d', withWeight(4096), withWeight(0.25)].map(
      (kernel) => convert(name, strip, { tuning: { kernel } }).rows,
    );
    expect(large).toEqual(named);
    expect(small).toEqual(convert(name, strip, { tuning: { kernel: '2d', strength: 0.5 } }).rows);
  });

  it('keeps the tone with the furthest taps', () => {
    const kernel = [
      { dx: 8, dy: 0, weight: 1 },
      { dx: -8, dy: 4, weight: 1 },
      { dx: 8, dy: 1, weight: 1 },
    ];
    const [, green] = meanLight(
      convert(
        name,
        paint(16, () => GREY),
        { tuning: { kernel } },
      ).shown,
    );
    expect(green).toBeCloseTo(0.305, 1);
  });
});

describe.each(['greedy', 'hybrid', 'viterbi-byte', 'two-pass', 'buckels', 'nearest-neighbor'])(
  '%s, in monochrome',
  (name) => {
    it('moves an edge by half a pixel', () => {
      const colourAt = (dot) => (dot >= 33 && dot < 65 ? WHITE : BLACK);
      const { shown } = convert(name, paint(1, colourAt), { display: 'mono' });
      expect([32, 33, 64, 65].map((dot) => colourIn(shown, dot, 0))).toEqual([32, 33, 64, 65].map(colourAt));
    });

    it('aims at brightness alone, whatever the phosphor', () => {
      const [mono, amber] = ['mono', 'amber'].map((display) => convert(name, strip, { display }).rows);
      expect(amber).toEqual(mono);
    });
  },
);

describe('ordered', () => {
  it('rounds the matrix up to a power of two', () => {
    const sizes = [2, 3, 4, 5, 8, 9, 16].map(
      (matrixSize) => resolveTuning('ordered', { matrixSize }, targetOf()).matrixSize,
    );
    expect(sizes).toEqual([2, 4, 4, 8, 8, 16, 16]);
  });

  it('changes only the bytes whose part of the picture changed', () => {
    const frame = (patch) =>
      paint(8, (dot, y) => (dot >= 140 && dot < 154 && y === 3 ? patch : [dot >> 2, 140, 30 * y]));
    const [before, after] = [GREY, WHITE].map((patch) => convert('ordered', frame(patch)).rows);
    expect([...before.keys()].filter((at) => before[at] !== after[at])).toEqual([3 * 40 + 10]);
  });

  it.each(['ntsc', 'rgb', 'mono'])('keeps the tone of grey on %s', (display) => {
    const [, green] = meanLight(
      convert(
        'ordered',
        paint(24, () => GREY),
        { display },
      ).shown,
    );
    expect(green).toBeCloseTo(0.305, 1);
  });
});

it.each([0, 1, 77, 128, 255])('threshold %i lights the pixels that are at least that bright', (threshold) => {
  const levelAt = (pixel) => Math.min(255, pixel);
  const { rows } = convert(
    'threshold',
    paint(1, (dot) => Array(3).fill(levelAt(dot >> 1))),
    { tuning: { threshold } },
  );
  const pixels = Array.from({ length: 280 }, (_, x) => x);
  expect(pixels.filter((x) => (rows[Math.floor(x / 7)] >> (x % 7)) & 1)).toEqual(pixels.slice(threshold));
});
