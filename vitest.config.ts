import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Generous, because no test measures speed: a limit only ends a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
