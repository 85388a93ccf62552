import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { painterFor } from '../../../src/apple2/display/displays.js';
import { LINEAR_OF_BYTE } from '../../../src/basics/srgb.js';
import { aimAt } from '../../../src/dither/colours/aim.js';
import { windowOf } from '../../../src/dither/colours/survey.js';
import { kernel } from '../../../src/dither/kernel/kernel.js';
import { search } from '../../../src/dither/search/search.js';
import { INK } from '../../../src/dither/search/shaping.js';
import { paint, targetOf } from '../pictures.js';

const WEIGHT = [1, 0.6, 0.3];
const DARKNESS = 0.2;

/** A state holds a whole window and both of its bit 7s, so no path is dropped while it might still win. */
function exactPass({ video, display }, along, chooseRow) {
  const shaping = { ...INK, weight: WEIGHT, flare: Array(3).fill(DARKNESS), along: Array(3).fill(along) };
  const beam = { stateBits: video.hasDelay ? 7 : 9, overlap: 7, lag: display === 'mono' ? 0 : windowOf(video).reach };
  return { beam, taps: [], shapings: { textured: shaping, smooth: shaping, edge: shaping }, chooseRow };
}

function rowFound(picture, target, pass) {
  return search({ picture, onProgress: () => {} }, { aim: aimAt(target) }, [pass]).rows;
}

/** Y, X - Y and Y - Z of each screen bit's dots, or on a monochrome monitor their mean and half their difference. */
function samplesOf(lightAt, dots, { video, display }) {
  const luma = (dot) => 0.2126 * lightAt(dot, 0) + 0.7152 * lightAt(dot, 1) + 0.0722 * lightAt(dot, 2);
  const x = (dot) => (0.4124 * lightAt(dot, 0) + 0.3576 * lightAt(dot, 1) + 0.1805 * lightAt(dot, 2)) / 0.9505;
  const z = (dot) => (0.0193 * lightAt(dot, 0) + 0.1192 * lightAt(dot, 1) + 0.9505 * lightAt(dot, 2)) / 1.089;
  const step = video.hasDelay ? 2 : 1;
  const samples = [];
  for (let left = 0; left < dots; left += step) {
    const mean = (of) => (of(left) + of(left + step - 1)) / 2;
    const y = mean(luma);
    samples.push(...(display === 'mono' ? [y, luma(left) - y, 0] : [y, mean(x) - y, y - mean(z)]));
  }
  return Float32Array.from(samples);
}

function shownBy(row, target) {
  const rgb = painterFor(target)(row);
  return samplesOf((dot, channel) => LINEAR_OF_BYTE[rgb[dot * 3 + channel]], rgb.length / 3, target);
}

function costOf(shown, wanted, { display }, along) {
  let cost = 0;
  for (let channel = 0; channel < 3; channel++) {
    let error = 0;
    for (let at = 0; at < wanted.length; at += 3) {
      const light = wanted[at] + (display === 'mono' ? 0 : [0, wanted[at + 1], -wanted[at + 2]][channel]);
      error = wanted[at + channel] - shown[at + channel] + along * error;
      cost += (WEIGHT[channel] * error) ** 2 / (light + DARKNESS);
    }
  }
  return cost;
}

function everyRow(columns, video) {
  const bits = video.hasDelay ? 8 : 7;
  return Array.from({ length: 1 << (bits * columns) }, (_, index) =>
    Uint8Array.from({ length: columns }, (_, column) => (index >> (bits * column)) & ((1 << bits) - 1)),
  );
}

/** Tinted greys, which are neither moved into the gamut nor taken for a solid fill. */
const tint = fc.integer({ min: -12, max: 12 });
const colour = fc
  .tuple(fc.integer({ min: 60, max: 215 }), tint, tint, tint)
  .map(([grey, ...tints]) => tints.map((offset) => grey + offset));

