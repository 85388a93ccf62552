import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { refuseUnfitFormat } from '../../src/contract/format-fit.js';
import { outputFile } from '../../src/runner/outputs.js';
import { animation } from '../apple2-files/artworks.js';
import { readZip } from '../support/zip.js';

const walk = animation(2, { mode: 'lores' });
const withChoices = (choices) => ({ ...walk, options: { ...walk.options, ...choices } });

describe("an animation's encoded files", () => {
  it('include a ZIP with the bin of each frame', async () => {
    const { bytes, fileName } = await outputFile('zip', withChoices({ short: true }));
    expect(fileName).toBe('walk.zip');
    expect(Object.entries(await readZip(Buffer.from(bytes)))).toEqual(
      walk.frames.map((frame, index) => [`walk-000${index + 1}.bin`, frame.bytes.subarray(0, 1016)]),
    );
  });

  it('include a looping preview with its times', async () => {
    const { bytes, ...labels } = await outputFile('gif', walk);
    expect(labels).toEqual({ fileName: 'walk.gif', contentType: 'image/gif' });
    expect(await sharp(bytes).metadata()).toMatchObject({ pages: 2, delay: walk.delaysMs, loop: 0 });
  });

  it('use a preview that was drawn already only for the first frame', async () => {
    const preview = Uint8Array.of(1);
    const [first, second] = await Promise.all(walk.frames.map((frame) => outputFile('png', frame)));
    expect((await outputFile('png', { ...walk, preview })).bytes).toBe(preview);
    expect(Buffer.compare((await outputFile('png', walk)).bytes, first.bytes)).toBe(0);
    const chosen = await outputFile('png', { ...withChoices({ frame: 1 }), preview });
    expect([chosen.fileName, Buffer.compare(chosen.bytes, second.bytes)]).toEqual(['walk-0002.png', 0]);
  });

  it('are refused for a still, before or after the work', async () => {
    await expect(outputFile('gif', walk.frames[0])).rejects.toThrow(/gif is for animations. Convert with frames=all/);
    expect(() => refuseUnfitFormat('download', 'mp4', 'hgr')).toThrow(/^download mp4 is for animations/);
    expect(() => refuseUnfitFormat('download', 'mp4', 'hgr', true)).not.toThrow();
  });
});
