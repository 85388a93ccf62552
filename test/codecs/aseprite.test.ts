import { describe, expect, it } from 'vitest';
import { run } from '../pipeline/clips.js';
import { flat, QUARTER_COLOURS, quarters } from '../support/pictures.js';
import { aseprite, cel, layer, linkedCel, palette, tags, tilemapCel, tileset } from './aseprite-writer.js';
import { decode, expectColour, expectColours, open, pixelAt, refusal } from './decoding.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const CLEAR = [0, 0, 0, 0];
const whole = (colour: number[]) => flat(colour, 8, 8);
const part = (colour: number[]) => flat(colour, 4, 4);
const file = (frames: Buffer[][], options = {}) => aseprite(whole(RED), frames, options);

it('draws visible layers in order, and clips what overhangs', async () => {
  const layers = [
    layer(),
    layer(),
    layer({ flags: 0 }),
    layer({ flags: 0, type: 1 }),
    layer({ level: 1 }),
    layer({ flags: 65 }),
    layer(),
  ];
  const cels = [
    cel(1, whole(GREEN), { x: 4, y: -4 }),
    cel(0, flat(RED, 8, 4)),
    ...[2, 4, 5].map((hidden) => cel(hidden, whole(WHITE))),
    cel(6, whole(BLUE), { x: -4, y: 4 }),
  ];
  const picture = await decode(file([[...layers, ...cels]]));
  expectColours(picture, [RED, GREEN, BLUE, CLEAR]);
  expect(picture.warnings).toEqual([]);
});

it("obeys a cel's z-index", async () => {
  const picture = await decode(file([[layer(), layer(), cel(0, part(RED), { z: 1 }), cel(1, whole(BLUE))]]));
  expectColours(picture, [RED, BLUE, BLUE, BLUE]);
});

it.each([
  ['layer and cel opacity', { opacity: 128 }, 128, 1, [175, 100, 101]],
  ['no layer opacity, where the header says so', { opacity: 0 }, 255, 0, [100, 100, 255]],
  ['multiply', { blend: 1 }, 255, 1, [78, 39, 50]],
  ['addition', { blend: 16 }, 255, 1, [255, 200, 255]],
])('blends with %s', async (_, traits, opacity, flags, expected) => {
  const chunks = [layer(), layer(traits), cel(0, whole([200, 100, 50])), cel(1, whole([100, 100, 255]), { opacity })];
  expectColour(pixelAt(await decode(file([chunks], { flags })), 0, 0), expected, 1);
});

it('reads grey, and a palette whose transparent colour shows only on the background', async () => {
  const grey = file([[layer(), cel(0, whole([90, 128]), { channels: [0, 1] })]], { depth: 16 });
  expect(pixelAt(await decode(grey), 0, 0)).toEqual([90, 90, 90, 128]);
  const indexed = (flags: number) =>
    file(
      [[palette(QUARTER_COLOURS), layer({ flags }), cel(0, quarters(8, 8, [[0], [1], [2], [3]]), { channels: [0] })]],
      { depth: 8 },
    );
  expectColours(await decode(indexed(1)), [CLEAR, GREEN, BLUE, WHITE]);
  expectColours(await decode(indexed(9)));
});

it('gives frames with their own times, and follows links', async () => {
  const frames = [[layer(), cel(0, part(RED), { x: 4 })], [cel(0, whole(BLUE))], [linkedCel(0, 0)]];
  const bytes = file(frames, { delaysMs: [5, 250, 40] });
  expect(await open(bytes)).toMatchObject({ delaysMs: [5, 250, 40], isAnimation: true });
  expectColours(await decode(bytes, { frame: 1 }), [BLUE, BLUE, BLUE, BLUE]);
  expectColours(await decode(bytes, { frame: 2 }), [CLEAR, RED, CLEAR, CLEAR]);
});

it('draws tiles, with their flips', async () => {
  const tiles = tilemapCel(0, 2, [1, 1 | (1 << 31), 1 | (1 << 30), 1 | (1 << 29)]);
  const picture = await decode(file([[tileset([part(CLEAR), quarters(4, 4)]), layer({ type: 2, tail: 4 }), tiles]]));
  const topRights = [
    [3, 0],
    [7, 0],
    [3, 4],
    [7, 4],
  ].map(([x, y]) => pixelAt(picture, x, y).slice(0, 3));
  expect(topRights).toEqual([GREEN, RED, WHITE, BLUE]);
});

it('widens pixels that are not square', async () => {
  const picture = await decode(file([[layer(), cel(0, quarters(8, 8))]], { pixel: [2, 1] }));
  expect([picture.width, picture.height]).toEqual([16, 8]);
  expectColours(picture);
});

it.each([
  ['the oldest chunk count', layer(), { isOld: true }],
  ['the newest layer identifiers', layer({ tail: 16 }), { flags: 5 }],
])('reads a file with %s', async (_, first, options) => {
  expectColours(await decode(file([[first, cel(0, quarters(8, 8))]], options)));
});

it.each([
  [/blend modes/, file([[layer({ blend: 12 }), cel(0, whole(RED))]])],
  [/another file/, file([[layer({ type: 2, tail: 4 }), tilemapCel(0, 1, [1])]])],
  [/group's own/, file([[layer({ type: 1, opacity: 99 }), layer({ level: 1 }), cel(1, whole(RED))]], { flags: 3 })],
  [/palette/, file([[palette([RED]), layer()], [palette([BLUE])]], { depth: 8 })],
])('names what it does not draw: %s', async (feature, bytes) => {
  const frame = (await open(bytes)).delaysMs.length - 1;
  expect((await decode(bytes, { frame })).warnings).toEqual([refusal('not-drawn', feature)]);
});

it('unpacks no more than a cel states, or the pixel limit allows', async () => {
  const large = cel(0, flat(RED, 100, 100));
  await expect(decode(file([[layer(), large]]), { maxPixels: 9999 })).rejects.toEqual(
    refusal('too-many-pixels', /layers/),
  );
  large.writeUInt16LE(1, 22);
  await expect(decode(file([[layer(), large]]))).rejects.toEqual(refusal('damaged-picture', /Aseprite/));
});

describe('a tag', () => {
  const named = tags({ idle: [0, 0, 0], Walk: [1, 3, 0], rückwärts: [1, 3, 1], wave: [1, 3, 2], duck: [1, 3, 3] });
  const frames = QUARTER_COLOURS.map((colour) => [cel(0, whole(colour))]);
  const delaysMs = [10, 20, 30, 40];
  const bytes = file([[layer(), named, ...frames[0]], ...frames.slice(1)], { delaysMs });
  const convert = async (options = {}) => run(await open(bytes), { mode: 'lores', frames: 'all', ...options });

  it.each([
    [{ tag: 'idle' }, [0]],
    [{ tag: 'walk' }, [1, 2, 3]],
    [{ tag: 'rückwärts' }, [3, 2, 1]],
    [{ tag: 'wave' }, [1, 2, 3, 2]],
    [{ tag: 'duck' }, [3, 2, 1, 2]],
    [{ tag: 'wave', playback: 'forward', start: 0.02 }, [2, 3]],
  ])('plays its own frames: %j', async (options, order) => {
    const [all, tagged] = [await convert(), await convert(options)];
    expect(tagged.delaysMs).toEqual(order.map((frame) => delaysMs[frame]));
    expect(tagged.frames).toEqual(order.map((frame) => all.frames[frame]));
  });

  it('that is unknown is answered with those there are', async () => {
    await expect(convert({ tag: 'run' })).rejects.toThrow(/no tag "run".*"idle", "Walk", "rückwärts", "wave", "duck"/);
  });
});
