import { expect, it, onTestFinished } from 'vitest';
import { blameOverlay, invalidOptions, toProblem } from '../../src/contract/problems.js';
import { ConversionPool } from '../../src/runner/pool.js';

it("keeps an error's fields and remedies when it is the overlay's", async () => {
  const error = invalidOptions([
    { field: 'tolerant', message: 'It is cut.', remedies: [{ label: 'Go on', options: { tolerant: true } }] },
  ]);
  const blamed = await Promise.reject(error).catch(blameOverlay).catch(toProblem);
  expect(blamed).toEqual({ ...toProblem(error), detail: 'In the overlay: It is cut.' });
});

it("brings the cause of a conversion process's own fault to the program, and not to the client", async () => {
  const pool = new ConversionPool({ size: 1, timeoutMs: 100_000 });
  onTestFinished(() => pool.close());
  const error = await pool.run('convert', { input: undefined, options: {} }).catch((thrown) => thrown);
  expect([error.code, error.cause]).toEqual(['internal-error', expect.stringMatching(/^TypeError: /)]);
  expect(JSON.stringify(toProblem(error))).not.toContain('TypeError');
});
