import { describe, expect, it } from 'vitest';
import { inspectFrames } from '../../src/runner/tasks.js';
import { apng, type Drawing } from '../support/picture-writers.js';
import { animated, flat, png, QUARTER_COLOURS, quarters, sharpOf, throughMagick } from '../support/pictures.js';
import { bitmapOf, decode, expectColours, open, pixelAt } from './decoding.js';
import { colourAt, expectNear, expectQuarters, LIMITS, pictureOf, prepare } from './helpers.js';

const [RED, GREEN, BLUE, WHITE] = QUARTER_COLOURS;
const BLACK = [0, 0, 0];
const CLEAR = [0, 0, 0, 0];

const gif = async (frames: Drawing[], delay: number[]) => (await animated(frames)).gif({ delay }).toBuffer();
const WRITERS = {
  GIF: gif,
  WebP: async (frames: Drawing[], delay: number[]) =>
    (await animated(frames)).webp({ delay, lossless: true }).toBuffer(),
  APNG: async (frames: Drawing[], delay: number[]) =>
    apng(frames.map((frame, index) => ({ ...frame, delayMs: delay[index] }))),
  'JPEG XL': async (frames: Drawing[], delay: number[]) => throughMagick(await gif(frames, delay), 'JXL'),
  AVIF: async (frames: Drawing[], delay: number[]) => throughMagick(await gif(frames, delay), 'AVIF'),
};

describe.each(Object.entries(WRITERS))('an animated %s', (_, write) => {
  const stages = [
    [RED, RED, RED, RED],
    [RED, GREEN, RED, RED],
    [RED, GREEN, BLUE, RED],
  ];
  let written: Promise<Buffer> | undefined;
  const writeStages = () => {
    written ??= write(
      stages.map((colours) => quarters(64, 48, colours)),
      [40, 10, 250],
    );
    return written;
  };

  it('plays the frames asked for', async () => {
    const seen = [];
    for await (const source of (await open(await writeStages())).play([0, 2, 2])) seen.push(await bitmapOf(source));
    expect(seen).toHaveLength(3);
    for (const [index, frame] of [0, 2, 2].entries()) expectColours(seen[index], stages[frame], 12);
  });

  it('has the delays that a browser would use', async () => {
    expect(await inspectFrames(await writeStages(), LIMITS)).toEqual({ delaysMs: [40, 100, 250] });
  });

  it('gives each frame whole, and says that others were dropped', async () => {
    const bytes = await writeStages();
    for (const [frame, colours] of stages.entries()) {
      const { picture, warnings } = await prepare(bytes, { frame });
      expectQuarters(picture, colours);
      expect(warnings).toEqual([
        {
          code: 'frames-dropped',
          message: expect.stringContaining('3 frames'),
          remedies: [expect.objectContaining({ label: 'Animate it' })],
        },
      ]);
    }
    await expect(prepare(bytes, { frame: 3 })).rejects.toMatchObject({
      errors: [{ field: 'frame', message: expect.stringContaining('0 to 2') }],
    });
  });
});

describe.each(['GIF', 'WebP', 'APNG'] as const)('a long %s', (format) => {
  it('gives the same frames in any order', async () => {
    const frames = Array.from({ length: 20 }, (_, index) => quarters(64, 48, [[12 * index, 0, 0], GREEN, BLUE, WHITE]));
    const bytes = await WRITERS[format](frames, Array(20).fill(50));
    for (const frame of [9, 10, 11, 19, 8, 0, 12]) {
      expectNear(colourAt(await pictureOf(bytes, { frame }), 140, 48), [12 * frame, 0, 0], 2);
    }
  });

  it('keeps one automatic background throughout', async () => {
    const frames = [CLEAR, BLACK, GREEN].map((colour) => quarters(64, 48, [colour, CLEAR, CLEAR, CLEAR]));
    const bytes = await WRITERS[format](frames, [50, 50, 50]);
    for (const frame of [0, 1, 2]) expect(colourAt(await pictureOf(bytes, { frame }), 420, 144)).toEqual(WHITE);
  });
});

