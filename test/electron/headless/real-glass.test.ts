import { readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { extent } from '../../../core/base/numbers.ts';
import { measure } from '../../../core/capture/measure.ts';
import { sourcesOf } from '../../../core/project/project.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import { loadStored, withReader } from '../../../electron/engine/store/captures.ts';
import { withSettings } from '../../../electron/headless/input/choose-bench.ts';
import { nematic, nematicJson } from '../../support/cli.ts';
import { warmEngine } from '../../support/engine.ts';
import { READINGS_FILE, scratchFolder } from '../../support/files.ts';
import { worstShare } from '../../support/ngspice.ts';
import { REFERENCE, SHADES_FILE } from '../../support/rc-reference.ts';

const engine = warmEngine();
const scratch = scratchFolder();
afterAll(async () => {
  await engine.close();
  scratch.remove();
});

async function runOf(example, settings = {}, change = {}) {
  const { project } = await engine.open(example);
  return engine.run(recipeOf({ ...withSettings(sourcesOf(project)[0], settings, example), ...change }, project));
}

test('a bold shape casts a shadow on an even ground, and on ideal glass casts none', async () => {
  // Row 2 is all ground: column 8 lies over the block, and column 1 beside it.
  const shadow = ({ panel }) => panel.vrms[2 * 32 + 8] - panel.vrms[2 * 32 + 1];
  const real = await runOf('real-shadows');
  expect(shadow(real)).toBeGreaterThan(real.shades[4].vrms - real.shades[3].vrms);
  expect(shadow(await runOf('real-shadows', {}, { physics: undefined }))).toBeCloseTo(0, 9);
});

test('pulse-width modulation grows uneven with more shades, and amplitude modulation stays far more even', () => {
  const sweep = (...flags) =>
    nematicJson(
      'study',
      'sweep',
      'real-uneven-pwm',
      '--parameter',
      'shades',
      '--values',
      '4,8,16',
      ...flags,
    ).points.map(({ unevenness }) => unevenness);
  const [few, some, many] = sweep();
  expect([some > 2 * few, many > 2 * some, many > 1]).toEqual([true, true, true]);
  expect(sweep('--set', 'scheme=am')[2]).toBeLessThan(many / 3);
});

test('frame modulation flickers where amplitude modulation does not', async () => {
  const { flicker } = (await runOf('real-flicker')).real;
  // Seven pictures of two frames each, at 60 frames a second.
  expect([flicker.depth > 0.05, (flicker.hertz / (60 / 14)) % 1]).toEqual([true, expect.closeTo(0, 9)]);
  expect(flicker.hertz).toBeLessThan(15);
  expect((await runOf('real-flicker', { scheme: 'am' })).real.flicker.depth).toBeLessThan(0.002);
});

test.for([
  ['h0488-matrix', 15e3, 15e3],
  ['m8438a-digits', 3e3, 40e3],
  ['h0550-sum', 10e3, 40e3],
  // At 14 V: the SED1190, and a CD4051 behind a CD4053, each a fifth of the way from 125 Ω to 180 Ω.
  ['am-board', 900, 2 * 136],
])("%s takes its drivers' resistance from their data sheets", async ([example, row, column]) => {
  const { real } = await runOf(example, example === 'am-board' ? { supply: '14 V' } : {}, { physics: { rc: {} } });
  expect(real.rc.network).toMatchObject({
    rowDriverOhms: expect.closeTo(row),
    columnDriverOhms: expect.closeTo(column),
  });
});

test("a pixel's lanes join the capture, the same whether it is made or found again", async () => {
  const physics = {
    rc: { driverOhms: 5e3, lineOhms: 200, pixelFarads: 200e-12 },
    response: {},
    lanes: [
      [3, 7],
      [99, 0],
    ],
  };
  const { drive, image } = REFERENCE;
  const run = await runOf('am-gray-shades', {}, { drive, image, physics });
  const capture = loadStored(engine.capture(run.captureId));
  const [volts, light] = capture.channels;
  expect([volts.name, light.name, light.unit, capture.channels.length]).toEqual(['V(3,7)', 'T(3,7)', '%', 34]);
  expect(measure(volts, capture).rms / REFERENCE.vrms[3 * 16 + 7]).toBeCloseTo(1, 3);
  expect(await runOf('am-gray-shades', {}, { drive, image, physics })).toEqual(run);
});

test("a pin-level capture's transmission starts from a relaxed glass and darkens", async () => {
  const { panel } = await runOf('h0488-matrix');
  const lit = panel.vrms.indexOf(extent(panel.vrms).max);
  const physics = { response: { riseTime: 0.005 }, lanes: [[Math.floor(lit / panel.cols), lit % panel.cols]] };
  const { values } = loadStored(engine.capture((await runOf('h0488-matrix', {}, { physics })).captureId)).channels[0];
  expect([values[0], extent(values).min]).toEqual([100, 0]);
});

test("an idle day has its pixel's lanes at its end, and a window of all of it is refused at once", async () => {
  const lcd = { type: 'hd44780', start: 'running', bus: 8 };
  const physics = { response: {}, lanes: [[0, 0]] };
  const bench = { parts: { lcd }, glass: { com: 'lcd.COM1..2', seg: 'lcd.SEG1..2' }, duration: '86400 s', physics };
  const file = scratch.write('day.json', JSON.stringify(bench));
  const { captureId, capture, findings, glass } = await runOf(file);
  const { time } = findings.find(({ rule }) => rule === 'pixel-lanes-cut');
  const { times } = withReader(engine.capture(captureId), (reader) => reader.trace(0, capture));
  expect([capture.channels[0].name, times[1] * capture.tickSeconds]).toEqual(['T(0,0)', expect.closeTo(time, 6)]);
  expect(time).toSatisfy((seconds) => seconds > 80_000 && seconds < glass.span.start * capture.tickSeconds - 10);
  expect(nematic('run', file, '--from', '0').stderr).toMatch(/too often for real glass. Choose a shorter window/);
});

test('drive gives the reference panel and its netlist, and the saved project keeps its glass', () => {
  const [project, netlist] = [scratch.at('real.nematic'), scratch.at('real.cir')];
  const flags = '--scheme am --supply 12 --driver-ohms 5k --line-ohms 200 --pixel-farads 200p --lane 1,2'.split(' ');
  const result = nematicJson('drive', ...flags, '--image', SHADES_FILE, '--out', project, '--spice', netlist);
  expect(worstShare(result.vrms.flat(), REFERENCE.vrms)).toBeLessThan(0.0005);
  // Shade 8 at 12 V is 1.5·√2.5 V on ideal glass.
  expect(result.error[0][0]).toBeCloseTo(REFERENCE.vrms[0] - 1.5 * Math.sqrt(2.5), 4);
  expect(readFileSync(netlist, 'utf8').match(/^C\d+_\d+ \S+ \S+ 2e-10$/gm)).toHaveLength(256);
  expect(nematicJson('run', project).vrms).toEqual(result.vrms);
});

test('a glass with no curve loses its text in the cold, as its threshold rises past the drive', () => {
  const textAt = (celsius) =>
    nematicJson('run', 'h0550-sum', '--celsius', celsius, '--threshold-drift', '-1').text[0].trim();
  expect([textAt('25'), textAt('-20')]).toEqual(['SUM = 357.8', '']);
});

test('a sweep of temperature finds the best contrast again where the supply compensates', () => {
  const flags = ['--parameter', 'celsius', '--values', '25,50', '--set', `supply=${12.68 * 0.9}`];
  const [cool, warm] = nematicJson('study', 'sweep', 'am-gray-shades', ...flags).points;
  expect([warm.contrast, warm.compensatingSupply / cool.compensatingSupply]).toEqual([
    expect.closeTo(3.89, 2),
    expect.closeTo(0.9, 9),
  ]);
  expect(nematicJson('study', 'advisor', 'am-gray-shades', '--set', 'celsius=50').supply).toBeCloseTo(12.68 * 0.9, 1);
});

test("the report's readings fit a loss of 11%, and no cause is claimed", () => {
  const { causes } = nematicJson('compare', READINGS_FILE, '--fit');
  // Least squares through the origin, by SciPy: a gain of 0.89034 with 19.9 mV left over.
  expect(causes.alone[0]).toMatchObject({ value: expect.closeTo(1 - 0.89034, 4), residual: expect.closeTo(0.0199, 4) });
  expect(causes.ranking[0].causes).toEqual(['potentiometer', 'loading']);
  expect(causes.cautions.join(' ')).toMatch(
    /cannot tell potentiometer and source resistance apart.*follows the supply/,
  );
});

test("with loading, the report's readings fit as they do in a separate least-squares solution", () => {
  const { together, residual } = nematicJson('compare', READINGS_FILE, '--fit', 'loading').causes;
  expect(together).toMatchObject([
    { value: expect.closeTo(1 - 0.907, 3) },
    { value: expect.closeTo(0.076, 2), threshold: expect.closeTo(1.38, 2) },
  ]);
  expect(residual).toBeLessThan(0.0063);
});

test.for([
  ['--driver-ohms -5', 1, '--driver-ohms must be from 0 Ω to 1 GΩ, not -5.'],
  ['--pixel-farads big', 2, 'Give a number'],
  ['--spice panel.cir', 1, 'Add --rc'],
  ['--set riseTime=soon', 1, '--set: response.riseTime must be from 100 µs to 100 s'],
])('%s is refused with its reason', ([flags, status, message]) => {
  expect(nematic('run', 'am-gray-shades', ...String(flags).split(' '))).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test("a mistake in a bench's physics names its line", () => {
  const file = scratch.write('bench.yaml', 'drive: { scheme: am }\nphysics:\n  response:\n  rc:\n    cellGap: 6 m\n');
  expect(nematic('run', file).stderr).toContain('line 5: physics.rc.cellGap must be from 100 nm to 1 mm');
});
