import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectOf } from '../../../../core/project/project.ts';
import { BLANK_BENCH } from '../../../../core/project/source.ts';
import { DEFAULT_VIEW } from '../../../../core/project/view.ts';
import { exportCapture } from '../../../../electron/engine/capture-files/transfer.ts';
import { makeReport } from '../../../../electron/engine/projects/report.ts';
import { verifyCaptures, verifyImport } from '../../../../electron/engine/projects/verify.ts';
import { nematic, nematicJson } from '../../../support/cli.ts';
import { warmEngine } from '../../../support/engine.ts';
import { ROOT, scratchFolder } from '../../../support/files.ts';
import { expectedVrms } from '../../../support/theory.ts';
import { alter, clockVcd } from './support.ts';

const VERSION_1 = path.join(ROOT, 'test/fixtures/projects/version-1.nematic');
const scratch = scratchFolder();
const engine = warmEngine();
const [gray, replay] = [scratch.at('gray.nematic'), scratch.at('replay.nematic')];
beforeAll(async () => {
  await engine.saveProjectFile(gray, await engine.open('am-gray-shades'));
  await engine.saveProjectFile(replay, await engine.open('hd44780-replay'));
});
afterAll(async () => {
  await engine.close();
  scratch.remove();
});

function altered(file: string, sql: string): string {
  copyFileSync(file, scratch.at('altered.nematic'));
  return alter(scratch.at('altered.nematic'), sql);
}

const verify = async (file: string) => verifyCaptures(engine, await engine.open(file).then(({ project }) => project));

test('a re-run is identical, unless a stored signal or finding has been changed', async () => {
  expect(await verify(replay)).toMatchObject([{ result: 'identical' }, { result: 'needs-file' }]);
  const forged = altered(replay, 'UPDATE record_pages SET first_tick = first_tick - 1');
  expect((await verify(forged))[0]).toMatchObject({ result: 'different', detail: expect.stringContaining('findings') });
  const flat = altered(gray, 'UPDATE chunks SET levels = zeroblob(length(levels)) WHERE channel = 0');
  const { status, stdout } = nematic('verify', flat);
  expect([status, stdout]).toEqual([3, expect.stringMatching(/different\n.*am, 16×16.*\n.*COM0 differs from 0 s/)]);
});

test('an import is compared with the file that the user gives', async () => {
  const vcd = scratch.write('clock.vcd', clockVcd(9));
  const { project } = await engine.open(vcd);
  const against = (file: string) => verifyImport(engine, project, project.captures[0].id, { path: file });
  expect(await against(vcd)).toMatchObject({ result: 'identical' });
  const glitched = scratch.write('other.vcd', clockVcd(9).replace('#5\n1!', '#5\nx!'));
  expect(await against(glitched)).toMatchObject({ result: 'different', detail: 'clk differs from 5 µs.' });
});

test("a bench's capture is copied into another project, and can still be re-run there", async () => {
  const [from, to] = [scratch.at('from.nematic'), scratch.at('to.nematic')];
  copyFileSync(gray, from);
  copyFileSync(replay, to);
  nematicJson('copy', from, to);
  rmSync(from);
  const { identical, captures } = nematicJson('verify', to, path.join(ROOT, 'projects/captures/hd44780-hello.vcd'));
  expect([identical, captures.length]).toEqual([true, 3]);
  expect(captures[2].madeBy).toMatch(/^Simulated from am, 16×16, 8 shades, 12.68 V .*copied from from.nematic$/);
});

test('a report holds the panel, traces, plots, tables, findings and notes, and refers to nothing', () => {
  const file = altered(gray, '');
  nematicJson('notes', file, '--add', 'Measured on Tuesday');
  nematicJson('report', file, scratch.at('gray.html'));
  const page = readFileSync(scratch.at('gray.html'), 'utf8');
  for (const part of ['Measured on Tuesday', '>COM0</text>', 'RMS voltage (V)', 'Read off', 'Findings', '<polyline'])
    expect(page).toContain(part);
  expect(page).toContain(`>${expectedVrms(3, { supply: 12.68 }).toFixed(4)}<`);
  expect(page.match(/\b(?:src|href)="[^,"]*/g)).toEqual(Array(2).fill('src="data:image/png;base64'));
  expect(page).not.toMatch(/<script|NaN|undefined/);
});

test.for([
  ['a view', 'CREATE VIEW extra AS SELECT 1', 'its tables are not'],
  ['a trigger', 'CREATE TRIGGER extra AFTER INSERT ON documents BEGIN SELECT 1; END', 'its tables are not'],
  ['a virtual table', 'CREATE VIRTUAL TABLE extra USING fts5(a)', 'its tables are not'],
  ['a computed column', 'ALTER TABLE chunks ADD extra INTEGER AS (count * 2)', 'its tables are not'],
  ['broken JSON', `UPDATE documents SET json = '{' WHERE name = 'project'`, 'damaged'],
  ['an unknown field', `UPDATE documents SET json = json_set(json, '$.script', 'x')`, 'script'],
  ['notes that are not text', `UPDATE documents SET json = json_set(json, '$.notes', json('{}'))`, 'notes'],
  ['a broken origin', `UPDATE captures SET origin = '{'`, 'origin is unreadable'],
  ['a glass on no channel', `UPDATE captures SET info = json_set(info, '$.glass.com[0]', 999)`, 'does not exist'],
])("a stranger's project with %s is refused", async ([, sql, message]) => {
  await expect(engine.open(altered(gray, sql))).rejects.toThrow(message);
});

