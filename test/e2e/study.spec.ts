import { nematicJson } from '../support/cli.ts';
import { numbersIn } from '../support/files.ts';
import { expectedVrms } from '../support/theory.ts';
import { expect, test, volts } from './support/workbench.ts';

test('schemes stand side by side, follow the supply, and go onto the bench with their options', async ({ app }) => {
  await app.tab('Study');
  await expect(app.row('Schemes', 'Supply').nth(7)).toHaveText('6.340');
  expect(new Set(await app.drawnRow(15, 'Picture by pwm')).size).toBe(8);
  await app.type('Supply', '16');
  await expect(app.row('Schemes', 'Supply').nth(1)).toHaveText('10.000');
  await app.press('Use iapt');
  await expect(app.field('Supply')).toHaveValue('10 V');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(1, { shades: 2, supply: 16 })));
  await app.field('Bias').selectOption({ label: '1/b' });
  await app.type('Bias: b', '1');
  await expect(app.page.getByRole('alert')).toHaveText('Give a number from 2 to 100.');
  await app.type('Bias: b', '4');
  await expect(app.field('Pixel Vrms')).toHaveText(volts((10 / 4) * Math.sqrt((2 ** 2 + 15) / 16)));
});

test('a sweep is exported, and its settings are saved for the command line', async ({ app, scratch }) => {
  await app.tab('Study');
  await app.press('Sweep');
  await expect(app.row('Points', /^50 /).first()).toHaveText('1.1530');
  await app.type('Study from', '0');
  await expect(app.page.getByRole('alert')).toContainText('At rows = 0: rows must be');
  await app.type('Study or at', '100, 50');
  await expect(app.page.getByRole('table', { name: 'Points' }).getByRole('row')).toHaveCount(3);
  await app.saveAs(scratch.at('sweep.csv'), () => app.press('Export CSV'));
  await expect.poll(() => numbersIn(scratch.at('sweep.csv'))[0][1]).toBeCloseTo(1.1055, 4);
  await app.saveAs(scratch.at('sweep.nematic'), () => app.press('Save'));
  await expect(app.page.getByText(/· saved$/)).toBeVisible();
  expect(nematicJson('study', 'sweep', scratch.at('sweep.nematic')).points.map(({ value }) => value)).toEqual([
    100, 50,
  ]);
});

test('advice and designed shades are applied to the bench', async ({ app }) => {
  await app.type('Supply', '5');
  await app.tab('Study');
  await app.press('Advisor');
  await expect(app.field('Verdict')).toContainText('3.89, with a bias of 1/5 and a supply of 12.68 V');
  await expect(app.field('Verdict')).toContainText('cannot switch from 10% to 90% at 16 rows');
  await app.press('Apply to the bench');
  await expect(app.field('Supply')).toHaveValue('12.68 V');
  await app.press('Spacing');
  await expect(app.row('Each shade', /^3 /).first()).toHaveText('0.52912');
  await app.press('Apply to the bench');
  await expect(app.field('Pixel Vrms')).toHaveText(volts((12.68 / 8) * Math.sqrt(2 - 0.52912 / 2)));
  await app.type('Shades', '4');
  await expect(app.field('Spacing')).toHaveValue('even');
});

test('a long study shows one progress bar, can be cancelled, and gives way to a change', async ({ app }) => {
  await app.tab('Study');
  await app.press('Tolerance');
  await app.type('Study trials', '100000');
  await expect(app.page.getByRole('progressbar')).toHaveCount(1);
  await expect.poll(() => app.page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0.01);
  await app.press('Cancel Running the trials');
  await expect(app.page.getByRole('alert')).toHaveText('Cancelled.');
  await app.press('Run again');
  await expect(app.page.getByRole('progressbar')).toHaveCount(1);
  await app.type('Study trials', '20');
  await expect(app.field('Verdict')).toContainText('In 20 trials');
  await expect(app.page.getByRole('progressbar')).toHaveCount(0);
});
