import fc from 'fast-check';
import { expect, it } from 'vitest';
import { packResult, unpackResult } from '../../../src/service/jobs/packing.js';

it('gives back any frames, with or without sound', async () => {
  const sound = fc.option(fc.uint8Array({ minLength: 1 }), { nil: undefined });
  const property = fc.asyncProperty(fc.uint8Array({ minLength: 1, size: 'large' }), sound, async (bytes, sound) => {
    const delaysMs = [100];
    const { data, layout } = await packResult({ bytes, delaysMs, sound });
    const unpacked = await unpackResult({ version: 1, delaysMs, ...layout }, data);
    expect([[...unpacked.bytes], unpacked.sound && [...unpacked.sound]]).toEqual([[...bytes], sound && [...sound]]);
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

it('keeps little more than what changes from frame to frame', async () => {
  const [frame] = fc.sample(fc.uint8Array({ minLength: 38_400, maxLength: 38_400 }), { seed: 1, numRuns: 1 });
  const frames = Array.from({ length: 100 }, (_, index) =>
    Buffer.from(frame.fill(index, 100 * index, 100 * index + 50)),
  );
  const { data } = await packResult({ bytes: Buffer.concat(frames), delaysMs: frames.map(() => 100) });
  expect(data.length).toBeLessThan(1.5 * frame.length);
});
