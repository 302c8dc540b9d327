import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { readProject } from '../../../../electron/engine/jobs/project-files.ts';
import { recentFiles } from '../../../../electron/engine/projects/recent-files.ts';
import { discardWork, listRecoverable } from '../../../../electron/engine/projects/recovery.ts';
import { writeStore } from '../../../../electron/engine/store/database.ts';
import { nematicJson } from '../../../support/cli.ts';
import { LAUNCHER, scratchFolder } from '../../../support/files.ts';
import { clockVcd, instance, writeNotes } from './support.ts';

const NOBODY = 65_534;
const scratch = scratchFolder();
const original = scratch.at('original.nematic');
beforeAll(() => void nematicJson('convert', scratch.write('clock.vcd', clockVcd(9)), original));
beforeEach(({ task }) => void (process.env.NEMATIC_STATE_DIR = scratch.at(`state${task.id}`)));
afterAll(scratch.remove);

function copyAs(name: string): string {
  copyFileSync(original, scratch.at(name));
  return scratch.at(name);
}

const notesIn = (file: string): string | undefined => readProject({ file, name: file }).project.notes;

test('a second instance is warned, and cannot overwrite what the first has saved', async () => {
  const file = copyAs('shared.nematic');
  const [first, second] = [instance(), instance({ chooseSavePath: async () => scratch.at('second.nematic') })];
  expect((await first.open(file)).warning).toBeUndefined();
  expect((await second.open(file)).warning).toContain('shared.nematic is also open in another Nematic');
  writeNotes(first, 'first');
  writeNotes(second, 'second');
  await Promise.all([first.save(false), first.save(false)]);
  await expect(second.save(false)).rejects.toThrow('has changed it since you opened it');
  await expect(second.deleteFile()).rejects.toThrow('has changed it since you opened it');
  expect(await second.save(true)).toEqual({ fileName: 'second.nematic', hasPath: true, dirty: false });
  expect([notesIn(file), notesIn(scratch.at('second.nematic'))]).toEqual(['first', 'second']);
  expect(nematicJson('recent').files).toEqual([scratch.at('second.nematic'), file]);
});

test('the first launch shows the example, and later ones the gallery, unless they name a file', async () => {
  const launch = async (target?: string) => {
    const workspace = instance();
    await workspace.openAtLaunch(target);
    const [{ project, isStarter = false, opensGallery = false }, reloaded] = [1, 2].map(() => workspace.firstSession());
    expect(reloaded.opensGallery).toBeUndefined();
    return [project.name, isStarter, opensGallery];
  };
  expect(await launch()).toEqual(['Eight gray shades', true, false]);
  expect(await launch()).toEqual(['Eight gray shades', true, true]);
  expect(await launch(scratch.at('clock.vcd'))).toEqual(['clock', false, false]);
});

test.skipIf(process.platform === 'win32')('a read-only folder is named, and the work stays', async () => {
  mkdirSync(scratch.at('locked'));
  const [file, workspace] = [copyAs('locked/a.nematic'), instance()];
  await workspace.open(file);
  writeNotes(workspace, 'kept');
  await workspace.recovery.flush();
  chmodSync(scratch.folder, 0o755);
  chmodSync(file, 0o666);
  chmodSync(scratch.at('locked'), 0o555);
  // Permissions do not bind root, so it tries as an ordinary user.
  const user = process.geteuid();
  if (user === 0) process.seteuid(NOBODY);
  try {
    await expect(workspace.save(false)).rejects.toThrow('a.nematic: cannot be written: its folder is read-only');
  } finally {
    process.seteuid(user);
    chmodSync(scratch.at('locked'), 0o755);
  }
  expect([notesIn(file), workspace.saveState.dirty]).toEqual([undefined, true]);
  await workspace.save(false);
  expect(notesIn(file)).toBe('kept');
});

