import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Tests that need no build of dist/, no service and no browser. */
const PURE = ['test/{basics,apple2,dither,quantize,edit,apple2-files}/**/*.test.ts'];
/** Tests that share one browser. */
const BROWSER = ['test/web/**/*.test.ts', 'test/main/core-in-browser.test.ts', 'test/examples/web-form.test.ts'];

const shared = {
  // A worker loads each module once, for all its files. So a file must leave globals and modules as it found them.
  isolate: false,
  setupFiles: ['test/support/setup.ts'],
  // Generous, because no test measures speed: a limit only ends a hang.
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    // Many files wait on other processes, so more run at once than there are cores.
    maxWorkers: availableParallelism() + 2,
    // Projects start in the order of their names, so the pure tests fill the cores while the last of the others wait.
    projects: [
      { test: { ...shared, name: 'browser', include: BROWSER, globalSetup: 'test/web/shared.ts' } },
      { test: { ...shared, name: 'node', include: ['test/**/*.test.ts'], exclude: [...BROWSER, ...PURE] } },
      { test: { ...shared, name: 'pure', include: PURE } },
    ],
  },
});
