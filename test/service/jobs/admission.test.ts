import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Admission } from '../../../src/service/jobs/admission.js';

const usage = (input: number, freeBytes: number) => ({
  all: { input, reserve: input, result: 0 },
  own: { input, reserve: input, result: 0, jobs: input / 10 },
  freeBytes,
});
const LOAD = { jobs: 1, inputBytes: 10, reserveBytes: 10 };
const LIMITS = [
  [{ maxWaitingJobs: 3 }, 'queue-full'],
  [{ maxWaitingBytes: 30 }, 'queue-full'],
  [{ maxResultBytes: 30 }, 'unavailable'],
  [{ maxResultBytes: 50, isShared: true }, 'share-used'],
];

it.each(LIMITS)('lets in exactly what fits, however a burst interleaves: %j', async (tight, code) => {
  const limits = { maxWaitingJobs: 1000, maxWaitingBytes: 1000, maxResultBytes: 1000, ...tight };
  const property = fc.asyncProperty(fc.infiniteStream(fc.nat(6)), async (delays) => {
    const pause = async () => {
      for (let turns = delays.next().value; turns > 0; turns--) await setImmediate();
    };
    let stored = 0;
    // An answer is out of date by the time that it arrives.
    const late = (answer) => pause().then(() => answer);
    const admission = new Admission({
      limits,
      store: { usage: () => late(usage(10 * stored, 1e9)) },
      conversions: { depth: () => late(stored) },
      animations: { depth: () => late(0) },
    });
    const submit = async () => {
      await pause();
      await admission.admit('key', LOAD, () => pause().then(() => late(stored++)));
    };
    const answers = await Promise.allSettled(Array.from({ length: 6 }, submit));
    expect(answers.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(3).fill(code));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

it('measures once for a burst while there is plenty of room, and still stops at the limit', async () => {
  let [stored, readings] = [0, 0];
  const admission = new Admission({
    limits: { maxWaitingJobs: 1200, maxWaitingBytes: 1e12, maxResultBytes: 1e12 },
    store: { usage: async () => usage(0, 1e12 + readings++) },
    conversions: { depth: async () => stored },
    animations: { depth: async () => 100 },
  });
  const submit = () => admission.admit('key', LOAD, async () => stored++);
  while (stored < 100) await submit();
  expect(readings).toBeLessThan(50);
  await expect(async () => {
    while (stored < 2000) await submit();
  }).rejects.toThrow('At most 1200 jobs');
  expect(stored).toBe(1100);
});
