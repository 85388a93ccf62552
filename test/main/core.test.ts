import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { convert, converterFor, disks, HgrdError, openScreen } from '../../src/main/core.js';
import { differences, photo, pixelsOf } from '../pipeline/clips.js';
import { flat, quarters } from '../support/pictures.js';

const [BLACK, WHITE] = [0, 255].map((level) => [level, level, level]);
const CHECKS = pixelsOf(quarters(70, 48, [WHITE, BLACK, BLACK, WHITE]));

describe('hgrd/core', () => {
  it('reads dots and colours by x and y, as its preview draws them', async () => {
    const result = await convert(CHECKS, { display: 'amber' });
    expect([result.dotAt(10, 10), result.dotAt(500, 10), result.colourAt(10, 10)]).toEqual([1, 0, [255, 176, 0]]);
    const { width, height, data } = result.preview({ display: 'green', scale: 2, scanlines: true });
    const pixel = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
    expect([width, height, pixel(20, 41), pixel(20, 42)]).toEqual([1120, 768, [51, 255, 51, 255], [25, 127, 25, 255]]);
    expect(() => result.dotAt(560, 0)).toThrow(RangeError);
  });

  it('writes files that it can open again, and disks', async () => {
    const result = await convert(CHECKS, { name: 'checks.png', display: 'mono' });
    const { bytes, fileName } = result.file('fot');
    expect(fileName).toBe('checks.fot');
    expect(differences(openScreen(bytes, { name: fileName }).preview().data, result.preview().data)).toBe(0);
    expect(result.file('bin', { short: true }).bytes).toHaveLength(8184);
    expect(disks('do', Array(20).fill(result)).map((disk) => disk.bytes.length)).toEqual([143_360, 143_360]);
  });

  it('refuses what is not pixels, an option or one of its formats', async () => {
    await expect(convert({ width: 2, height: 2, data: new Uint8Array(12) })).rejects.toThrow(/four bytes/);
    await expect(convert(CHECKS, { gama: 2 })).rejects.toThrow(HgrdError);
    await expect(convert(CHECKS, { overlaySize: 20 })).rejects.toThrow(/without an overlay/);
    const result = await convert(CHECKS);
    expect(() => result.file('png')).toThrow(/not made here/);
  });

  it('reports options that give the same bytes, whatever the picture and the framing', async () => {
    const side = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.constantFrom(40, 48, 140, 192));
    const modes = ['hgr-mixed', 'dhgr', 'lores', 'dlores'].map((mode) => ({ mode }));
    const sprites = [
      { width: 1, height: 1 },
      { width: 9, height: 5, sheet: '1x1' },
    ].map((size) => ({ mode: 'sprite', ...size }));
    const framing = fc.record(
      {
        algorithm: fc.constant('pixel-art'),
        fit: fc.constantFrom('cover', 'none', 'fill'),
        position: fc.constantFrom('attention', 'top-right'),
        rotate: fc.constantFrom(90, 180),
        pixelAspect: fc.constantFrom('1:99', '99:1', '3:2'),
        transparent: fc.constant('#28c880'),
        normalize: fc.constant(true),
        blur: fc.constantFrom(0.001, 3),
      },
      { requiredKeys: [] },
    );
    const property = fc.asyncProperty(
      side,
      side,
      fc.constantFrom(...modes, ...sprites),
      framing,
      async (width, height, mode, options) => {
        const pixels = pixelsOf({ ...photo(), width, height });
        const first = await convert(pixels, { ...mode, ...options });
        const again = await convert(pixels, first.options);
        expect([differences(first.bin, again.bin), again.options]).toEqual([0, first.options]);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('reads the pixels again only for a new framing', async () => {
    const pixels = pixelsOf(photo());
    const converter = converterFor(pixels);
    await converter({ gamma: 2, sharpen: 1 });
    const expected = await convert(pixels, { contrast: 1.5 });
    pixels.data.fill(0);
    expect(differences((await converter({ contrast: 1.5 })).bin, expected.bin)).toBe(0);
    expect((await converter({ flip: 'both' })).bin.some((byte) => byte > 0)).toBe(false);
  });

  it('lays an overlay over the picture and its bars, untouched by the adjustments', async () => {
    const overlay = pixelsOf(quarters(70, 48, [WHITE, [0, 0, 0, 0], [0, 0, 0, 0], WHITE]));
    const options = { overlay, overlaySize: 50, overlayPosition: 'bottom-right', invert: true };
    const { dotAt, warnings } = await convert(pixelsOf(flat(WHITE, 48, 48)), options);
    expect([dotAt(350, 120), dotAt(550, 180), dotAt(450, 120), dotAt(100, 50), warnings]).toEqual([1, 1, 0, 0, []]);
  });
});
