import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, it, onTestFinished } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { convertFile } from '../../src/runner/convert-file.js';
import { ConversionPool } from '../../src/runner/pool.js';
import { drawAnimation, drawPreview } from '../../src/runner/preview.js';
import { blinkingGif } from '../support/animation.js';
import { flat, png, QUARTERS_SVG, quarters } from '../support/pictures.js';

const orderOf = (input, options = {}) => ({
  input,
  options: resolveOptions(options),
  maxPixels: 1e7,
  withPreview: true,
});
const convert = (order) => convertFile(order, () => {});

describe('the pipeline, from files', () => {
  it("previews an animation with the source's timing, each frame as its own PNG shows it", async () => {
    const order = orderOf(await blinkingGif([50, 120, 300]), { frames: 'all', scanlines: true });
    const { bytes, delaysMs, preview, warnings } = await convert(order);
    expect([bytes.length, delaysMs, warnings.map(({ code }) => code)]).toEqual([
      3 * 8192,
      [50, 120, 300],
      ['blank-screen', 'movie-too-slow'],
    ]);
    const gif = await drawAnimation('gif', bytes, delaysMs, order.options);
    expect((await sharp(gif).metadata()).delay).toEqual(delaysMs);
    const stills = [preview, await drawPreview(bytes.subarray(8192, 16_384), order.options)];
    for (const [page, still] of stills.entries()) {
      const [frame, expected] = await Promise.all(
        [sharp(gif, { page }), sharp(still)].map((image) => image.removeAlpha().raw().toBuffer()),
      );
      expect(frame.filter((byte, at) => Math.abs(byte - expected[at]) > 8)).toHaveLength(0);
    }
  });

  it('draws an SVG overlay, and lays its faults to it', async () => {
    const order = orderOf(await png(flat([0, 0, 0])), { fit: 'fill' });
    const overlaid = await convert({ ...order, overlay: Buffer.from(QUARTERS_SVG) });
    const alone = await convert(orderOf(Buffer.from(QUARTERS_SVG)));
    expect(Buffer.compare(overlaid.bytes, alone.bytes)).toBe(0);
    await expect(convert({ ...order, overlay: Buffer.from('words') })).rejects.toMatchObject({
      code: 'not-a-picture',
      message: expect.stringMatching(/^In the overlay: /),
    });
  });

  it('reads an overlay that is cut short only if tolerant, and then warns of it', async () => {
    const overlay = readFileSync('samples/astronaut.jpg').subarray(0, 20_000);
    const input = await png(flat([0, 0, 0]));
    await expect(convert({ ...orderOf(input), overlay })).rejects.toThrow(/^In the overlay: .*tolerant/);
    const { warnings } = await convert({ ...orderOf(input, { tolerant: true }), overlay });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/^In the overlay: /)]);
  });

  it('converts a single picture while an animation is under way', async () => {
    const pool = new ConversionPool({ size: 1, timeoutMs: 100_000 });
    onTestFinished(() => pool.close());
    const stopping = new AbortController();
    const long = orderOf(await blinkingGif([5000, 5000]), {
      frames: 'all',
      fps: 60,
      algorithm: 'viterbi-byte',
      beamWidth: 256,
    });
    const animating = pool.run('convert', long, { signal: stopping.signal }).catch(({ name }) => name);
    expect((await pool.run('convert', orderOf(await png(quarters())))).bytes).toHaveLength(8192);
    stopping.abort();
    expect(await animating).toBe('AbortError');
  });
});
