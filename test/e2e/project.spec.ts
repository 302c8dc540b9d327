import { readFileSync } from 'node:fs';
import { nematicJson } from '../support/cli.ts';
import { expectedVrms } from '../support/theory.ts';
import { expect, test, volts } from './support/workbench.ts';

test('a project is saved as one file, and reopens with its data, its view and its capture', async ({
  app,
  launch,
  scratch,
}) => {
  await app.type('Supply', '11');
  await app.press('Paint shade 6');
  await app.page.mouse.click(...(await app.pixelAt(0, 1)));
  await app.page.mouse.click(...(await app.traceAt(0.5)));
  await app.paste('V\tT\n1\t10\n2\t6\n3\t2');
  await expect(app.row('Fits', 'Read off')).toContainText(['1.2000']);
  await expect(app.page).toHaveTitle('• Eight gray shades – Nematic');
  const file = scratch.at('mine.nematic');
  await app.saveAs(file, () => app.page.keyboard.press('ControlOrMeta+s'));
  await expect(app.page).toHaveTitle('Eight gray shades – Nematic');
  expect(nematicJson('info', file).channels[0]).toMatchObject({ name: 'COM0', max: 5.5 });

  const reopened = await launch(file);
  await expect(reopened.field('Pixel Vrms')).toHaveText(volts(expectedVrms(6, { supply: 11 })));
  await expect(reopened.row('Fits', 'Read off')).toContainText(['1.2000', '2.0000', '2.8000']);
  await reopened.tab('Traces');
  await expect(reopened.field('Cursor 1')).toHaveText('20 ms');

  // A value still being typed is saved too, straight back to the file that was opened.
  await reopened.field('Supply').fill('9');
  await reopened.page.keyboard.press('ControlOrMeta+s');
  await expect(reopened.page.getByText('Saved mine.nematic.')).toBeVisible();
  expect(nematicJson('info', file).channels[0].max).toBe(4.5);

  await app.chooseFile(file, () => app.press('Open'));
  await expect(app.field('Supply')).toHaveValue('9 V');
});

test('unsaved work survives a reload, a bad file and a cancelled question', async ({ app, scratch }) => {
  await app.type('Supply', '10');
  await expect(app.page.getByText('Unsaved changes')).toBeVisible();
  await app.page.reload();
  await app.openFromGallery('Alt-Pleshko, on and off');
  await app.press('Cancel');
  await app.press('Back to the project');
  await app.drop('broken.nematic', 'not a database');
  await app.press("Don't save");
  await expect(app.page.getByRole('alert')).toContainText('broken.nematic: this is not a Nematic project.');
  await expect(app.field('Supply')).toHaveValue('10 V');

  nematicJson('run', 'apt-two-shades', '--out', scratch.at('apt.nematic'));
  await app.drop('apt.nematic', readFileSync(scratch.at('apt.nematic')));
  await app.press("Don't save");
  await expect(app.field('Scheme')).toHaveValue('apt');
});

test('benches are duplicated, renamed, kept apart and deleted', async ({ app }) => {
  await app.press('Duplicate the bench');
  await app.type('Supply', '15');
  await app.page.getByRole('button', { name: /^Eight gray shades \(2\)/ }).dblclick();
  await app.type('Name', 'Brighter');
  await app.page.getByRole('button', { name: /^Eight gray shades am,/ }).click();
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(3, { supply: 12.68 })));
  await app.press('Delete Eight gray shades');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(3, { supply: 15 })));
  await expect(app.field('Benches').getByRole('listitem')).toHaveText([/^Brighter/]);
});

test('a long job shows its progress, can be cancelled, and can be run again', async ({ app }) => {
  // Thousands of supplies on a tall panel keep a worker busy for many seconds.
  await app.type('Rows', '4096');
  await app.paste(
    ['shade\tsupply\tmeasured', ...Array.from({ length: 20_000 }, (_, index) => `1\t${5 + index / 1000}\t0.1`)].join(
      '\n',
    ),
  );
  const progress = app.page.getByRole('progressbar', { name: 'Comparing the readings' });
  await expect.poll(async () => Number(await progress.getAttribute('value'))).toBeGreaterThan(0);
  await app.page.getByRole('button', { name: 'Cancel Comparing the readings' }).click();
  await expect(app.page.getByRole('alert')).toHaveText('Cancelled.');
  await app.press('Run again');
  await expect(progress).toBeVisible();
  await app.type('Rows', '16');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(3, { supply: 12.68 })));
});