test("SQLite's own report of a full disk is put into words", () => {
  const overfill = (): void =>
    writeStore(
      scratch.at('full.sqlite'),
      (store) =>
        void store.exec(`PRAGMA max_page_count = 10; INSERT INTO documents VALUES ('a', hex(zeroblob(99999)))`),
      'mine.nematic',
    );
  expect(overfill).toThrow('mine.nematic: cannot be written: the disk is full.');
});

test.skipIf(process.platform === 'win32')('a write that runs out of room leaves the old file and no other', () => {
  mkdirSync(scratch.at('tight'));
  const file = copyAs('tight/a.nematic');
  const command = [process.execPath, LAUNCHER, 'convert', scratch.at('clock.vcd'), file];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', ...command], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('a.nematic: cannot be written: the disk is full')]);
  expect(readdirSync(scratch.at('tight'))).toEqual(['a.nematic']);
  expect(readFileSync(file)).toEqual(readFileSync(original));
});

test('a file is renamed but never over another, and a deleted one stays open as unsaved work', async () => {
  const workspace = instance();
  await workspace.open(copyAs('old.nematic'));
  await expect(workspace.renameFile('original')).rejects.toThrow('already a file of that name');
  await expect(workspace.renameFile('sub/new')).rejects.toThrow("A file's name cannot");
  await workspace.renameFile('new');
  const [stale, fresh] = [0, 1].map((digit) => scratch.write(`.nematic-${String(digit).repeat(36)}.tmp`, ''));
  utimesSync(stale, 0, 0);
  writeNotes(workspace, 'renamed');
  await workspace.save(false);
  expect([scratch.at('old.nematic'), stale, fresh].map((file) => existsSync(file))).toEqual([false, false, true]);
  expect([await recentFiles(), notesIn(scratch.at('new.nematic'))]).toEqual([[scratch.at('new.nematic')], 'renamed']);
  expect(await workspace.deleteFile()).toEqual({ fileName: null, hasPath: false, dirty: true });
  expect([await recentFiles(), existsSync(scratch.at('new.nematic'))]).toEqual([[], false]);
});

test('unsaved work is offered once its Nematic has gone, with its imports, though their file has gone too', async () => {
  const [file, workspace] = [copyAs('gone.nematic'), instance()];
  await workspace.open(file);
  writeNotes(workspace, 'not saved');
  await workspace.recovery.flush();
  expect(listRecoverable()).toEqual([]);
  workspace.engine.cache.close();
  rmSync(file);
  expect(listRecoverable()).toMatchObject([{ name: 'clock' }]);
  await expect(discardWork('..')).rejects.toThrow('already been recovered or discarded');
  nematicJson('recover', scratch.at('back.nematic'));
  expect(notesIn(scratch.at('back.nematic'))).toBe('not saved');
  expect(nematicJson('info', scratch.at('back.nematic')).channels[0].changes).toBe(9);
  expect(listRecoverable()).toEqual([]);
});

test('work that the user declined to save on the desktop is not offered again', async () => {
  const workspace = instance({});
  writeNotes(workspace, 'declined');
  await workspace.recovery.flush();
  workspace.engine.cache.close();
  expect(listRecoverable()).toEqual([]);
});

test("opening another project stops the old one's long jobs, but not its save", async () => {
  const workspace = instance();
  const { project, view } = await workspace.open('am-gray-shades');
  const { engine } = workspace;
  const readings = Array.from({ length: 20_000 }, (_, index) => ({ shade: 1, supply: 5 + index / 1000, measured: 1 }));
  const comparing = engine.jobs.run(
    'compareReadings',
    { readings, setup: { scheme: 'am', rows: 4096, shades: 8 } },
    'Comparing',
  );
  const saving = engine.saveProjectFile(scratch.at('leaving.nematic'), { project, view });
  workspace.startNew();
  await expect(comparing).rejects.toThrow('Cancelled.');
  await saving;
  expect(readProject({ file: scratch.at('leaving.nematic'), name: 'leaving' }).captureIds).toHaveLength(1);
});
