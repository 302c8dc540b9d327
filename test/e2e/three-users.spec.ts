import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { nematicJson } from '../support/cli.ts';
import { ROOT } from '../support/files.ts';
import { hd44780Capture } from '../support/hd44780-capture.ts';
import { expect, test } from './support/workbench.ts';

// Each starts from the window as it first opens, and has three actions at most.

test('a student drops a curve, and has its thresholds', async ({ app }) => {
  const [middle, width] = [3, 0.2];
  const rows = Array.from({ length: 61 }, (_, step) => step / 10).map(
    (volts) => `${volts},${(5 + 90 / (1 + Math.exp((volts - middle) / width))).toFixed(4)}`,
  );
  await app.drop('my-cell.csv', ['Voltage (V),Transmission (%)', ...rows].join('\n'));
  // A logistic is a tenth and nine tenths of the way at ln 9 widths from its middle.
  const thresholds = [-1, 0, 1].map((side) => (middle + side * width * Math.log(9)).toFixed(4));
  await expect(app.row('Fits', 'Logistic')).toContainText(thresholds);
  await expect(app.page).toHaveTitle('• my-cell – Nematic');
  await expect(app.field('Material')).toHaveValue('curve-1');
  await expect(app.field('Curves').getByRole('listitem')).toHaveText([/^my-cell/]);
});

test("an engineer drops a scope's capture, reads the fault, and clicks it to see its moment", async ({ app }) => {
  await app.drop('scope.csv', readFileSync(path.join(ROOT, 'test/fixtures/scope/half-bias-off-centre.csv')));
  const fault = app.field('Verdict').getByRole('button').first();
  await expect(fault).toContainText(/^At .*s: .*DC on the glass\. Check the bias divider/);
  await fault.click();
  await expect(app.field('Cursor 1')).toBeVisible();
});

test('a repairer drops a sniffed bus, reads the display, and saves a project to send', async ({ app, scratch }) => {
  await app.drop('sniffed.vcd', hd44780Capture(['Error 42'], 0.1));
  await expect(app.field('The glass reads')).toHaveText('Error 42');
  await expect(app.page.getByRole('tab', { name: 'Display' })).toHaveAttribute('aria-selected', 'true');
  await expect(app.field('Verdict')).toBeInViewport({ ratio: 1 });
  await expect(app.page).toHaveTitle('• sniffed – Nematic');
  await expect(app.field('Project')).not.toContainText('Eight gray shades');
  const file = scratch.at('sniffed.nematic');
  await app.saveAs(file, () => app.press('Save'));
  await expect.poll(() => existsSync(file)).toBe(true);
  expect(nematicJson('run', file).text.join('').trim()).toBe('Error 42');
});
