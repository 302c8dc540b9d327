import { randomUUID } from 'node:crypto';
import fs, { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import promises from 'node:fs/promises';
import path from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ScratchFolder, sweepScratchFolders } from '../../../../electron/engine/cache/scratch-folder.ts';
import { captureHandlers } from '../../../../electron/engine/handlers/capture-handlers.ts';
import { readProject } from '../../../../electron/engine/jobs/project-files.ts';
import { statePath } from '../../../../electron/engine/projects/user-state.ts';
import { nematicJson } from '../../../support/cli.ts';
import { fakeFileCall, systemError } from '../../../support/faulty-files.ts';
import { ROOT, scratchFolder } from '../../../support/files.ts';
import { clockVcd, instance, writeNotes } from '../projects/support.ts';

const scratch = scratchFolder();
beforeEach(({ task }) => void vi.stubEnv('NEMATIC_STATE_DIR', scratch.at(`state${task.id}`)));
afterEach(() => vi.unstubAllEnvs());
afterAll(scratch.remove);

const cleanOut = () => rmSync(statePath('scratch'), { recursive: true });
const saved = (name) => readProject({ file: scratch.at(name), name });
const changesIn = (name, capture) => nematicJson('info', scratch.at(name), '--capture', capture).channels[0].changes;

/** As a browser does it, so there is no source file to go back to. */
async function upload(workspace, name, changes) {
  const { ticket } = await workspace.tickets.upload({ name, bytes: Buffer.from(clockVcd(changes)) });
  const { entry } = await captureHandlers(workspace).importCapture({ ticket, options: {} });
  workspace.update({ project: { ...workspace.project, captures: [...workspace.project.captures, entry] } });
  return entry.id;
}

test('a sweep removes the folders of dead processes, and never a live one', async () => {
  const [live, unlocked] = [new ScratchFolder(), new ScratchFolder()];
  const kept = [live.ensure(), unlocked.ensure()];
  expect(path.dirname(kept[0])).toBe(statePath('scratch'));
  if (process.platform !== 'win32') rmSync(`${kept[1]}.lock`);
  // The first has lost its lock's file. The second's process id has since been given to this process.
  const dead = [2 ** 30, process.pid].map((pid) => statePath('scratch', `${pid}-${randomUUID()}`));
  writeFileSync(`${dead[1]}.lock`, '');
  for (const folder of dead) mkdirSync(folder);
  await sweepScratchFolders();
  await expect.poll(() => [...kept, ...dead].map((folder) => existsSync(folder))).toEqual([true, true, false, false]);
  for (const folder of [live, unlocked]) folder.remove();
  await expect.poll(() => readdirSync(statePath('scratch'))).toEqual([]);
});

test('without a state folder that can be written, the temporary folder serves', () => {
  vi.stubEnv('NEMATIC_STATE_DIR', scratch.write('not-a-folder', ''));
  expect(nematicJson('info', scratch.write('five.vcd', clockVcd(5))).channels[0].changes).toBe(5);
});

test.skipIf(process.platform === 'win32')('after each cleaning, reading, saving and opening still work', async () => {
  const workspace = instance({ chooseSavePath: async () => scratch.at('whole.nematic') });
  await workspace.open('apt-two-shades');
  const captureId = await upload(workspace, 'clock.vcd', 9);
  cleanOut();
  await workspace.save(false);
  cleanOut();
  await workspace.open(scratch.at('whole.nematic'));
  cleanOut();
  const { sampleChannels, sampleLanes } = captureHandlers(workspace);
  expect([...(await sampleChannels({ captureId, tick: 3 }))]).toEqual([1]);
  const difference = () => sampleLanes({ captureId, lanes: [{ channel: 0, minus: 0 }], tick: 3 });
  const before = await difference();
  cleanOut();
  workspace.engine.cache.closeReaders();
  expect(await difference()).toEqual(before);
  rmSync(statePath(), { recursive: true });
  rmSync(scratch.at('whole.nematic'));
  writeNotes(workspace, 'after');
  expect(await workspace.recovery.flush()).toBe(true);
  await workspace.save(true);
  expect(saved('whole.nematic')).toMatchObject({ project: { notes: 'after' }, captureIds: { length: 2 } });
  expect(changesIn('whole.nematic', 'clock')).toBe(9);
});

test.skipIf(process.platform === 'win32')('what cannot be restored is named, and Save keeps all else', async () => {
  const workspace = instance({ chooseSavePath: async () => scratch.at('part.nematic') });
  await workspace.open('apt-two-shades');
  await upload(workspace, 'early.vcd', 4);
  await workspace.save(false);
  const lateId = await upload(workspace, 'late.vcd', 6);
  writeNotes(workspace, 'kept');
  cleanOut();
  // On NFS, a file that another machine deletes is gone even for those who have it open.
  const mend = fakeFileCall(fs, 'readSync', () => {
    throw systemError('ESTALE');
  });
  expect(() => workspace.engine.capture(lateId)).toThrow("Nematic's working copy of this capture was deleted");
  await expect(workspace.save(false)).rejects.toThrow('The project was saved without "late" (from late.vcd)');
  mend();
  expect(workspace.saveState.dirty).toBe(true);
  const project = { notes: 'kept', captures: [{ name: 'early' }] };
  expect(saved('part.nematic')).toMatchObject({ project, captureIds: { length: 2 } });
  expect(changesIn('part.nematic', 'early')).toBe(4);
});

test.skipIf(process.platform === 'win32')(
  'a lost capture is rescued from an earlier format without changing that file',
  async () => {
    const original = readFileSync(path.join(ROOT, 'test/fixtures/projects/version-1.nematic'));
    const workspace = instance({ chooseSavePath: async () => scratch.at('rescued.nematic') });
    await workspace.open(scratch.write('old.nematic', original));
    const ids = workspace.project.captures.map(({ id }) => id);
    expect(ids).not.toEqual([]);
    cleanOut();
    const mend = fakeFileCall(fs, 'readSync', () => {
      throw systemError('ESTALE');
    });
    await workspace.save(true).finally(mend);
    expect(saved('rescued.nematic').captureIds).toEqual(expect.arrayContaining(ids));
    expect(readFileSync(scratch.at('old.nematic')).equals(original)).toBe(true);
  },
);

test("a full scratch disk is not blamed on the user's file", async () => {
  fakeFileCall(promises, 'copyFile', () => Promise.reject(systemError('ENOSPC')));
  const opening = instance().engine.openProjectFile(scratch.write('good.nematic', ''));
  await expect(opening).rejects.toThrow(/^Nematic cannot write its working files in .*scratch.*: the disk is full/);
});
