import { existsSync, readFileSync } from 'node:fs';
import { digitalExport } from '../electron/engine/capture-files/saleae-files.ts';
import { nematicJson } from '../support/cli.ts';
import { h0550Capture } from '../support/vcd.ts';
import { expect, test } from './support/workbench.ts';

// A square wave of 3 V and 1 V: its RMS is √5.
const SCOPE = [
  'Time (ms),CH1 (V)',
  ...Array.from({ length: 40 }, (_, sample) => `${sample - 10},${sample % 10 < 5 ? 3 : 1}`),
].join('\n');

test('a dropped VCD opens with no questions, replays into a chip, and is saved with the project', async ({
  app,
  launch,
  scratch,
}) => {
  await app.drop('hello.vcd', h0550Capture('HELLO'));
  await expect(app.field('The glass reads')).toHaveText('HELLO');
  await app.press('hello hello.vcd');
  await app.tab('Traces');
  await app.page.getByRole('button', { name: /^tb\.mwr/ }).click();
  await expect(app.row('Measurements', 'tb.mwr').nth(6)).toHaveText('34');
  await app.page.keyboard.press('ArrowRight');
  await expect(app.field('Cursor 1')).toHaveText('1.5 µs');
  await expect(app.page.getByRole('button', { name: /^tb\.bus/ })).toContainText('0x8B');

  await app.unfoldPins();
  await app.field('Chip').selectOption('h0550');
  await app.type('Size of the glass', '8x1');
  await app.page.getByRole('button', { name: 'Replay', exact: true }).click();
  await expect(app.field('The glass reads')).toHaveText('HELLO');
  await app.saveAs(scratch.at('all.nematic'), () => app.press('Save'));
  await expect(app.page.getByText(/nematic · saved/)).toBeVisible();

  const reopened = await launch(scratch.at('all.nematic'));
  await reopened.type('Supply', '6');
  await expect(reopened.field('Pixel Vrms')).toHaveText(/^(2\.5434|1\.7589) V/);
  await expect(reopened.field('The glass reads')).toHaveText('HELLO');
});

test("a scope's CSV opens by dialog with its negative times, and a range of it exports", async ({ app, scratch }) => {
  await app.chooseFile(scratch.write('scope.csv', SCOPE), () => app.press('Import'));
  await expect(app.field('Time in view')).toHaveText('−10 ms to 30 ms');
  await expect(app.row('Measurements', 'CH1').first()).toHaveText(Math.sqrt(5).toFixed(4));
  await app.page.keyboard.press('+');
  await app.press('Export the capture');
  await app.press('In view');
  await app.saveAs(scratch.at('part.vcd'), () => app.press('Export 1 channel'));
  await expect
    .poll(() => existsSync(scratch.at('part.vcd')) && readFileSync(scratch.at('part.vcd'), 'utf8'))
    .toContain('CH1');
  expect(nematicJson('info', scratch.at('part.vcd'))).toMatchObject({
    duration: expect.closeTo(0.02, 9),
    channels: [{ rms: expect.closeTo(Math.sqrt(5), 9) }],
  });
});

test('ambiguous columns get a preview to map them', async ({ app, scratch }) => {
  const file = scratch.write(
    'bare.csv',
    Array.from({ length: 40 }, (_, sample) => `${sample % 10 < 5 ? 3.5 : 1.5},${sample % 4}.5`).join('\n'),
  );
  await app.chooseFile(file, () => app.press('Import a capture'));
  await expect(app.field('The first rows').getByRole('row').nth(1)).toHaveText('3.50.5');
  await app.field('Time column').selectOption('none');
  await app.type('Sample rate', '2k');
  await app.page.getByRole('dialog').getByRole('button', { name: 'Import' }).click();
  await expect(app.field('Time in view')).toHaveText('0 s to 20 ms');
});

test('a wrong file says why and leaves the project alone, and a cut-off one gives its good part', async ({ app }) => {
  await app.drop('wrong.sr', 'no archive here');
  await expect(app.page.getByRole('alert')).toContainText('wrong.sr: ');
  await expect(app.page).toHaveTitle('Eight gray shades – Nematic');
  await app.drop('cut.vcd', `${h0550Capture('A')}b10`);
  await expect(app.field('Findings')).toContainText(/cut off|mid/);
});

test("the files of Logic 2's binary export, chosen together, are one capture", async ({ app, scratch }) => {
  const files = [0, 3].map((number) =>
    scratch.write(`digital_${number}.bin`, digitalExport(0, { level: 0, begin: 0, end: 2, times: [1] })),
  );
  await app.chooseFile(files, () => app.press('Import'));
  await expect(app.page.getByRole('button', { name: /^Binary export/ })).toHaveCount(1);
  await expect(app.page.getByRole('button', { name: /^Channel 3/ }).first()).toBeVisible();
});
