import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { judgeFor } from '../../bench/super-hi-res/judge.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { pixelSource } from '../../src/edit/source.js';
import { convert, openScreen } from '../../src/main/core.js';
import { convertClip } from '../../src/pipeline/pipeline.js';

const MODES = ['shr', 'shr3200'] as const;

function painted(colourAt: (x: number, y: number) => number[], width = 320, height = 200) {
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let pixel = 0; pixel < width * height; pixel++)
    data.set(colourAt(pixel % width, Math.floor(pixel / width)), 4 * pixel);
  return { width, height, data };
}

const sunset = (x: number, y: number) => [40 + y, 60 + x / 3, 220 - y / 2 - x / 5];
const levelsOf = (colour: number) => [colour >> 8, (colour >> 4) & 15, colour & 15].map((level) => 17 * level);

/** How many pixels of a screen are not these colours. */
function wrongPixels(screen, colourAt, isChecked = (_x: number, _y: number) => true) {
  let wrong = 0;
  for (let y = 0; y < 200; y++) {
    for (let x = 0; x < 320; x++)
      wrong += Number(isChecked(x, y) && `${screen.colourAt(2 * x, y)}` !== `${colourAt(x, y)}`);
  }
  return wrong;
}

describe.each(MODES)('%s', (mode) => {
  it('mixes a gradient closely and with no bands, in the same bytes whatever came before', async () => {
    const source = painted(sunset);
    const result = await convert(source, { mode });
    const { far, banding } = judgeFor(source)(result.preview());
    expect([result.bin.length, result.warnings]).toEqual([mode === 'shr' ? 32_768 : 38_400, []]);
    expect(far).toBeLessThan(1);
    expect(banding).toBeLessThan(1.5);
    await convert(
      painted((x, y) => [x, y, x ^ y]),
      { mode },
    );
    expect(Buffer.compare((await convert(source, result.options)).bin, result.bin)).toBe(0);
  });

  it('keeps bars black, and a caption the same black and white on any picture', async () => {
    const options = { mode, caption: 'Hello, IIGS' };
    const result = await convert(painted(sunset, 300, 200), options);
    const onGrey = await convert(
      painted(() => [136, 136, 136], 300, 200),
      options,
    );
    const expected = (x: number, y: number) => onGrey.colourAt(2 * x, y);
    expect(wrongPixels(onGrey, () => [255, 255, 255])).toBeLessThan(64_000 - 300);
    expect(wrongPixels(result, expected, (x, y) => expected(x, y)[0] !== 136)).toBe(0);
  });

  it('holds still where an animation does, through noise', async () => {
    const frames = [0, 1].map((frame) =>
      pixelSource(
        painted((x, y) =>
          Math.abs(x - 100 - 30 * frame) < 20 && Math.abs(y - 100) < 20
            ? [250, 240, 30]
            : sunset(x, y).map((level) => level + ((x * 7 + y * 13 + frame * 3) % 5) - 2),
        ),
      ),
    );
    const clip = {
      delaysMs: [100, 100],
      isAnimation: true,
      open: async (frame) => frames[frame],
      async *play() {
        yield* frames;
      },
    };
    const { bytes } = await convertClip(clip, resolveOptions({ mode, frames: 'all' }));
    const [first, second] = [bytes.subarray(0, bytes.length / 2), bytes.subarray(bytes.length / 2)].map((frame) =>
      openScreen(frame),
    );
    const before = (x: number, y: number) => first.colourAt(2 * x, y);
    expect(wrongPixels(second, before, (_x, y) => Math.abs(y - 100) > 24)).toBe(0);
    expect(wrongPixels(second, before, (x) => x < 70 || x > 160)).toBeLessThan(500);
    expect([second.colourAt(2 * 140, 100)[1] > 220, second.colourAt(2 * 90, 100)[1] < 130]).toEqual([true, true]);
  });
});

describe('art that fits the hardware', () => {
  it.each([1, 2, 3])(
    'comes through exactly when its rows use parts of sixteen full palettes (seed %i)',
    async (seed) => {
      const random = fc.sample(fc.noBias(fc.nat(4095)), { seed, numRuns: 700 });
      // The palettes share many colours, so that a row often fits where it does not belong.
      const palettes = Array.from({ length: 16 }, (_, palette) =>
        random.slice(16 * palette, 16 * palette + 16).map((pick) => random[pick % 60]),
      );
      const art = (x: number, y: number) =>
        levelsOf(palettes[random[256 + y] % 16][(y + (x % (3 + (random[456 + y] % 14)))) % 16]);
      expect(wrongPixels(await convert(painted(art), { mode: 'shr' }), art)).toBe(0);
    },
  );

  it('comes through exactly with 3,200 colours, also from a preview', async () => {
    const art = (x: number, y: number) => levelsOf(((16 * y + (x % 16)) * 11) % 4096);
    const result = await convert(painted(art), { mode: 'shr3200' });
    expect(wrongPixels(result, art)).toBe(0);
    expect(Buffer.compare((await convert(result.preview(), { mode: 'shr3200' })).bin, result.bin)).toBe(0);
  });

  it('is dithered when it needs more palettes than there are', async () => {
    const source = painted((x, y) => levelsOf(((y >> 3) << 7) + ((x / 20) | 0)));
    expect(judgeFor(source)((await convert(source, { mode: 'shr' })).preview()).far).toBeLessThan(3);
  });
});

describe('the options of Super Hi-Res', () => {
  it.each([
    { display: 'green' },
    { algorithm: 'ordered' },
    { style: 'photo' },
    { palette: 'tohgr' },
    { page: 2 },
    { short: true },
  ])('refuse %o, and say where it applies', (given) => {
    const [field] = Object.keys(given);
    const message = expect.stringMatching(/no effect with mode=shr: it applies only when mode is hgr/);
    const remedies = [{ label: `Leave out ${field}`, options: { [field]: null } }];
    expect(() => resolveOptions({ mode: 'shr', ...given })).toThrow(
      expect.objectContaining({ errors: [{ field, message }], remedies }),
    );
  });

  it("drop a batch's that do not apply", () => {
    const own = resolveOptions({ mode: 'shr' }, { display: 'rgb', palette: 'tohgr', style: 'photo', layout: 'linear' });
    expect(own).toEqual(resolveOptions({ mode: 'shr' }));
  });

  it('are checked for files and previews too', async () => {
    const result = await convert(
      painted(() => [0, 0, 0], 8, 5),
      { mode: 'shr' },
    );
    expect(result.warnings.map(({ code }) => code)).toEqual(['blank-screen']);
    expect(result.preview({ scale: 2 })).toMatchObject({ width: 1280, height: 800 });
    expect(() => result.file('bin', { page: 2 })).toThrow('page has no effect with mode=shr');
    expect(() => openScreen(result.bin, { display: 'amber' })).toThrow('display has no effect with mode=shr');
  });

  it('fill a 4:3 monitor with a 4:3 picture', async () => {
    const white = () => [255, 255, 255];
    expect(wrongPixels(await convert(painted(white, 400, 300), { mode: 'shr', aspect: '4:3' }), white)).toBe(0);
  });
});
