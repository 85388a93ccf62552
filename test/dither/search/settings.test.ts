import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { QUALITIES } from '../../../src/dither/algorithm.js';
import { viterbi } from '../../../src/dither/algorithms/viterbi.js';
import { convert, paint, rowsOf, samplePicture, targetOf } from '../pictures.js';

const sample = await samplePicture();
const strip = rowsOf(sample, 60, 24);

describe.each(['hgr', 'dhgr'])('in %s', (video) => {
  const settled = (given) => viterbi.resolve(given, targetOf({ video })).beamWidth;

  it('beamWidth is rounded up to a power of two, from 16', () => {
    const given = [1, 16, 17, 64, 129, 256];
    expect(given.map((beamWidth) => settled({ beamWidth, quality: 'best' }))).toEqual([16, 16, 32, 64, 256, 256]);
  });

  it('each quality has more paths than the last', () => {
    const [fast, balanced, best] = QUALITIES.map((quality) => settled({ quality }));
    expect(fast).toBeLessThan(balanced);
    expect(balanced).toBeLessThan(best);
    expect(settled({})).toBe(balanced);
  });

  it('more paths give a closer picture', () => {
    const judge = judgeFor(sample);
    const [narrow, middling, wide] = [16, 32, 256].map(
      (beamWidth) =>
        judge(convert('viterbi', sample, { video, tuning: { beamWidth, style: 'faithful' } }).shown).colour,
    );
    expect(middling).toBeLessThan(narrow);
    expect(wide).toBeLessThan(middling);
  });

  it('less strength leaves less grain', () => {
    const grain = (strength) => {
      const { rgb } = convert('viterbi', sample, { video, tuning: { strength, style: 'faithful' } }).shown;
      return rgb.subarray(560 * 3).reduce((sum, below, at) => sum + Math.abs(below - rgb[at]), 0);
    };
    const grains = [0, 0.25, 0.5, 0.75, 1].map(grain);
    expect(grains).toEqual(grains.toSorted((a, b) => a - b));
    expect(grains[0]).toBeLessThan(grains[4] / 2);
  });

  it.each([1, 2, 3, 160])('a picture may be %i rows tall', (height) => {
    const grey = paint(height, () => [150, 150, 150]);
    const { rows } = convert('viterbi', grey, { video });
    const tall = convert(
      'viterbi',
      paint(192, () => [150, 150, 150]),
      { video },
    ).rows;
    expect(rows).toHaveLength(height * (video === 'hgr' ? 40 : 80));
    expect(rows).toEqual(tall.subarray(0, rows.length));
  });
});

it('a result owes nothing to earlier searches, finished or aborted', () => {
  const settings = fc.record({
    video: fc.constantFrom('hgr', 'dhgr'),
    display: fc.constantFrom('ntsc', 'applewin', 'rgb', 'amber'),
    palette: fc.constantFrom('applewin', 'munafo'),
    tuning: fc.record({
      style: fc.constantFrom('auto', 'graphic', 'faithful'),
      quality: fc.constantFrom(...QUALITIES),
      strength: fc.constantFrom(0, 0.5, 1),
    }),
  });
  const isRepeatable = (mine, other, stopAt) => {
    const before = convert('viterbi', strip, mine).rows;
    const onProgress = (fraction) => {
      if (fraction >= stopAt / 10) throw new Error('stop');
    };
    expect(() => convert('viterbi', rowsOf(sample, 100, 31), { ...other, onProgress })).toThrow('stop');
    expect(convert('viterbi', strip, mine).rows).toEqual(before);
  };
  fc.assert(fc.property(settings, settings, fc.integer({ min: 0, max: 10 }), isRepeatable), { seed: 3, numRuns: 30 });
});

it('in HGR on a monochrome monitor, an edge lands on any dot', () => {
  for (let edge = 100; edge < 114; edge++) {
    const { shown } = convert(
      'viterbi',
      paint(1, (dot) => Array(3).fill(dot < edge ? 0 : 255)),
      { display: 'mono' },
    );
    expect(shown.rgb.indexOf(255) / 3).toBe(edge);
  }
});

// Retuning the search changes these: update them with `vitest -u`. On another machine they must not change.
it('gives the same bytes everywhere', () => {
  const picture = paint(32, (dot, y) => [dot & 255, y * 8, (dot * y) % 251]);
  const digests = ['hgr', 'dhgr'].flatMap((video) =>
    ['ntsc', 'applewin', 'mame', 'rgb', 'mono'].map((display) =>
      createHash('sha256')
        .update(convert('viterbi', picture, { video, display }).rows)
        .digest('hex')
        .slice(0, 12),
    ),
  );
  expect(digests.join(' ')).toMatchInlineSnapshot(
    `"6dc79ce70c08 d76fa6bd48fb c2123921ccaf a25f0baa2c8e dc3c4d2354ed 2392c3c64ae4 308d14b169c9 d890d9df6efc 2a59cab0bb3b ca7b7eae3490"`,
  );
});
