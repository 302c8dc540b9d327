import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { decode } from 'fast-png';
import { afterAll, expect, test, vi } from 'vitest';
import { DEFAULT_DRIVE } from '../../../core/addressing/drive.ts';
import { CancelledError } from '../../../core/base/errors.ts';
import { studySchema } from '../../../core/bench/study-settings.ts';
import { rampImage } from '../../../core/image/shade-image.ts';
import { runStudy } from '../../../electron/engine/workers/study-runner.ts';
import { nematic, nematicJson } from '../../support/cli.ts';
import { warmEngine } from '../../support/engine.ts';
import { CURVE_FILE, numbersIn, scratchFolder } from '../../support/files.ts';

const engine = warmEngine();
const scratch = scratchFolder();
afterAll(async () => {
  await engine.close();
  scratch.remove();
});

const request = (study) => ({
  study: studySchema.parse(study),
  drive: DEFAULT_DRIVE,
  image: rampImage(DEFAULT_DRIVE),
  mode: 'positive',
  curve: null,
});

test('one seed gives one result on any number of threads', async () => {
  const trials = request({ kind: 'tolerance', trials: 6000, tolerance: 20 });
  expect(await runStudy(engine, trials, 3)).toEqual(await runStudy(engine, trials, 1));
});

test('a study shows as one job, and cancelling that leaves no thread at work', async () => {
  const seen = [];
  const stopWatching = engine.jobs.watch((jobs) => seen.push(jobs));
  const running = runStudy(engine, request({ kind: 'tolerance', trials: 100_000 }), 3);
  await vi.waitFor(() => expect(seen.at(-1)[0].fraction).toBeGreaterThan(0.03), { timeout: 30_000 });
  expect(new Set(seen.map((jobs) => jobs.length))).toEqual(new Set([1]));
  engine.jobs.cancel(seen.at(-1)[0].id);
  await expect(running).rejects.toThrow(CancelledError);
  stopWatching();
  const isIdle = async () => {
    const before = process.cpuUsage();
    await setTimeout(200);
    expect(process.cpuUsage(before).user).toBeLessThan(20_000);
  };
  await vi.waitFor(isIdle, { timeout: 4000 });
});

test('a bad point ends the study with its cause, whichever thread meets it', async () => {
  const values = `${'2000,'.repeat(15)}5000`;
  await expect(runStudy(engine, request({ kind: 'sweep', values }), 3)).rejects.toThrow('At rows = 5000: rows must');
});

test('a sweep is saved as CSV', () => {
  const { stdout } = nematic('study', 'sweep', 'apt-two-shades', '--values', '50,100', '--csv', scratch.at('s.csv'));
  expect(stdout).toMatch(/^50 +1\.1530/m);
  expect(numbersIn(scratch.at('s.csv')).map((row) => row.slice(0, 2))).toEqual([
    [50, expect.closeTo(1.153, 4)],
    [100, expect.closeTo(1.1055, 4)],
  ]);
});

test('the advisor needs only a curve and a row count', () => {
  expect(nematicJson('study', 'advisor', '--curve', CURVE_FILE, '--rows', '16')).toMatchObject({
    contrast: expect.closeTo(3.89, 2),
    supply: expect.closeTo(12.68, 2),
    bias: 5,
    fullSwing: { isMet: false, mostRows: 10 },
  });
});

test('the flags that the spacing study prints give even shades on the bench', () => {
  const { stdout } = nematic('study', 'spacing', 'am-gray-shades', '--even', 'transmission');
  const flags = /To apply it: (.*)/.exec(stdout)[1].split(' ');
  const light = nematicJson('run', 'am-gray-shades', ...flags).shades.map(({ transmission }) => transmission);
  expect(light).toEqual(light.map((_, step) => expect.closeTo(light[0] + ((light[7] - light[0]) * step) / 7, 4)));
});

test("the schemes' pictures are saved side by side", () => {
  nematicJson('study', 'schemes', 'am-gray-shades', '--png', scratch.at('schemes.png'));
  const { width, height } = decode(readFileSync(scratch.at('schemes.png')));
  expect(width / height).toBe((9 * 16 + 8) / 16);
});

test("drive takes a scheme's numeric options as flags", () => {
  const panel = ['--rows', '4', '--cols', '2', '--supply', '1'];
  expect(nematicJson('drive', '--scheme', 'segment', ...panel, '--bias', '1/2', '--waveform', 'B').vrms[0]).toEqual([
    expect.closeTo(0.433, 3),
    expect.closeTo(0.661, 3),
  ]);
});

test.for([
  [1, 'trials must be a whole number from 2 to 100000, not 0', 'study tolerance --trials 0'],
  [1, 'Choose a material for the bench (--curve)', 'study spacing'],
  [1, 'choose from shades, errors, ladder', 'study tolerance --trials 2 --table all'],
  [2, 'Allowed choices are E24, E96', 'study spacing --series E6'],
  [2, 'Give best or a number from 2 to 100', 'drive --scheme apt --supply 5 --bias 0'],
])('exit status %d: %s', ([status, message, args]) => {
  expect(nematic(...String(args).split(' '))).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a sweep of a replay reads its capture from the store', () => {
  const { points } = nematicJson('study', 'sweep', 'hd44780-replay', '--parameter', 'supply', '--values', '3,5');
  // At 1/16 duty and 1/5 bias, a lit dot has V/5 · √((25 + 15) / 16).
  expect(points.map(({ on }) => on)).toEqual([3, 5].map((volts) => expect.closeTo((volts / 5) * Math.sqrt(2.5), 4)));
});
