import { defineConfig } from '@playwright/test';
import base from '../../playwright.config.ts';
import { browserBinary } from '../e2e/support/find-shell.ts';

// npm run pictures: makes the manual's pictures from the examples.
export default defineConfig({
  ...base,
  testDir: '.',
  testMatch: '*.pictures.ts',
  globalSetup: undefined,
  workers: 2,
  use: { browserFile: browserBinary },
});
