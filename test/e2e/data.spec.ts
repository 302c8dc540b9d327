import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CURVE_FILE, numbersIn, ROOT } from '../support/files.ts';
import { expectedVrms } from '../support/theory.ts';
import { expect, test } from './support/workbench.ts';

test('Optics shows the reference fits, and the chosen one shades the glass', async ({ app }) => {
  await app.tab('Optics');
  await expect(app.row('Fits', 'Read off')).toHaveText(['–', '1.8725', '2.1102', '2.5936', '0.1269', '10.18', '10']);
  await expect(app.row('Fits', 'Richards')).toContainText(['0.0818', '1.8699', '2.0949', '2.6032']);
  await expect(app.field('Legend').getByRole('listitem')).toContainText([
    'Logistic',
    'Hill',
    'Richards',
    'Spline',
    'ZLI2701',
    'Shades',
  ]);
  await expect(app.field('Residuals').locator('canvas')).toBeVisible();
  await app.page.getByRole('radio', { name: 'Logistic' }).check();
  // SciPy's logistic at shade 3, over its bright plateau.
  const light =
    0.611575 + (5.352778 - 0.611575) / (1 + Math.exp((expectedVrms(3, { supply: 12.68 }) - 2.114435) / 0.144721));
  await expect(app.field('Pixel Transmission')).toHaveText(`${((100 * light) / 5.352778).toFixed(1)}%`);
  await app.tab('Parameters');
  await expect(app.row('Hill parameters', /^n/)).toHaveText('14.28 ± 0.84');
});

test("a spreadsheet's rising, unsorted curve is pasted, overlaid and edited", async ({ app }) => {
  const rows = numbersIn(CURVE_FILE)
    .toReversed()
    .map(([v, t]) => `${(100 - 15 * t).toFixed(4)}%\t${(v * 1000).toFixed(1)}`.replaceAll('.', ','));
  // Once the example has been changed, it is the user's project, and what is pasted joins it.
  await app.type('Supply', '12');
  await app.paste(['Transmission\tU (mV)', ...rows].join('\r\n'));
  await expect(app.row('Fits', 'Richards')).toContainText(['1.8699', '2.0949', '2.6032']);
  await expect(app.field('Legend').getByRole('listitem')).toContainText(['ZLI2701', 'Pasted curve']);

  await app.tab('Data');
  await app.type('Voltage, row 1', 'ten');
  await expect(app.page.getByRole('alert')).toHaveText('Row 1, Voltage: "ten" is not a number.');
  await app.type('Voltage, row 1', '10');
  // Four times the 22.03% at 0 V.
  await app.type('Light, row 1', '88,12');
  await app.tab('Fits');
  await expect(app.row('Fits', 'Read off').nth(5)).toHaveText('4.00');
});

test('a curve is typed into a new project, and fits that cannot converge say so', async ({ app }) => {
  await app.press('New');
  await app.tab('Optics');
  await app.press('Type it in');
  for (const [index, [voltage, light]] of [
    ['1', '10'],
    ['2', '6'],
    ['3', '2'],
  ].entries()) {
    await app.type('Voltage, new row', voltage);
    await app.type('Light, new row', light);
    await expect(app.field(`Light, row ${index + 1}`)).toHaveValue(light);
  }
  await app.tab('Fits');
  await expect(app.row('Fits', 'Read off')).toContainText(['1.2000', '2.0000', '2.8000']);
  await expect(app.row('Fits', 'Hill')).toContainText('did not converge');
});

test('a refused table names its line, changes nothing, and can be mended or explained in place', async ({ app }) => {
  await app.drop('cell.txt', 'V\tT\n1,100\t5,000\n2,100\t3,00O\n3,100\t1,000');
  const dialog = app.page.getByRole('dialog');
  await expect(dialog.getByRole('alert')).toHaveText(
    'cell.txt, line 2, column "V": "1,100" could be 1.100 or 1100. Say whether the decimal mark is a point or a comma.',
  );
  await app.field('Decimal mark').selectOption('comma');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(dialog.getByRole('alert')).toHaveText('cell.txt, line 3, column "T": "3,00O" is not a number.');
  await expect(app.page).toHaveTitle('Eight gray shades – Nematic');
  await app.field("The table's text").fill('V\tT\n1,100\t5,000\n2,100\t3,000\n3,100\t1,000');
  await dialog.getByRole('button', { name: 'Import' }).click();
  await expect(app.row('Fits', 'Read off')).toContainText(['1.3000', '2.1000', '2.9000']);
});

test("Measured vs theory fits the report's gap, shows its effect, and leads to the misprints", async ({ app }) => {
  await app.tab('Measured vs theory');
  await expect(app.page.getByText('88 readings: mean error −10.33%, from −13.08% to −8.51%.')).toBeVisible();
  await expect(app.row('Gain fits', 'Gain alone')).toHaveText(['0.8903 ± 0.0011', '–', '19.9 mV']);
  await expect(app.row('Gain fits', 'Gain and offset')).toHaveText(['0.8624 ± 0.0019', '54.5 ± 3.6 mV', '10.3 mV']);
  await app.press('By shade');
  await expect(app.field('Legend')).toContainText('15 V');
  await app.press('By supply');
  await expect(app.field('Legend')).toContainText('Shade 1');

  await app.tab('Effect on the picture');
  await expect(app.row('Effect on the picture', 'Contrast').first()).toHaveText('3.89');
  const [ideal, measured] = await Promise.all(
    ['Ideal picture', 'As measured picture'].map((name) => app.drawnRow(15, name)),
  );
  expect(measured.every((gray, col) => gray > ideal[col])).toBe(true);

  await app.tab('Summary');
  const findings = app.field('Findings').getByRole('button');
  await expect(findings).toContainText(['Shade 1 at 7 V', 'Shade 8 at 7 V']);
  await findings.last().click();
  await expect(app.field('Printed, row 80')).toHaveValue('1.3490');
  await app.type('Printed, row 80', '1.3835');
  await app.tab('Summary');
  await expect(findings).toHaveCount(1);
});

test('readings with a column for each shade are read from a UTF-16 file, and their setup can be changed', async ({
  app,
  scratch,
}) => {
  const lines = [6, 12].map((supply) =>
    [supply, ...[1, 8].map((shade) => 0.95 * expectedVrms(shade, { rows: 32, supply }))].join('\t'),
  );
  const file = scratch.write(
    'meter.txt',
    Buffer.from(['\uFEFFSupply (V)\tShade 1\tShade 8', ...lines].join('\r\n'), 'utf16le'),
  );
  await app.chooseFile(file, () => app.press('Import'));
  await app.tab('Setup');
  await app.type('Rows of the readings', '32');
  await app.tab('Summary');
  await expect(app.page.getByText('4 readings: mean error −5.00%, from −5.00% to −5.00%.')).toBeVisible();
});

test('a dropped workbook asks which sheet, and imports that as a curve or a capture', async ({ app }) => {
  const dialog = app.page.getByRole('dialog');
  const choose = async (sheet) => {
    await app.drop('lab.xlsx', readFileSync(path.join(ROOT, 'test/fixtures/workbooks/lab.xlsx')));
    await dialog.getByLabel('Sheet').selectOption(sheet);
    await dialog.getByRole('button', { name: 'Import' }).click();
  };
  await choose('Curve');
  await expect(app.page.getByText('lab.xlsx: loaded a curve of 8 points.')).toBeVisible();
  await choose('Log');
  await expect(app.page.getByText('lab.xlsx: imported.')).toBeVisible();
  await choose('Slip');
  await expect(app.field("The table's text")).toHaveValue(/#DIV\/0!/);
});
