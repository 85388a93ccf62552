import { describe, expect, it } from 'vitest';
import { ALGORITHMS } from '../../../src/core/dither/algorithms.js';
import { scorerFor } from '../../../src/core/score/score.js';
import { convert, samplePicture } from '../pictures.js';

/** The worst score allowed on the sample photo: a little above what each reaches. Lower them as it improves. */
const LIMITS = [
  { name: 'viterbi', quality: 'fast', hgr: 4.65, dhgr: 2.7 },
  { name: 'viterbi', quality: 'balanced', hgr: 4.4, dhgr: 2.55 },
  { name: 'viterbi', quality: 'best', hgr: 4.3, dhgr: 2.45 },
  { name: 'structure-aware', hgr: 5.35, dhgr: 3.15 },
  { name: 'greedy', hgr: 5.7, dhgr: 3.9 },
  { name: 'hybrid', hgr: 5.3, dhgr: 3.55 },
  { name: 'viterbi-byte', hgr: 5, dhgr: 3.4 },
  { name: 'nearest-neighbor', hgr: 16.35, dhgr: 12.9 },
  { name: 'two-pass', hgr: 5.45, dhgr: 3.65 },
  { name: 'buckels', hgr: 6.15 },
  { name: 'ordered', hgr: 8.7, dhgr: 8.3 },
  { name: 'threshold', hgr: 30.1, dhgr: 29.6 },
  { name: 'pixel-art', hgr: 43.5 },
];

const sample = await samplePicture();
const score = scorerFor(sample);

it('every algorithm has a limit', () => {
  expect(new Set(LIMITS.map(({ name }) => name))).toEqual(new Set(Object.keys(ALGORITHMS)));
});

describe.each(LIMITS.map((row) => ({ quality: 'balanced', ...row })))(
  '$name, $quality',
  ({ name, quality, ...limits }) => {
    it.each(ALGORITHMS[name].videos)('keeps its quality in %s', (video) => {
      expect(score(convert(name, sample, { video, tuning: { quality } }).shown)).toBeLessThan(limits[video]);
    });
  },
);
