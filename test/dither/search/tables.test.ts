import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitAt } from '../../../src/apple2/screen/dots.js';
import { aimAt, opponentOf, paintLight } from '../../../src/dither/colours/aim.js';
import { RUN_IN, survey, windowOf } from '../../../src/dither/colours/survey.js';
import { colourTables, TABLE_WHITE } from '../../../src/dither/colours/tables.js';
import { targetOf } from '../pictures.js';

const COLUMNS = 6;
const TARGETS = ['hgr', 'dhgr'].flatMap((video) =>
  ['ntsc', 'applewin', 'mame', 'rgb', 'mono'].map((display) => ({ video, display })),
);

/** The table's four numbers for a sample, looked up as kernel/assembly/tables.ts describes. */
function lookUp(row, x, aim) {
  const { bits, reach, delayBits } = windowOf(aim.video);
  const { shown, historyBits, phases } = colourTables(aim, reach);
  const newest = x + reach;
  const column = Math.floor(newest / 7);
  let history = 0;
  for (let back = bits - 1; back > 0; back--)
    history = (history << 1) | (newest >= back ? bitAt(row, newest - back) : 0);
  if (delayBits) history = (history << 2) | ((row[column - 1] >> 7) << 1) | (row[column] >> 7);
  const at = 8 * (((newest % phases) << historyBits) | history) + bitAt(row, newest);
  return [0, 2, 4, 6].map((lane) => shown[at + lane] / TABLE_WHITE);
}

it.each(TARGETS)('the search sees what the $display display shows in $video', (changes) => {
  const aim = aimAt(targetOf(changes));
  const dots = aim.video.dotsPerByte / 7;
  const channels = changes.display === 'mono' ? [0] : [0, 1, 2];
  const property = fc.property(fc.uint8Array({ minLength: COLUMNS, maxLength: COLUMNS }), (row) => {
    const light = paintLight(row, aim);
    const count = 7 * (COLUMNS - 1);
    let squares = 0;
    for (let x = 0; x < count; x++) {
      const [left, right] = [x * dots, (x + 1) * dots - 1].map((dot) => opponentOf(light, 3 * dot));
      const seen = lookUp(row, x, aim);
      for (const channel of channels) squares += (seen[channel] - (left[channel] + right[channel]) / 2) ** 2;
    }
    // Only the composite displays reach past the window. The tables are 16-bit.
    expect(Math.sqrt(squares / count)).toBeLessThan({ ntsc: 0.06, applewin: 0.12 }[changes.display] ?? 1e-4);
  });
  fc.assert(property, { seed: 1 });
});

it.each(['hgr', 'dhgr'])('the survey of %s meets every pattern in every phase', (video) => {
  const aim = aimAt(targetOf({ video }));
  const { bits, delayBits, phases } = windowOf(aim.video);
  expect(new Set(survey(aim).keys.subarray(RUN_IN)).size).toBe(phases << (bits + delayBits));
});

it('there is penalty where displays disagree about a hue, and none on one display or in white', () => {
  const penalty = (bytes, broadFor) => lookUp(Uint8Array.of(...bytes, ...bytes), 8, aimAt(targetOf(), broadFor))[3];
  expect(penalty([0xaa, 0xd5], 'search')).toBeGreaterThan(0.0005);
  expect([penalty([0xaa, 0xd5]), penalty([0x7f, 0x7f], 'search')].map(Math.abs)).toEqual([0, 0]);
});
