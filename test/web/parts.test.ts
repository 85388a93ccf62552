import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { convert } from '../../src/main/library.js';
import { TEN_SECONDS } from '../../src/pipeline/series/animation.js';
import { frameAt, momentsOf } from '../../web/clip/times.js';
import { movedBox, pulledBox, shapedBox } from '../../web/crop/box.js';
import { modesOfFrames } from '../../web/engine/frames.js';
import { decodingOf } from '../../web/engine/plain-files.js';
import { centredScale, REACH } from '../../web/options/slider-scale.js';
import { History } from '../../web/state/history.js';
import { noticeOfError } from '../../web/words/notices.js';
import { plainWords } from '../../web/words/plain.js';

const PHOTO = readFileSync('samples/astronaut.jpg');
const SEEDED = { seed: 16, numRuns: 300 };

describe('the crop box', () => {
  const side = fc.integer({ min: 1, max: 6000 });
  const shift = fc.double({ min: -8000, max: 8000, noNaN: true });
  const corner = fc.tuple(fc.constantFrom(-1, 1), fc.constantFrom(-1, 1));
  const shapes = fc.constantFrom(280 / 192, 280 / 160, 192 / 280, 280, 1 / 192);

  it('stays in the picture, on whole pixels and in shape, however it is dragged', () => {
    const holds = (width, height, shape, drags) => {
      const bounds = { picture: { width, height }, shape };
      let box = shapedBox({ left: 0, top: 0, width, height }, bounds);
      for (const [handle, right, down] of drags) {
        box = handle ? pulledBox(box, handle, right, down, bounds) : movedBox(box, right, down, bounds.picture);
        const isInside =
          box.left >= 0 && box.top >= 0 && box.left + box.width <= width && box.top + box.height <= height;
        const isInShape = Math.abs(box.width - box.height * shape) <= 1 + shape;
        expect([isInside, isInShape, Object.values(box).every(Number.isInteger)]).toEqual([true, true, true]);
      }
    };
    fc.assert(fc.property(side, side, shapes, fc.array(fc.tuple(fc.option(corner), shift, shift)), holds), SEEDED);
  });

  it('keeps the opposite corner still, and puts the dragged one under the pointer', () => {
    const bounds = { picture: { width: 1000, height: 1000 }, shape: 2 };
    const box = { left: 400, top: 400, width: 200, height: 100 };
    expect(pulledBox(box, [-1, -1], -100, -50, bounds)).toEqual({ left: 300, top: 350, width: 300, height: 150 });
    expect(pulledBox(box, [1, 1], 900, 900, bounds)).toEqual({ left: 400, top: 400, width: 600, height: 300 });
  });
});

describe('a slider', () => {
  it.each([
    [0, 1, 4],
    [0.1, 1, 5],
    [-5, 0, 5],
    [-180, 0, 180],
    [0, 128, 255],
  ])('runs from %d through %d in the middle to %d', (...range) => {
    const { valueAt, positionOf } = centredScale(...range);
    expect([-REACH, 0, REACH].map(valueAt)).toEqual(range);
    for (const position of [-REACH, -50, 0, 50, REACH])
      expect(positionOf(valueAt(position))).toBeCloseTo(position, -0.5);
  });
});

describe("a clip's timeline", () => {
  it.each([
    ['forward', [100, 200, 300], [2, 2.1, 2.3]],
    ['reverse', [300, 200, 100], [2.3, 2.1, 2]],
    ['bounce', [100, 200, 300, 200], [2, 2.1, 2.3, 2.1]],
  ])('finds each frame in the original when it plays %s', (playback, delaysMs, moments) => {
    expect(momentsOf({ delaysMs, options: { start: 2, playback } })).toEqual(moments);
    expect(moments[frameAt(moments, 2.29)]).toBe(2.1);
  });
});

describe("an animation's BIN", () => {
  it.each(['hgr', 'dhgr', 'lores', 'dlores', 'shr'])('is known to be %s by its bytes alone', async (mode) => {
    const frames = [0, 1, 2, 3].map((left) => sharp(PHOTO).resize(40).extract({ left, top: 0, width: 35, height: 24 }));
    const pngs = await Promise.all(frames.map((frame) => frame.png().toBuffer()));
    const gif = await sharp(pngs, { join: { animated: true } })
      .gif({ effort: 1 })
      .toBuffer();
    const { bin } = await convert(gif, { mode, frames: 'all', ...(mode !== 'shr' && { quality: 'fast' }) });
    expect(modesOfFrames(bin)[0]).toBe(mode);
  });
});

describe('history', () => {
  it('makes one step of a gesture, and forgets what was undone at the next change', () => {
    const history = new History(0, Object.is, () => {});
    for (const value of [1, 2, 3]) history.change(value, true);
    history.change(3);
    history.change(4, true);
    const after = (step) => [history[step](), history.present][1];
    expect(['undo', 'undo', 'undo', 'redo', 'redo', 'redo', 'undo'].map(after)).toEqual([3, 0, 0, 3, 4, 4, 3]);
    history.change(5);
    expect(['redo', 'undo'].map(after)).toEqual([5, 3]);
  });
});

describe('what the browser may decode', () => {
  const isPlainPicture = (bytes) => decodingOf(bytes) !== undefined;
  const photo = () => sharp(PHOTO).resize(48);

  it.each(['jpeg', 'png', 'webp'])('is a whole %s, and never one that is cut short', async (format) => {
    const file = await photo().toFormat(format).toBuffer();
    expect([file, Buffer.concat([file, Buffer.from('trailer')])].map(isPlainPicture)).toEqual([true, true]);
    expect([...file.keys()].filter((length) => isPlainPicture(file.subarray(0, length)))).toEqual([]);
  });

  it('is not CMYK, an animation, a turned WebP, or a PNG that states its own colour space', async () => {
    const png = await photo().png().toBuffer();
    const withChunk = (type) =>
      Buffer.concat([png.subarray(0, 33), Buffer.from(`\0\0\0\0${type}\0\0\0\0`), png.subarray(33)]);
    const frames = [png, await photo().flip().png().toBuffer()];
    const files = [
      await photo().toColourspace('cmyk').jpeg().toBuffer(),
      await sharp(frames, { join: { animated: true } })
        .webp()
        .toBuffer(),
      await photo().withMetadata({ orientation: 6 }).webp().toBuffer(),
      ...['acTL', 'cICP', 'gAMA', 'cHRM', 'tEXt'].map(withChunk),
    ];
    expect(files.map(isPlainPicture)).toEqual([...Array(7).fill(false), true]);
  });
});

describe('words for people', () => {
  it.each([
    ['It is a ZIP. Send it to POST /batches. Or run `hgrd convert`.', 'It is a ZIP.'],
    ['It is large. Raise MAX_PIXELS, or use --frames all.', 'It is large.'],
    [
      'Set `background`, or use mode=dhgr with beamWidth.',
      'Set “Background”, or use Mode set to “Double hi-res” with Beam width.',
    ],
  ])('turns "%s" into "%s"', (text, plain) => {
    expect(plainWords(text)).toBe(plain);
  });

  it('offers a part of a clip that is too long', () => {
    const message = 'The animation would have 900 frames, and the limit is 600. Keep fewer with fps=20.';
    const error = { errors: [{ field: 'frames', message }], remedies: [TEN_SECONDS] };
    const applied = [];
    const { text, remedies } = noticeOfError(error, (changes) => applied.push(changes));
    remedies[0].run();
    expect(text).toBe('The animation would have 900 frames, and the limit is 600.');
    expect(applied).toEqual([{ frames: 'all', fps: 15, duration: 10 }]);
  });
});
