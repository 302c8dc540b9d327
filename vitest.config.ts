import path from 'node:path';
import { defineConfig } from 'vitest/config';

// A worker thread loads the engine's source afresh. With its types stripped only once, it starts in about half the time.
process.env.NODE_COMPILE_CACHE ??= path.join(import.meta.dirname, 'node_modules/.cache/nematic');
// No test may look for real instruments.
process.env.NEMATIC_SIGROK_CLI = path.join(import.meta.dirname, 'test/support/sigrok-stand-in.ts');

/** These replace the `electron` module and start the app, so each needs modules of its own. */
const DESKTOP_TESTS = 'test/electron/desktop/**/*.test.ts';

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts', 'test/support/own-state.ts', 'test/support/built-worker.ts'],
    // `npm test` runs Playwright on the other half. Each further worker loads and optimizes all the code again.
    maxWorkers: '50%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [DESKTOP_TESTS],
          // Node runs the source as it is, and loads and optimizes each module once for all the files.
          isolate: false,
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
      {
        extends: true,
        // Only the shell imports `electron`, so Node can load the rest as it is.
        test: {
          name: 'desktop',
          include: [DESKTOP_TESTS],
          server: { deps: { external: [/\/core\/|\/electron\/engine\//] } },
        },
      },
    ],
  },
});
