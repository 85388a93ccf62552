import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { resolveOptions } from '../../../src/contract/options/resolve.js';
import { drawAnimation } from '../../../src/runner/preview.js';
import { attachmentsOf, type DrawAnimation } from '../../../src/service/worker/discord-messages.js';

const FRAMES = 8;
const noise = Uint8Array.from({ length: FRAMES * 8192 }, (_, index) => Math.imul(index ** 2, 0x9e3779b1) >>> 24);
const result = {
  name: 'noise.mp4',
  bytes: noise,
  delaysMs: Array(FRAMES).fill(100),
  options: resolveOptions({ frames: 'all', display: 'mono', scale: 1 }),
  createdAt: new Date(0),
};
const draw: DrawAnimation = ({ format, bytes, delaysMs, options, maxBytes }) =>
  drawAnimation(format, bytes, delaysMs, options, { maxBytes });
const BIN_URL = 'https://hgrd.example/bin';

describe("an animation's attachments", () => {
  it('lose frames, and none of the time, to fit the limit together', async () => {
    const [whole] = (await attachmentsOf(result, BIN_URL, draw)).files;
    const limit = Math.max(2 * noise.length, whole.bytes.length);
    const { files, notes } = await attachmentsOf(result, BIN_URL, draw, limit);
    expect([files.map(({ contentType }) => contentType), notes]).toEqual([
      ['image/gif', 'application/octet-stream'],
      [],
    ]);
    expect(files[0].bytes.length + files[1].bytes.length).toBeLessThanOrEqual(limit);
    const { delay = [] } = await sharp(files[0].bytes).metadata();
    expect(delay.length).toBeLessThan(FRAMES);
    expect(delay.reduce((sum, ms) => sum + ms)).toBe(FRAMES * 100);
  });

  it('link to screens that would crowd the preview out', async () => {
    const { files, notes } = await attachmentsOf(result, BIN_URL, draw, noise.length);
    expect([files.map(({ fileName }) => fileName), notes]).toEqual([['noise.gif'], [expect.stringContaining(BIN_URL)]]);
  });

  it('are the first frame, and say so, if the animation cannot be drawn', async () => {
    const { files, notes } = await attachmentsOf(result, BIN_URL, async () => undefined);
    expect([files[0].fileName, notes]).toEqual(['noise.png', [expect.stringMatching(/first frame/)]]);
  });
});
