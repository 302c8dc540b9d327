import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { build } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { randomStream } from '../../../../core/base/random.ts';
import { readProject } from '../../../../electron/engine/jobs/project-files.ts';
import { summariseCapture } from '../../../../electron/engine/jobs/stored.ts';
import { ROOT, scratchFolder } from '../../../support/files.ts';
import { rounds } from '../../../support/rounds.ts';
import { clockVcd } from './support.ts';

const CHANGES = 5000;
const KILLS = rounds(4, 100);
/** The kills go on until this many have fallen in the middle of a write. */
const CUT_SHORT = rounds(2, 12);
const MAX_KILLS = 400;
const bundle = scratchFolder();
const SAVER = bundle.at('saver.mjs');

// As one file, the child starts several times sooner.
beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: 'error',
    root: ROOT,
    ssr: { noExternal: true, external: ['better-sqlite3'] },
    build: {
      ssr: 'test/electron/engine/projects/endless-saver.ts',
      outDir: bundle.folder,
      rolldownOptions: { output: { entryFileNames: 'saver.mjs' } },
    },
  });
  symlinkSync(path.join(ROOT, 'node_modules'), bundle.at('node_modules'), 'junction');
});
afterAll(bundle.remove);

/** Returns the last version that the child said was saved. */
async function saveUntilKilled(folder: string, vcd: string, first: number, delay: number): Promise<number> {
  const env = { ...process.env, NODE_COMPILE_CACHE: path.join(folder, 'cache') };
  const child = spawn(process.execPath, [SAVER, folder, vcd, String(first)], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  let printed = '';
  child.stdout.on('data', (data) => (printed += data));
  await Promise.race([once(child.stdout, 'data'), closed]);
  await setTimeout(delay);
  child.kill('SIGKILL');
  expect((await closed)[1]).toBe('SIGKILL');
  return Number(printed.trim().split('\n').at(-1));
}

/** Returns how many kills cut a file short. */
async function killRepeatedly(lane: number): Promise<number> {
  const scratch = scratchFolder();
  onTestFinished(scratch.remove);
  const [vcd, random] = [scratch.write('clock.vcd', clockVcd(CHANGES)), randomStream(2701, lane)];
  const [saved, imported] = [scratch.at('saved.nematic'), scratch.at('imported.nematic')];
  const cutShort = () => readdirSync(scratch.folder).filter((name) => name.endsWith('.tmp')).length;
  for (let kill = 0; 2 * kill < (2 * cutShort() < CUT_SHORT ? MAX_KILLS : KILLS); kill++) {
    const confirmed = await saveUntilKilled(scratch.folder, vcd, kill * 1000, random() * 30);
    // The kill may fall between a save and the word of it.
    expect([confirmed, confirmed + 1]).toContain(Number(readProject({ file: saved, name: saved }).project.notes));
    for (const file of [saved, imported]) {
      expect(readProject({ file, name: file }).captureIds).toEqual(['clock']);
      expect(summariseCapture({ file, id: 'clock' }, () => {}).channels[0].changes).toBe(CHANGES);
    }
  }
  return cutShort();
}

test(
  `${KILLS} kills at random moments of saving and importing lose nothing that was saved`,
  { timeout: 240_000 },
  async () => {
    const cutShort = await Promise.all([killRepeatedly(0), killRepeatedly(1)]);
    expect(cutShort[0] + cutShort[1]).toBeGreaterThanOrEqual(CUT_SHORT);
  },
);
