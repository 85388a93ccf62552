import { describe, expect, it } from 'vitest';
import { targetOf } from '../../src/contract/options/conversion.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { changeLimiter } from '../../src/pipeline/change-limit.js';
import { seededRandom } from '../apple2-files/movie/clips.js';

const limiterFor = (mode, maxChanges) => changeLimiter(targetOf({ mode, display: 'rgb' }), maxChanges);
const changedIn = (a, b) => [...a.keys()].filter((at) => a[at] !== b[at]);
const loResWith = (bytes) => Object.assign(new Uint8Array(960), bytes);
const [DARK_BLUE, WHITE] = [0x22, 0xff];

describe('maxChanges', () => {
  it.each([
    ['hgr', 7680],
    ['dhgr', 15_360],
    ['lores', 960],
    ['dlores', 1920],
  ])('in %s shows the first frame whole, and reaches the next in as few steps as it may', (mode, length) => {
    const random = seededRandom(length);
    const [first, second] = [0, 1].map(() => Uint8Array.from({ length }, () => random(256)));
    const limit = limiterFor(mode, length / 3);
    const shown = [first, second, second, second].map(limit);
    expect([changedIn(shown[0], first), changedIn(shown[3], second)]).toEqual([[], []]);
    expect([1, 2].map((step) => changedIn(shown[step], shown[step - 1]).length)).toEqual([length / 3, length / 3]);
  });

  it('draws the worst first', () => {
    const [black, wanted] = [loResWith({}), loResWith({ 5: DARK_BLUE, 500: WHITE, 900: DARK_BLUE })];
    expect(changedIn([black, wanted].map(limiterFor('lores', 1))[1], black)).toEqual([500]);
  });

  it('draws a small change in the end, though a large one comes in every frame', () => {
    const limit = limiterFor('lores', 1);
    let shown = limit(loResWith({}));
    for (let frame = 0; frame < 30; frame++) shown = limit(loResWith({ 5: DARK_BLUE, 500: WHITE - shown[500] }));
    expect(shown[5]).toBe(DARK_BLUE);
  });

  it.each([{}, { frames: 'all', mode: 'sprite', width: 7, height: 7 }])('is refused with %j', (given) => {
    expect(() => resolveOptions({ ...given, maxChanges: 100 })).toThrow(/^maxChanges has no effect/);
  });
});
