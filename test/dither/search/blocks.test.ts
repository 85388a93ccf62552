import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { DISPLAYS, drawRows } from '../../../src/apple2/display/displays.js';
import { BLACK, colourIn, convert, paint, rowsOf, samplePicture, targetOf, WHITE } from '../pictures.js';

const strip = rowsOf(await samplePicture(), 32, 64);

describe.each(['lores', 'dlores'])('%s', (video) => {
  const columns = 40 * targetOf({ video }).video.banks;

  it.each(['ntsc', 'applewin', 'mame', 'rgb'])('finds the blocks that a picture of a %s screen shows', (display) => {
    const target = targetOf({ video, display });
    const findsAgain = (rows) => {
      const drawn = drawRows(rows, target);
      const picture = paint(8, (dot, y) => colourIn(drawn, Math.min(559, dot + (DISPLAYS[display].lag ?? 0)), y));
      const { shown } = convert('nearest-neighbor', picture, { video, display });
      // Two blocks may look alike, as the greys do.
      expect(judgeFor(picture)(shown).colour).toBeLessThan(5);
    };
    fc.assert(fc.property(fc.uint8Array({ minLength: columns, maxLength: columns }), findsAgain), {
      seed: 1,
      numRuns: 5,
    });
  });

  it.each(
    ['ntsc', 'mame', 'amber'].flatMap((display) =>
      ['photo', 'graphic', 'faithful'].map((style) => ({ display, style })),
    ),
  )('keeps bars beside a photo clean in the $style style on $display', ({ display, style }) => {
    for (const [bar, byte] of [
      [BLACK, 0x00],
      [WHITE, 0xff],
    ]) {
      const picture = paint(24, () => bar);
      for (let y = 8; y < 16; y++)
        picture.rgba.set(strip.rgba.subarray((y * 560 + 140) * 4, (y * 560 + 420) * 4), (y * 560 + 140) * 4);
      const { rows } = convert('viterbi', picture, { video, display, tuning: { style } });
      const isBar = (at) => at < columns || at >= 2 * columns || Math.abs((at % columns) / columns - 0.5) > 0.27;
      expect([rows.length, ...new Set(rows.filter((_, at) => isBar(at)))]).toEqual([3 * columns, byte]);
    }
  });

  it('passes error on as strongly as it is told to', () => {
    const rowsAt = (strength) => convert('viterbi', strip, { video, tuning: { style: 'faithful', strength } }).rows;
    expect(rowsAt(0)).toEqual(convert('nearest-neighbor', strip, { video }).rows);
    expect(rowsAt(1)).not.toEqual(rowsAt(0));
  });
});
