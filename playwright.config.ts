import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { temporaryStateFolder } from './test/support/state-folder.ts';

// Each worker loads this file, and whatever it starts inherits the folder.
const state = temporaryStateFolder();
process.env.NEMATIC_STATE_DIR = state.folder;
process.on('exit', state.remove);

process.env.NODE_COMPILE_CACHE ??= path.join(import.meta.dirname, 'node_modules/.cache/nematic');
// No test may look for real instruments.
process.env.NEMATIC_SIGROK_CLI = path.join(import.meta.dirname, 'test/support/sigrok-stand-in.ts');

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/e2e/support/announce-shell.ts',
  // Node runs the source as it is, which is much quicker than Babel.
  build: { external: ['**/core/**', '**/electron/**'] },
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only at its second try is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  fullyParallel: true,
  // `npm test` runs Vitest on the other half.
  workers: '50%',
  reporter: 'list',
  timeout: 120_000,
  // Long enough for a machine whose cores are all busy.
  expect: { timeout: 30_000 },
});
