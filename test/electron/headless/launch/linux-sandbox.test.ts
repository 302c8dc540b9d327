import { chmodSync, mkdirSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { blockedSandbox } from '../../../../electron/headless/launch/linux-sandbox.ts';
import { serving } from '../../../support/cli.ts';
import { scratchFolder } from '../../../support/files.ts';

describe.runIf(process.platform === 'linux')('an Electron that stops with SIGTRAP', () => {
  const scratch = scratchFolder();
  afterAll(() => scratch.remove());
  const folder = scratch.at('my apps');
  mkdirSync(folder);
  const binary = scratch.write('my apps/electron', '#!/bin/sh\necho "arguments: $*" >&2\nulimit -c 0\nkill -TRAP $$\n');
  chmodSync(binary, 0o755);
  const helper = scratch.write('my apps/chrome-sandbox', '');

  test('is explained with the remedy, is not tried again without its sandbox, and the app is served', async () => {
    const { stop } = await serving([], { DISPLAY: ':99', ELECTRON_OVERRIDE_DIST_PATH: folder });
    const { status, stderr } = await stop();
    expect(status).toBe(0);
    expect(stderr).toContain('Ubuntu 24.04');
    expect(stderr).toContain(`sudo chown root:root '${helper}'\n  sudo chmod 4755 '${helper}'`);
    expect(stderr.match(/^arguments: /gm)).toHaveLength(1);
    expect(stderr).not.toContain('no-sandbox');
  });

  test('is blamed on AppArmor only where the kernel says so', () => {
    expect(blockedSandbox(binary, scratch.write('on', '1\n')).unavailable).toMatch(/^AppArmor stops/);
    expect(blockedSandbox(binary, scratch.write('off', '0\n')).unavailable).toContain('most likely');
    expect(blockedSandbox(scratch.at('elsewhere/electron'))).toBeUndefined();
  });
});
