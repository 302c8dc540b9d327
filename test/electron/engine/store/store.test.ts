import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { afterAll, describe, expect, test } from 'vitest';
import { measure } from '../../../../core/capture/measure.ts';
import { readerOf } from '../../../../core/capture/memory-run.ts';
import { summarise } from '../../../../core/measure/summary.ts';
import { replaceFile } from '../../../../electron/engine/files/files.ts';
import { StoredReader } from '../../../../electron/engine/store/capture-reader.ts';
import { readCapture, writeCapture } from '../../../../electron/engine/store/captures.ts';
import { readStore, writeStore } from '../../../../electron/engine/store/database.ts';
import { Workspace } from '../../../../electron/engine/workspace.ts';
import { warmEngine } from '../../../support/engine.ts';
import { scratchFolder } from '../../../support/files.ts';
import { traceOf } from '../../../support/traces.ts';

const scratch = scratchFolder();
const engine = warmEngine();
afterAll(async () => {
  await engine.close();
  scratch.remove();
});

async function savedExample(name, sql = '') {
  await engine.saveProjectFile(scratch.at(name), await engine.open('am-gray-shades'));
  new Database(scratch.at(name)).exec(sql).close();
  return scratch.at(name);
}

test('a long capture in negative time comes back whole, and a window reads only its part', () => {
  const ramp = Array.from({ length: 20_000 }, (_, tick) => tick / 7);
  const channels = [
    { name: 'ramp', kind: 'analog', ...traceOf(ramp, -5000) },
    { name: 'clock', kind: 'logic', ...traceOf([0, 1, 0, 3], -5000) },
  ];
  const capture = { tickSeconds: 1e-9, start: -5000, end: 15_000, glass: null, channels };
  writeStore(scratch.at('long.sqlite'), (store) => writeCapture(store, 'a', capture, {}));
  readStore(scratch.at('long.sqlite'), (store) => {
    expect(readCapture(store, 'a')).toEqual(capture);
    const span = { start: 3000.5, end: 3300 };
    const part = new StoredReader(store, 'a').trace(0, span);
    expect(part.times.length).toBeLessThan(10_000);
    expect(measure(part, span)).toEqual(measure(channels[0], span));
  });
  expect(summarise(readerOf(capture)).channels[1]).toEqual({ name: 'clock', kind: 'logic', changes: 3 });
});

test('a project is one file, holding its data, its view and a capture for every bench', async () => {
  const { project, view } = await engine.open('am-gray-shades');
  const second = { ...project.benches[0], id: 'b', drive: { ...project.benches[0].drive, supply: 9 } };
  const documents = {
    project: { ...project, benches: [...project.benches, second] },
    view: { ...view, tab: 'optics', cursors: [0.001, null] },
  };
  const own = scratchFolder();
  await engine.run(second);
  await engine.saveProjectFile(own.at('two.nematic'), documents);
  expect(readdirSync(own.folder)).toEqual(['two.nematic']);
  expect(
    readStore(own.at('two.nematic'), (store) =>
      store.prepare('SELECT count(DISTINCT capture_id), count(*) FROM chunks').raw().get(),
    ),
  ).toEqual([2, 64]);
  expect(await engine.openProjectFile(own.at('two.nematic'))).toEqual(documents);
  own.remove();
});

test('a reopened panel comes from the stored waveforms, even once the file is gone', async () => {
  // With every line held at 0 V in the file, only a fresh simulation could give anything but 0.
  const file = await savedExample('flat.nematic', 'UPDATE chunks SET levels = zeroblob(length(levels))');
  const { project } = await engine.open(file);
  rmSync(file);
  expect(new Set((await engine.run(project.benches[0])).panel.vrms)).toEqual(new Set([0]));
});

test('opening decodes no chunk, and a damaged one is reported when it is read', async () => {
  const file = await savedExample('spoilt.nematic', `UPDATE chunks SET times = x'00' WHERE channel = 3`);
  const { project } = await engine.open(file);
  await expect(engine.run(project.benches[0])).rejects.toThrow('Channel 3 is missing from the capture, or damaged');
});

describe('a file that cannot be opened is refused, untouched, and the open project stays', () => {
  test.for([
    [
      'text',
      async () =>
        scratch.write(
          'text.nematic',
          'Some words, and rather more of them than a database header has bytes. '.repeat(3),
        ),
      'this is not a Nematic project',
    ],
    ['an empty file', async () => scratch.write('empty.nematic', ''), 'this is not a Nematic project'],
    [
      "another program's database",
      () => savedExample('foreign.nematic', 'PRAGMA application_id = 7'),
      'this is not a Nematic project',
    ],
    ['a newer format', () => savedExample('newer.nematic', 'PRAGMA user_version = 99'), 'has format 99'],
    [
      'a cut-off file',
      async () => scratch.write('cut.nematic', readFileSync(await savedExample('whole.nematic')).subarray(0, 20_000)),
      'the project is damaged',
    ],
    [
      'a missing channel',
      () => savedExample('gap.nematic', 'DELETE FROM chunks WHERE channel = 3'),
      'Channel 3 is missing',
    ],
    [
      'a bad bench',
      () => savedExample('bad.nematic', `UPDATE documents SET json = replace(json, '"supply":12.68', '"supply":-1')`),
      'supply must be from',
    ],
  ])('%s', async ([, make, message]) => {
    const file = await make();
    const bytes = readFileSync(file);
    const workspace = new Workspace(engine);
    await workspace.open('apt-two-shades');
    await expect(workspace.open(file)).rejects.toThrow(message);
    expect(readFileSync(file).equals(bytes)).toBe(true);
    expect(workspace.project.name).toBe('Alt-Pleshko, on and off');
  });
});

test('a save that fails half-way leaves the old file and no other', async () => {
  const own = scratchFolder();
  const file = own.write('kept.nematic', 'old');
  const fullDisk = () => Promise.reject(Object.assign(new Error('write failed'), { code: 'ENOSPC' }));
  await expect(replaceFile(file, fullDisk)).rejects.toThrow('kept.nematic: cannot be written: the disk is full.');
  expect([readdirSync(own.folder), readFileSync(file, 'utf8')]).toEqual([['kept.nematic'], 'old']);
  own.remove();
});

test('dragging a slider does not fill the scratch folder', async () => {
  const [bench] = (await engine.open('am-gray-shades')).project.benches;
  let run;
  for (let supply = 1; supply <= 30; supply++) run = await engine.run({ ...bench, drive: { ...bench.drive, supply } });
  await expect.poll(() => readdirSync(path.dirname(engine.capture(run.captureId).file))).toHaveLength(12);
});
