import fc from 'fast-check';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import type { HgrdError } from '../../src/contract/problems.js';
import { checkPreview, drawAnimation, previewCost } from '../../src/runner/preview.js';

const LIMIT_MS = 60_000;
const memory = new Uint8Array(600 * 8192);
const clip = (count: number, delayMs = 40) => ({
  bytes: memory.subarray(0, count * 8192),
  delaysMs: Array(count).fill(delayMs),
});
const all = (options = {}) => resolveOptions({ frames: 'all', ...options });

function refusalOf(...order: Parameters<typeof checkPreview>) {
  try {
    checkPreview(...order);
  } catch (error) {
    return error as HgrdError;
  }
}

it('costs more for more frames and a larger scale, and little for one frame', () => {
  const cost = previewCost('gif', clip(100), all());
  expect(previewCost('gif', clip(200), all())).toBe(2 * cost);
  expect(previewCost('gif', clip(100), all({ scale: 4 }))).toBeGreaterThan(4 * cost);
  expect(previewCost('gif', clip(100), { ...all(), frame: 7 })).toBe(cost / 100);
  expect(previewCost('zip', clip(100), all())).toBeLessThan(cost);
});

it.each(['gif', 'webp', 'mp4'] as const)('takes the longest %s at scale 1, and refuses it at scale 4', (format) => {
  expect(refusalOf(format, clip(600), all(), LIMIT_MS)).toBeUndefined();
  expect(refusalOf(format, clip(600), all({ scale: 4 }), LIMIT_MS)).toMatchObject({
    code: 'format-unavailable',
    message: expect.stringMatching(/600 frames at scale=4 .* scale=\d or fps=\d/),
  });
});

it('offers only remedies that are accepted', () => {
  const orders = fc.record({
    format: fc.constantFrom('gif', 'webp', 'mp4'),
    count: fc.integer({ min: 200, max: 600 }),
    delayMs: fc.integer({ min: 1, max: 5000 }),
    limitMs: fc.integer({ min: 5000, max: 30_000 }),
  });
  const property = fc.property(orders, ({ format, count, delayMs, limitMs }) => {
    const remedies = refusalOf(format, clip(count, delayMs), all({ scale: 4 }), limitMs)?.remedies ?? [];
    expect(remedies.length).toBeGreaterThan(0);
    for (const { options } of remedies) {
      expect(refusalOf(format, clip(count, delayMs), all({ scale: 4, ...options }), limitMs)).toBeUndefined();
    }
  });
  fc.assert(property, { seed: 1 });
});

it('drops frames to meet fps, and keeps the length', async () => {
  const { bytes, delaysMs } = clip(10, 50);
  const { delay } = await sharp(await drawAnimation('gif', bytes, delaysMs, all({ fps: 4 }))).metadata();
  expect(delay).toEqual([250, 250]);
});
