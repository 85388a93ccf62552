import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { plannedFrames } from '../../src/pipeline/series/animation.js';
import { timelineOf } from '../../src/pipeline/timeline.js';
import { flat } from '../support/pictures.js';
import { clipOf, photo, run, shades } from './clips.js';

const ALL = { frames: 'all' };
const outline = (count: number, width = 64, height = 48, delayMs = 40) => ({
  delaysMs: Array(count).fill(delayMs),
  frameSize: { width, height },
});

function errorOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('It was not refused.');
}

describe('playback', () => {
  it.each([
    ['reverse', [2, 1, 0]],
    ['bounce', [0, 1, 2, 1]],
  ])('%s reorders the screens of one forward pass, each with its own time', async (playback, order) => {
    const drawings = [0, 9, 18].map((shift) => photo((x, y) => shades(x + shift, y)));
    const clip = { ...clipOf(drawings), delaysMs: [20, 30, 50] };
    const played = await run(clip, { ...ALL, mode: 'lores', playback });
    expect(clip.log.played).toEqual([0, 1, 2]);
    const forward = await run(clip, { ...ALL, mode: 'lores' });
    expect(played.frames).toEqual(order.map((index) => forward.frames[index]));
    expect(played.delaysMs).toEqual(order.map((index) => clip.delaysMs[index]));
  });

  it.each([
    [1, [0]],
    [2, [0, 1]],
    [4, [0, 1, 2, 3, 2, 1]],
  ])('bounces %i frames without repeating an end', (count, frames) => {
    const clip = outline(count);
    expect(timelineOf(clip.delaysMs, { playback: 'bounce' }).frames).toEqual(frames);
    expect(plannedFrames(clip, resolveOptions({ ...ALL, playback: 'bounce' }))).toBe(frames.length);
  });
});

describe('the planned frames', () => {
  it.each([
    ['a still of a huge clip', outline(600, 11_000, 11_000), {}, 1],
    ['600 frames of 4K', outline(600, 4096, 2160), ALL, 600],
    ['a minute of 4K, thinned', outline(3600, 3840, 2160, 1000 / 60), { ...ALL, fps: 10 }, 600],
    ['the longest bounce', outline(301), { ...ALL, playback: 'bounce' }, 600],
    ['a sheet of frames', outline(7), { mode: 'sprite', sheet: 'frames' }, 7],
  ])('of %s are counted', (_, clip, options, count) => {
    expect(plannedFrames(clip, resolveOptions(options))).toBe(count);
  });

  it.each([
    ['a huge canvas', outline(600, 11_000, 11_000), ALL, 'too-many-pixels'],
    ['a huge canvas in reverse', outline(120, 11_000, 11_000), { ...ALL, playback: 'reverse' }, 'too-many-pixels'],
    ['hours that are skipped through', outline(400_000, 3840, 2160), { ...ALL, fps: 0.01 }, 'too-many-pixels'],
    ['a sheet of huge frames', outline(200, 11_000, 11_000), { mode: 'sprite', sheet: 'frames' }, 'too-many-pixels'],
    ['a bounce of one frame too many', outline(302), { ...ALL, playback: 'bounce' }, 'invalid-option'],
  ])('of %s are refused, with remedies that work', (_, clip, options, code) => {
    const error = errorOf(() => plannedFrames(clip, resolveOptions(options)));
    expect(error.code).toBe(code);
    const remedies = error.remedies ?? error.errors[0].remedies;
    expect(remedies).not.toEqual([]);
    for (const remedy of remedies) {
      expect(plannedFrames(clip, resolveOptions({ ...options, ...remedy.options }))).toBeGreaterThan(0);
    }
  });

  it('are checked by the conversion too, before it decodes one', async () => {
    const clip = { ...clipOf([photo()]), ...outline(600, 11_000, 11_000) };
    await expect(run(clip, ALL)).rejects.toMatchObject({ code: 'too-many-pixels' });
    expect(clip.log).toMatchObject({ opened: [], plays: 0 });
  });
});

describe('a still from a clip', () => {
  const SMALL = { mode: 'lores' };
  const faded = (share: number) => photo((x, y) => shades(x, y).map((value) => Math.round(share * value)));
  const noisyBlack = photo((x, y) => Array(3).fill((x * y) % 5));

  it.each([
    ['a picture at once', [faded(0.5), faded(1)], 0],
    ['a cut from black', [noisyBlack, noisyBlack, faded(0), faded(1), faded(1)], 3],
    ['a fade', [0, 0.1, 0.4, 0.7, 1, 1].map(faded), 4],
    ['nothing but flat colours', [flat([255, 0, 0]), flat([0, 0, 255])], 0],
  ])('that opens with %s is the frame that it reports', async (_, drawings, frame) => {
    const { options, bytes, warnings } = await run(drawings, SMALL);
    expect(options.frame).toBe(frame);
    expect(warnings[0].message).toContain(`only frame ${frame} `);
    expect((await run(drawings, options)).bytes).toEqual(bytes);
  });

  it.each([{ frame: 0 }, { start: 0 }])('is the blank one if %j asks for it', async (options) => {
    expect((await run([faded(0), faded(1)], { ...SMALL, ...options })).codes).toContain('blank-screen');
  });

  it("is a document's first page, even if that is blank", async () => {
    expect((await run({ ...clipOf([faded(0), faded(1)]), isAnimation: false }, SMALL)).options.frame).toBe(0);
  });
});

describe('numbers as people type them', () => {
  it.each([
    ['2s', 2],
    ['0:02', 2],
    ['1:30', 90],
    ['1:02:03.5', 3723.5],
    ['0:01,25', 1.25],
    ['1m30s', 90],
    ['1 min 30', 90],
    ['1.5M', 90],
    ['1h2m', 3720],
    ['250ms', 0.25],
    ['1,5', 1.5],
    ['0,125s', 0.125],
  ])('reads the time %s', (text, seconds) => {
    expect(resolveOptions({ ...ALL, start: text, duration: text })).toMatchObject({
      start: seconds,
      duration: seconds,
    });
  });

  it.each(['1,500', '1:75', '1:2:3:4', 's', '2s1m', '-2s', 'soon'])(
    'refuses the time %s, and says seconds',
    (start) => {
      expect(() => resolveOptions({ start })).toThrow(/seconds.*1m30s/);
    },
  );

  it('takes a decimal comma in any number', () => {
    expect(resolveOptions({ ...ALL, fps: '12,5', exposure: '-0,5' })).toMatchObject({ fps: '12.5', exposure: -0.5 });
  });
});
