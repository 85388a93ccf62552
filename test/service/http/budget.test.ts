import fc from 'fast-check';
import { expect, it } from 'vitest';
import { UploadBudget } from '../../../src/service/http/intake/budget.js';

const CHUNK = 64 * 1024;
const ALLOWANCE = 4;

it('lets every upload through, in whatever order their chunks come, and stays within its bound', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(
    fc.scheduler(),
    sizes,
    fc.integer({ min: 1, max: 40 }),
    async (network, uploads, limit) => {
      const budget = new UploadBudget(limit * CHUNK, 60_000);
      let [held, peak] = [0, 0];
      const upload = (chunks: number) =>
        budget.lend(0, async ({ makeRoom }) => {
          for (let chunk = 0; chunk < chunks; chunk++) {
            await network.schedule(Promise.resolve());
            await makeRoom(CHUNK);
            peak = Math.max(peak, ++held);
          }
          held -= chunks;
        });
      await network.waitFor(Promise.all(uploads.map(upload)));
      expect(peak).toBeLessThanOrEqual(limit + Math.max(...uploads) + uploads.length * ALLOWANCE);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