it("follows an APNG's disposal and blending", async () => {
  const bytes = apng([
    flat(RED),
    { ...flat(GREEN, 32, 24), left: 32, dispose: 2 },
    { ...flat(BLUE, 32, 24), top: 24, dispose: 1 },
    { ...flat([255, 255, 255, 128], 32, 24), blend: true },
    { ...flat(CLEAR, 32, 24), left: 32 },
  ]);
  const pink = [255, 128, 128];
  const shown = [
    [RED, RED, RED, RED],
    [RED, GREEN, RED, RED],
    [RED, RED, BLUE, RED],
    [pink, RED, BLACK, RED],
    [pink, BLACK, BLACK, RED],
  ];
  for (const [frame, colours] of shown.entries()) expectQuarters(await pictureOf(bytes, { frame }), colours, 0);
});

it("follows a GIF's offsets and disposal, and leaves clear what no frame covers", async () => {
  const head = `GIF89a\x02\0\x02\0\x81\x03\0${String.fromCharCode(...QUARTER_COLOURS.flat())}`;
  // One pixel: the codes to clear, of its colour and to end, in three bits each.
  const dot = (x: number, y: number, colour: number, disposal: number) =>
    Buffer.of(
      0x21,
      0xf9,
      4,
      disposal << 2,
      5,
      0,
      0,
      0,
      0x2c,
      x,
      0,
      y,
      0,
      1,
      0,
      1,
      0,
      0,
      2,
      2,
      0x44 | (colour << 3),
      1,
      0,
    );
  const dots = [dot(0, 0, 0, 1), dot(0, 0, 1, 3), dot(1, 0, 2, 2), dot(1, 1, 3, 1)];
  const bytes = Buffer.concat([Buffer.from(head, 'latin1'), ...dots, Buffer.of(0x3b)]);
  const shown = [
    [RED, CLEAR, CLEAR, CLEAR],
    [GREEN, CLEAR, CLEAR, CLEAR],
    [RED, BLUE, CLEAR, CLEAR],
    [RED, CLEAR, CLEAR, WHITE],
  ];
  for (const frame of [0, 1, 2, 3, 2]) expectColours(await decode(bytes, { frame }), shown[frame]);
});

it('picks a page of a TIFF', async () => {
  const bytes = await (await animated([flat(RED), quarters()])).tiff({ compression: 'lzw' }).toBuffer();
  expect(await inspectFrames(bytes, LIMITS)).toEqual({ delaysMs: [100, 100] });
  expectQuarters(await pictureOf(bytes, { frame: 1 }));
});

it('counts a still picture as one frame', async () => {
  const bytes = await png(flat(RED));
  expect(await inspectFrames(bytes, LIMITS)).toEqual({ delaysMs: [100] });
  await expect(prepare(bytes, { frame: 1 })).rejects.toThrow('frame must be 0');
});

it.each([
  [640, 480, 1],
  [800, 600, 2],
  [1024, 768, 2],
  [2100, 40, 1],
])(
  'gives a GIF the %i×%i that it states, though the first of its %i frames is smaller',
  async (width, height, count) => {
    const bytes =
      count === 1
        ? await sharpOf(flat(RED, 8, 8))
            .gif()
            .toBuffer()
        : await gif([flat(RED, 8, 8), flat(BLUE, 8, 8)], [50, 50]);
    bytes.writeUInt16LE(width, 6);
    bytes.writeUInt16LE(height, 8);
    const picture = await decode(bytes);
    expect([picture.width, picture.height]).toEqual([width, height]);
    expect([pixelAt(picture, 7, 7), pixelAt(picture, 8, 8)]).toEqual([[...RED, 255], CLEAR]);
  },
);

it('makes room for a first frame that is larger than its GIF', async () => {
  const bytes = await gif([quarters(), flat(BLUE)], [50, 50]);
  expectColours(await decode(bytes.fill(0, 6, 10)));
});
