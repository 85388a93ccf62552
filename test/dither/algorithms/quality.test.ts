import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../../bench/quality/judge.js';
import { drawRows } from '../../../src/apple2/display/displays.js';
import { ALGORITHMS } from '../../../src/dither/algorithms/algorithms.js';
import { convert, samplePicture, targetOf } from '../pictures.js';

/** The worst colour allowed on the sample photo, with viterbi in its faithful style: a little above what each reaches. Lower them as it improves. */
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
const judge = judgeFor(sample);

it('every algorithm has a limit', () => {
  expect(new Set(LIMITS.map(({ name }) => name))).toEqual(new Set(Object.keys(ALGORITHMS)));
});

describe.each(LIMITS.map((row) => ({ quality: 'balanced', ...row })))(
  '$name, $quality',
  ({ name, quality, ...limits }) => {
    it.each(Object.keys(limits))('keeps its quality in %s', (video) => {
      const { shown } = convert(name, sample, { video, tuning: { quality, style: 'faithful' } });
      expect(judge(shown).colour).toBeLessThan(limits[video]);
    });
  },
);

/** The default style: the worst colour on each monitor, then the least detail and the most speckle on its own. */
const PHOTO_LIMITS = [
  {
    video: 'hgr',
    display: 'ntsc',
    quality: 'fast',
    colour: { ntsc: 8.45, applewin: 8.9, mame: 11.85 },
    detail: 0.785,
    speckle: 10.35,
  },
  {
    video: 'hgr',
    display: 'ntsc',
    quality: 'balanced',
    colour: { ntsc: 8.4, applewin: 8.85, mame: 11.8 },
    detail: 0.79,
    speckle: 10,
  },
  { video: 'hgr', display: 'applewin', quality: 'balanced', colour: { applewin: 6.25 }, detail: 0.79, speckle: 8.3 },
  { video: 'hgr', display: 'mame', quality: 'balanced', colour: { mame: 7.6 }, detail: 0.79, speckle: 11.65 },
  {
    video: 'dhgr',
    display: 'ntsc',
    quality: 'balanced',
    colour: { ntsc: 5.4, applewin: 6.85, mame: 7 },
    detail: 0.875,
    speckle: 9.1,
  },
];

it.each(PHOTO_LIMITS)('a $quality photo in $video for $display keeps its colour, detail and calm', (limits) => {
  const { video, display, quality } = limits;
  const { rows, shown } = convert('viterbi', sample, { video, display, tuning: { quality } });
  for (const [monitor, colour] of Object.entries(limits.colour))
    expect(judge(drawRows(rows, targetOf({ video, display: monitor }))).colour, monitor).toBeLessThan(colour);
  expect(judge(shown).detail).toBeGreaterThan(limits.detail);
  expect(judge(shown).speckle).toBeLessThan(limits.speckle);
});
