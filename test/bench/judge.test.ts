import { describe, expect, it } from 'vitest';
import { judgeFor, quickJudgeFor } from '../../bench/quality/judge.js';
import { BLACK, convert, paint, rowsOf, samplePicture, WHITE } from '../dither/pictures.js';

const [WIDTH, HEIGHT] = [80, 16];

function judge(sourceAt, shownAt) {
  const colours = Array.from({ length: WIDTH * HEIGHT }, (_, at) => shownAt(at % WIDTH, Math.floor(at / WIDTH)));
  return judgeFor(paint(HEIGHT, sourceAt, WIDTH))({
    width: WIDTH,
    height: HEIGHT,
    rgb: Uint8Array.from(colours.flat()),
  });
}

const score = (sourceAt, shownAt) => judge(sourceAt, shownAt).colour;

describe('the colour figure', () => {
  // The published CIELAB coordinates of these sRGB colours.
  it.each([
    [WHITE, [100, 0, 0]],
    [
      [255, 0, 0],
      [53.24, 80.09, 67.2],
    ],
    [
      [0, 0, 255],
      [32.3, 79.19, -107.86],
    ],
  ])('is the CIELAB distance between flat %j and black', (colour, lab) => {
    expect(
      score(
        () => colour,
        () => BLACK,
      ),
    ).toBeCloseTo(Math.hypot(...lab), 1);
  });

  it('mixes fine patterns in linear light', () => {
    const checks = (dot, y) => ((dot + y) & 1 ? WHITE : BLACK);
    expect(score(() => [188, 188, 188], checks)).toBeLessThan(0.5);
    expect(score(() => [128, 128, 128], checks)).toBeGreaterThan(20);
  });

  it('forgives a shift of up to four dots', () => {
    const bar = (left) => (dot) => (dot >= left && dot < left + 6 ? WHITE : BLACK);
    expect(score(bar(36), bar(40))).toBeLessThan(0.001);
    expect(score(bar(36), bar(42))).toBeGreaterThan(1);
  });
});

describe('close up', () => {
  const bars = (dark, light) => (dot) => (dot % 12 < 6 ? dark : light);

  it('detail is whether features are there, not how strong they are', () => {
    expect(judge(bars(BLACK, WHITE), bars(BLACK, WHITE)).detail).toBeCloseTo(1, 3);
    expect(judge(bars(BLACK, WHITE), bars([100, 100, 100], [140, 140, 140])).detail).toBeGreaterThan(0.9);
    expect(Math.abs(judge(bars(BLACK, WHITE), (_, y) => (y % 6 < 3 ? BLACK : WHITE)).detail)).toBeLessThan(0.05);
  });

  it('speckle is fine colour that the source does not have', () => {
    const confetti = bars([255, 0, 255], [0, 160, 0]);
    expect(judge(() => [128, 128, 128], confetti).speckle).toBeGreaterThan(30);
    expect(judge(confetti, confetti).speckle).toBeLessThan(0.01);
    expect(judge(() => [128, 128, 128], bars(BLACK, WHITE)).speckle).toBeLessThan(0.05);
  });
});

it("the tuner's quick figures are within 3% of the true ones", async () => {
  const strip = rowsOf(await samplePicture(), 40, 64);
  const { shown } = convert('viterbi', strip);
  const [quick, exact] = [quickJudgeFor, judgeFor].map((judgeOf) => judgeOf(strip)(shown));
  for (const figure of Object.keys(exact)) expect(Math.abs(quick[figure] / exact[figure] - 1)).toBeLessThan(0.03);
});
