import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { convert, meanLight, paint, rowsOf, samplePicture, targetOf } from '../pictures.js';

const strip = rowsOf(await samplePicture(), 30, 96);
const judge = judgeFor(strip);

describe.each(['hgr', 'dhgr'])('the best quality in %s', (video) => {
  it('has less colour error than balanced, and loses next to nothing for it', () => {
    const [balanced, best] = ['balanced', 'best'].map((quality) =>
      judge(convert('viterbi', strip, { video, tuning: { quality } }).shown),
    );
    expect(best.colour).toBeLessThan({ hgr: 0.96, dhgr: 0.995 }[video] * balanced.colour);
    expect(best.detail).toBeGreaterThan(balanced.detail - 0.01);
    expect(best.speckle).toBeLessThan(1.02 * balanced.speckle);
  });
});

it.each(['balanced', 'best'])("a shadow's dots do not gather at the ends of bytes, at %s", (quality) => {
  const shadow = paint(96, (dot, y) => [30 + (dot >> 4), 28 + (dot >> 4) + (y >> 4), 12]);
  const dots = drawRows(
    convert('viterbi', shadow, { tuning: { quality, beamWidth: 32 } }).rows,
    targetOf({ display: 'mono' }),
  );
  const atPlace = (place) =>
    Array.from(
      { length: 40 },
      (_, column) => meanLight(dots, { left: 14 * column + place, right: 14 * column + place + 1 })[0],
    ).reduce((a, b) => a + b) / 40;
  expect(meanLight(dots)[0]).toBeGreaterThan(0.005);
  expect(atPlace(13)).toBeLessThan(2 * meanLight(dots)[0]);
});