test.for([
  ['a count beyond its blob', 'count = 1000000000000'],
  ['times that stand still', 'times = zeroblob(length(times))'],
  ['levels that are not numbers', `levels = unhex(replace(hex(zeroblob(count * 8)), '0', 'F'))`],
  ['labels that are not a list', `labels = '{}'`],
])('a chunk with %s is reported as damaged', async ([, change]) => {
  const { project } = await engine.open(altered(gray, `UPDATE chunks SET ${change} WHERE channel = 2`));
  await expect(engine.run(project.benches[0])).rejects.toThrow('Channel 2 is missing from the capture, or damaged');
});

test('a bench in a project cannot read a file that the same text, as a bench file, reads', async () => {
  const elsewhere = scratch.write('font.bin', Buffer.alloc(8192));
  const capture = path.join(ROOT, 'projects/captures/hd44780-hello.vcd');
  const texts = [
    `parts:\n  lcd: { type: hd44780 }\nstimulus:\n  - replay: ${JSON.stringify(capture)}\n`,
    `parts:\n  rom: { type: eprom2764, file: ${JSON.stringify(elsewhere)} }\nstimulus:\n  - wait: 1 ms\n`,
  ];
  for (const text of texts) {
    const { project: own } = await engine.open(scratch.write('own.yaml', text));
    expect(await makeReport(engine, { project: own, view: DEFAULT_VIEW })).not.toContain('class="problem"');
    const project = projectOf({ circuits: [{ ...own.circuits[0], files: {} }] });
    await engine.saveProjectFile(scratch.at('prying.nematic'), { project, view: DEFAULT_VIEW });
    const page = await makeReport(engine, await engine.open(scratch.at('prying.nematic')));
    expect(page).toMatch(/class="problem">[^<]*(?:font\.bin|hd44780-hello\.vcd)/);
  }
});

test('names and notes stay text in HTML, SVG, CSV and the terminal', async () => {
  const text = '<i>"it"</i>';
  const { project: imported } = await engine.open(scratch.write('named.vcd', clockVcd(3, '=1+1<i>')));
  const captures = [{ ...imported.captures[0], name: text, source: text }];
  const points = [9, 9, 5, 1, 1].map((response, voltage) => ({ voltage, response }));
  const curves = [{ id: 'c', name: text, credit: text, unit: text, points, model: 'spline' as const }];
  const benches = [{ ...BLANK_BENCH, name: text }];
  const project = projectOf({ name: text, description: text, notes: `${text}\u001B[2J`, benches, captures, curves });
  const page = await makeReport(engine, { project, view: DEFAULT_VIEW });
  expect(page).not.toMatch(/<i>|"it"/);
  expect(page).toContain('<h1>&#60;i&#62;&#34;it&#34;&#60;/i&#62;</h1>');
  expect(page).toContain('>=1+1&#60;i&#62;</text>');
  await exportCapture(engine, engine.capture(captures[0].id), scratch.at('named.csv'));
  expect(readFileSync(scratch.at('named.csv'), 'utf8').split('\n')[0]).toBe(`Time [s],"'=1+1<i>"`);
  await engine.saveProjectFile(scratch.at('named.nematic'), { project, view: DEFAULT_VIEW });
  expect(nematic('notes', scratch.at('named.nematic')).stdout).toBe(`${text} [2J\n`);
});

// Never write this file again: it stands for the files that users already have.
test('a version 1 file opens, with one of everything', async () => {
  const opened = await engine.open(VERSION_1);
  const { project, view } = opened;
  expect(project).toMatchObject({
    notes: 'One of everything.',
    benches: [{ drive: { scheme: 'am', rows: 4, cols: 2, supply: 10 }, physics: { response: {} } }],
    circuits: [{ name: 'Parts' }],
    captures: [{ source: 'signals.vcd' }, { probe: {}, segments: {} }],
    curves: [{ model: 'logistic' }],
    readings: [{ readings: [{ shade: 1 }, { shade: 4 }] }],
    studies: [{ kind: 'sweep', points: 3 }],
  });
  expect(view).toMatchObject({ tab: 'optics', cursors: [0.001, null], layouts: [{ markers: [{ seconds: 0.002 }] }] });
  const { channels } = await engine.jobs.run('summariseCapture', engine.capture(project.captures[0].id), '');
  expect(channels).toMatchObject([{ changes: 5000 }, { changes: 5000 }, { kind: 'bus' }, { min: -1.5, max: 2.5 }]);
  const { panel } = await engine.run(project.benches[0]);
  expect(panel.vrms[0]).toBeCloseTo(expectedVrms(2, { rows: 4, shades: 4, supply: 10 }), 9);
  const report = await makeReport(engine, opened);
  expect(report).not.toContain('class="problem"');
  expect(report).toContain('Latch 0x667FEF06 after 32 bits');
});
