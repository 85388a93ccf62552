import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { useDeployment } from '../support/deployment.js';
import { tinyPicture } from '../support/http.js';
import { makeFixtures } from '../support/pictures.js';
import { makeZip } from '../support/zip.js';

const damage = fc.record({
  // Most of what a decoder trusts is in the first bytes.
  edits: fc.array(fc.tuple(fc.oneof(fc.nat(64), fc.nat()), fc.constantFrom(0, 1, 127, 128, 255)), {
    minLength: 1,
    maxLength: 4,
  }),
  keptPercent: fc.oneof(fc.constant(100), fc.nat(100)),
});

function mutantsOf(original: Uint8Array, seed: number, numRuns: number) {
  return fc.sample(damage, { seed, numRuns }).map(({ edits, keptPercent }) => {
    const bytes = Buffer.from(original);
    for (const [place, value] of edits) bytes[place % bytes.length] = value;
    return bytes.subarray(0, Math.ceil((bytes.length * keptPercent) / 100));
  });
}

describe('damaged uploads', () => {
  const hgrd = useDeployment('embedded', { MAX_PIXELS: '4000000' });

  async function expectSurvival(path: string, mutants: Buffer[], label: string) {
    for (const [index, answer] of (await Promise.all(mutants.map((bytes) => hgrd.post(path, bytes)))).entries()) {
      const what = `${label} #${index}: ${answer.json?.detail}`;
      expect(answer.status, what).toBeLessThan(500);
      expect(['conversion-timeout', 'not-ready'], what).not.toContain(answer.json?.code);
    }
  }

  it('never give a 500, a hang or a dead worker', async () => {
    for (const [seed, [name, bytes]] of Object.entries(await makeFixtures()).entries()) {
      await expectSurvival(
        `/convert?download=bin&algorithm=threshold&tolerant=${seed % 2}`,
        mutantsOf(bytes, seed, 8),
        name,
      );
    }
    const content = await tinyPicture();
    await expectSurvival(
      '/batches?wait=60&quality=fast',
      mutantsOf(makeZip([{ name: 'a/b.png', content }]), 1, 60),
      'zip',
    );
    for (const format of ['lz4fh', 'applesingle', 'dos']) {
      const { status, bytes } = await hgrd.post(`/convert?download=${format}`, content);
      expect(status).toBe(200);
      await expectSurvival('/render', mutantsOf(bytes, 1, 20), format);
    }
  }, 300_000);
});
