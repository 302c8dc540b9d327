import path from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: path.resolve(import.meta.dirname, '../..'),
    include: ['test/package/*.check.ts'],
    setupFiles: ['test/support/own-state.ts'],
    // `npm pack` rebuilds dist/, which the desktop packing reads.
    fileParallelism: false,
    // Long enough for an empty npm cache.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