describe.each([
  { video: 'hgr', display: 'mono', columns: 2, along: 0, slack: 1e-4 },
  { video: 'dhgr', display: 'mono', columns: 2, along: 0, slack: 1e-4 },
  { video: 'hgr', display: 'mono', columns: 1, along: 0.8, slack: 1e-4 },
  { video: 'dhgr', display: 'mono', columns: 1, along: 0.8, slack: 1e-4 },
  { video: 'hgr', display: 'rgb', columns: 2, along: 0, slack: 1e-3 },
  { video: 'dhgr', display: 'rgb', columns: 2, along: 0, slack: 1e-3 },
  { video: 'hgr', display: 'mame', columns: 2, along: 0, slack: 1e-3 },
  { video: 'dhgr', display: 'mame', columns: 2, along: 0, slack: 1e-3 },
  // The tables average over the faint ends of a composite monitor's filters.
  { video: 'hgr', display: 'ntsc', columns: 2, along: 0, slack: 0.02 },
  // A state here is also three bits short of the window.
  { video: 'dhgr', display: 'ntsc', columns: 2, along: 0, slack: 0.05 },
])('$columns bytes of $video on $display, passing $along along', ({ columns, along, slack, ...changes }) => {
  it('are as cheap as the best of all possible rows', () => {
    const target = targetOf(changes);
    const dots = columns * target.video.dotsPerByte;
    const candidates = everyRow(columns, target.video).map((row) => shownBy(row, target));
    const agrees = (colours) => {
      const picture = paint(1, (dot) => colours[dot], dots);
      const wanted = samplesOf((dot, channel) => picture.rgba[dot * 4 + channel], dots, target);
      const cheapest = candidates.reduce((best, shown) => Math.min(best, costOf(shown, wanted, target, along)), 1e9);
      const found = rowFound(picture, target, exactPass(target, along));
      expect(costOf(shownBy(found, target), wanted, target, along)).toBeLessThanOrEqual(cheapest * (1 + slack));
    };
    fc.assert(fc.property(fc.array(colour, { minLength: dots, maxLength: dots }), agrees), { seed: 2, numRuns: 25 });
  });
});

describe.each(['hgr', 'dhgr'].flatMap((video) => ['rgb', 'mono'].map((display) => ({ video, display }))))(
  'a sweep of $video on $display',
  (changes) => {
    const target = targetOf(changes);
    const dots = 3 * target.video.dotsPerByte;
    const pictures = fc
      .array(colour, { minLength: dots, maxLength: dots })
      .map((colours) => paint(1, (dot) => colours[dot], dots));
    const costFor = (picture) => {
      const wanted = samplesOf((dot, channel) => picture.rgba[dot * 4 + channel], dots, target);
      return (row) => costOf(shownBy(row, target), wanted, target, 0);
    };

    it('that keeps every way loses nothing against the whole-row search', () => {
      const agrees = (picture) => {
        const swept = rowFound(
          picture,
          target,
          exactPass(target, 0, (y) => kernel().sweepRow(y, 512, 7, false, 0)),
        );
        expect(costFor(picture)(swept)).toBeCloseTo(
          costFor(picture)(rowFound(picture, target, exactPass(target, 0))),
          3,
        );
      };
      fc.assert(fc.property(pictures, agrees), { seed: 4, numRuns: 10 });
    });

    it('that follows a row gives its first byte the best of all values, beside the bytes that come after', () => {
      const drafts = fc.uint8Array({ minLength: 3, maxLength: 3, max: target.video.hasDelay ? 255 : 127 });
      const agrees = (picture, draft) => {
        const revise = (y, { rows }) => {
          rows.set(draft);
          kernel().sweepRow(y, 1, 7, true, 0);
        };
        const [first] = rowFound(picture, target, exactPass(target, 0, revise));
        const costs = everyRow(1, target.video).map(([byte]) => costFor(picture)(draft.with(0, byte)));
        expect(costs[first]).toBeLessThanOrEqual(Math.min(...costs) * 1.001);
      };
      fc.assert(fc.property(pictures, drafts, agrees), { seed: 5, numRuns: 20 });
    });
  },
);
