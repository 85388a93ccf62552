import { describe, expect, it } from 'vitest';
import { scorerFor } from '../../../src/core/score/score.js';
import { BLACK, paint, WHITE } from '../pictures.js';

const [WIDTH, HEIGHT] = [80, 16];

function score(sourceAt, shownAt) {
  const colours = Array.from({ length: WIDTH * HEIGHT }, (_, at) => shownAt(at % WIDTH, Math.floor(at / WIDTH)));
  return scorerFor(paint(HEIGHT, sourceAt, WIDTH))({
    width: WIDTH,
    height: HEIGHT,
    rgb: Uint8Array.from(colours.flat()),
  });
}

describe('the score', () => {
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
