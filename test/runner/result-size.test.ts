import { expect, it } from 'vitest';
import { MODE_NAMES, MODES } from '../../src/apple2/modes/modes.js';
import { resolveOptions } from '../../src/contract/options/resolve.js';
import { convertFile } from '../../src/runner/convert-file.js';
import { sizeResult, sizeResultUnseen } from '../../src/runner/result-size.js';
import { blinkingGif } from '../support/animation.js';

const input = await blinkingGif([100, 300, 100]);
const orderOf = (given: object, maxBytes = 1e9) => ({
  input,
  options: resolveOptions(given),
  maxPixels: 1e6,
  maxBytes,
});
const SPRITE = { mode: 'sprite', width: 14, height: 4, preshift: true };

it.each([
  ...MODE_NAMES.filter((mode) => !MODES[mode].isSprite).map((mode) => ({ mode, frames: 'all', duration: 0.2 })),
  { ...SPRITE, column: 'both' },
  { ...SPRITE, frames: 'all', fps: 10 },
  { ...SPRITE, sheet: '5x2' },
])('knows the size of a result before it is made: %j', async (given) => {
  const order = orderOf(given);
  const { bytes } = await convertFile({ ...order, withPreview: false }, () => {});
  expect(await sizeResult(order)).toBe(bytes.length);
  expect(sizeResultUnseen(order)).toBeGreaterThanOrEqual(bytes.length);
});

it.each([30_000, 100_000, 400_000])(
  'refuses an animation of over %i bytes with a remedy that fits',
  async (maxBytes) => {
    const given = { frames: 'all', fps: 120 };
    const { code, remedies } = await sizeResult(orderOf(given, maxBytes)).catch((error) => error);
    expect(code).toBe('result-too-large');
    expect(await sizeResult(orderOf({ ...given, ...remedies[0].options }, maxBytes))).toBeGreaterThan(maxBytes / 2);
  },
);
