import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CancelledError } from '../../../../core/base/errors.ts';
import { projectOfCapture } from '../../../../core/project/project.ts';
import { DEFAULT_VIEW } from '../../../../core/project/view.ts';
import { exportCapture, importCapture } from '../../../../electron/engine/capture-files/transfer.ts';
import { writeBigVcd } from '../../../bench/big-captures.ts';
import { nematic, nematicJson } from '../../../support/cli.ts';
import { warmEngine } from '../../../support/engine.ts';
import { ROOT } from '../../../support/files.ts';
import { loadCapture } from '../../../support/load-capture.ts';
import { fixture, workbench } from './support.ts';

const { at, write, folder } = workbench();
const engine = warmEngine();
afterAll(() => engine.close());
const scratchFiles = () => readdirSync(path.dirname(engine.cache.newScratchFile()));
const EXAMPLE = path.join(ROOT, 'projects/captures/hd44780-hello.vcd');

test('an import that fails, asks for a mapping or is cancelled leaves nothing behind', async () => {
  await expect(importCapture(engine, { path: write('bad.vcd', 'no'), name: 'mine.vcd' })).rejects.toThrow(
    /^mine.vcd, line 1/,
  );
  expect((await importCapture(engine, { path: write('two.csv', 'a,b\n1,2\n3,4\n') })).preview).toEqual({
    question: 'Columns 1 and 2 could each be the time. Choose one.',
    columns: ['a', 'b'].map((heading, index) => ({ key: `#${index + 1}`, heading })),
    rows: ['12', '34'].map((row) => row.split('')),
  });
  writeBigVcd(at('big.vcd'), 6e6);
  const stop = engine.jobs.watch((jobs) => jobs.forEach(({ id }) => engine.jobs.cancel(id)));
  await expect(importCapture(engine, { path: at('big.vcd') })).rejects.toThrow(CancelledError);
  stop();
  await expect.poll(scratchFiles).toEqual([]);
});

test('an import is saved with a project, and comes back from it and from an export', async () => {
  const text =
    '$var reg 2 ! a $end $var reg 2 ! b $end $var string 1 " s $end $enddefinitions $end #0 bx1 ! sgo " #4 b11 ! #6\n';
  const { capture, entry } = await importCapture(engine, { path: write('bus.vcd', text) });
  expect(entry).toMatchObject({ name: 'bus', source: 'bus.vcd' });
  engine.cache.add(capture);
  await engine.saveProjectFile(at('bus.nematic'), { project: projectOfCapture(entry), view: DEFAULT_VIEW });
  await exportCapture(engine, capture, at('again.vcd'));
  const { capture: original } = await loadCapture(at('bus.vcd'));
  for (const file of ['bus.nematic', 'again.vcd']) expect((await loadCapture(at(file))).capture).toEqual(original);
});

test('convert carries a capture through every format', () => {
  const files = [
    fixture('oddities/saleae-changes-only.csv'),
    ...['vcd', 'sr', 'nematic', 'csv'].map((end) => at(`c.${end}`)),
  ];
  for (const [index, file] of files.slice(1).entries()) expect(nematic('convert', files[index], file).status).toBe(0);
  const channels = [
    { name: 'A', kind: 'logic', changes: 4 },
    { name: 'B', kind: 'logic', changes: 1 },
  ];
  expect(nematicJson('info', at('c.csv'))).toMatchObject({ duration: 6, channels, warnings: [] });
  expect(nematicJson('info', at('c.nematic')).contents).toContainEqual({
    kind: 'capture',
    name: 'c',
    summary: 'from c.sr',
  });
});

test('convert takes a range and channels', () => {
  const flags = ['--from', '-5m', '--to', '5m', '--channels', 'ch2'];
  expect(nematic('convert', fixture('layouts/clean.csv'), at('part.nematic'), ...flags).status).toBe(0);
  expect(nematicJson('info', at('part.nematic'))).toMatchObject({
    start: -0.005,
    duration: 0.01,
    channels: [{ name: 'CH2', min: 2, max: 3, rms: expect.closeTo(Math.sqrt(6.5), 12) }],
  });
});

test('a failed convert says why, and leaves the old file and no other', () => {
  const kept = write('kept.nematic', 'old');
  const ambiguous = write('two.csv', 'a,b\n1,2\n3,4\n');
  const before = readdirSync(folder);
  expect(nematic('convert', ambiguous, kept)).toMatchObject({ status: 1, stderr: expect.stringContaining('(--time)') });
  expect(nematic('convert', EXAMPLE, at('x.png')).status).toBe(2);
  expect([readFileSync(kept, 'utf8'), readdirSync(folder)]).toEqual(['old', before]);
  expect(nematicJson('info', ambiguous, '--time', 'b', '--time-unit', 'ms').duration).toBe(0.002);
});

test('info gives what the import noticed as findings, and their messages as warnings', () => {
  const { findings, warnings } = nematicJson('info', write('clipped.csv', 'Time,A\n0,0.5\n1,9.9E+37\n2,0.7\n'));
  expect(findings).toMatchObject([{ rule: 'import-clipped', place: { file: 'clipped.csv', line: 3, column: 'A' } }]);
  expect(warnings).toEqual([expect.stringMatching(/^A has 1 clipped sample/)]);
});
