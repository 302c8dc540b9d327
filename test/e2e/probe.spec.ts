import { readFileSync } from 'node:fs';
import { csvOf, named, scope, showing } from '../support/scope.ts';
import { expect, test } from './support/workbench.ts';

const TEXTS = ['12', '34', '56', '78', '90', '47'];

function capture(cycles) {
  const lit = (cycle) => showing(TEXTS[Math.floor(cycle / 3)]);
  const { com, seg, period } = scope({ duty: 4, bias: 3, waveform: 'B', lit, cycles, perStep: 10, noise: 0.01 });
  return csvOf(named('CH', [...seg, ...com], 1), period, 2);
}

test('an added capture is probed, solved from typed readings, corrected by clicking, and exported', async ({
  app,
  scratch,
}) => {
  await app.chooseFile(scratch.write('pins.csv', capture(18)), () => app.press('Import a capture'));
  await expect(app.field('Drive')).toHaveText('1/4 duty, 1/3 bias, type B');
  await expect(app.field('Pixel Vrms')).toHaveText(/^(0\.99|1\.00|1\.73)\d\d V/);
  await app.tab('Traces');
  // The project's curve judges the capture only once it is chosen: 1.73 V leaves ZLI2701 unswitched.
  await expect(app.page.getByRole('tab', { name: 'Findings (0)' })).toBeVisible();
  await app.field('Material').selectOption('ZLI2701');
  await app.tab('Findings (1)');
  await expect(app.field('Findings')).toContainText('faint');
  await app.type('Commons', 'CH55');
  await expect(app.page.getByRole('alert')).toContainText('Did you mean "CH5"?');
  await app.field('Commons').press('Escape');

  await app.tab('Segments');
  for (const [index, text] of TEXTS.slice(0, 5).entries()) await app.type(`Reading ${index + 1}`, text);
  await app.press('Solve');
  const last = app.page
    .getByRole('table', { name: 'Readings over time' })
    .getByRole('row')
    .last()
    .getByRole('cell')
    .nth(3);
  await expect(last).toHaveText('47');
  await expect(app.field('The glass reads')).toHaveText('90');
  await last.click();
  await expect(app.field('The glass reads')).toHaveText('47');
  await app.field('Digit 2 segment a').click();
  await app.page.getByRole('button', { name: /^CH5 − CH4/ }).click();
  await expect(last).toHaveText('41');
  await app.page.getByRole('button', { name: /^CH5 − CH4/ }).click();
  await app.saveAs(scratch.at('log.csv'), () => app.press('Export CSV'));
  await expect.poll(() => readFileSync(scratch.at('log.csv'), 'utf8').match(/\d+$/gm)).toEqual(TEXTS);
  await app.saveAs(scratch.at('map.h'), () => app.press('Export C table'));
  await expect.poll(() => readFileSync(scratch.at('map.h'), 'utf8')).toContain('{{0, 3}, {1, 3}, {2, 3}, {3, 2}');
});

test('too short a capture keeps its traces and says how much is needed, and a bench has its own map', async ({
  launch,
}) => {
  const app = await launch('sa8806a-digits');
  await app.tab('Segments');
  await expect(app.page.getByRole('table', { name: 'Readings over time' })).toContainText('-1234.567');
  await app.drop('short.csv', capture(0.8));
  await app.press('Probe');
  await expect(app.page.getByRole('region', { name: 'Probe' })).toContainText('Capture at least 20 ms');
  await expect(app.lane('CH1')).toBeVisible();
});

test("an overlaid capture keeps its probe's settings, and so its inferred commons", async ({ launch, scratch }) => {
  const app = await launch('probe-four-channels');
  const flat = scratch.write('flat.csv', 'Time (s),CH1 (V)\n-1,0\n0,0\n1,0\n');
  await app.chooseFile(flat, () => app.press('Import a capture'));
  await expect(app.field('Time in view')).toHaveText(/^−1 s/);
  await app.command('Overlay scope');
  await app.type('Its lane', '"CH1+2" - CH2');
  // That segment is off, which at 1/3 bias is a third of the 3 V supply.
  await expect(app.field('Its RMS')).toHaveText(/^(0\.9[6-9]|1\.0[0-3])/);
});

test('a capture of commons alone gives its drive, and is judged by a rated voltage', async ({ app }) => {
  const { com, period } = scope({ duty: 4, bias: 3, waveform: 'A', lit: showing('4'), supply: 5, noise: 0.01 });
  await app.drop('commons.csv', csvOf(named('CH', com, 1), period, 2));
  await expect(app.field('Drive')).toHaveText('1/4 duty, 1/3 bias, type A');
  await expect(app.field('Panel')).toContainText('no segment line');
  await app.type('Rated voltage', '3');
  await app.tab('Findings (2)');
  await expect(app.field('Findings')).toContainText('ghosting');
});
