import { readFileSync } from 'node:fs';
import { GifReader } from 'omggif';
import { nematic } from '../support/cli.ts';
import { expect, test } from './support/workbench.ts';

test('the screens are stepped, searched, played and exported, and a pixel leads to its write', async ({
  launch,
  scratch,
}) => {
  const app = await launch('hd44780-screens');
  const { page, field } = app;
  await app.tab('Display');
  await expect(field('Screen shown')).toHaveText(/^(\d+) of \1$/);
  await app.keys('Home', '.', '.');
  await expect(field('The glass reads')).toHaveText('Go');
  await field('Search the screens').fill('heating');
  await expect(field('Screens found')).toHaveText('3 found');
  await field('Search the screens').press('Enter');
  await expect(field('The glass reads')).toHaveText('Heating Water 48°C');
  await app.press('Mark what changed');
  await expect(field('Marked pixels')).toBeVisible();
  await app.press('Mark what changed');

  await field('Filmstrip').getByRole('button', { name: 'Screen 16' }).click();
  const { x, y, width, height } = await page.getByRole('img', { name: 'The glass', exact: true }).boundingBox();
  // The left stroke of the H, on a glass of 99 × 21 dots with its margins.
  await page.mouse.click(x + (2.5 * width) / 99, y + (5.5 * height) / 21);
  await field('Cause').getByRole('button', { name: 'Write "H"' }).click();
  await expect(field('Cause')).toContainText('changed 17 pixels');
  await expect(field('Marked pixels')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Screens', exact: true })).toBeVisible();

  await app.type('Speed', '20');
  await app.press('Play the screens');
  await expect(field('Screen shown')).toHaveText(/^(\d+) of \1$/);
  await expect(field('Marked pixels')).toBeHidden();
  await app.press('Fit');
  await page.getByRole('img', { name: 'Decoded transfers' }).click();
  await expect(field('Cause').locator('.effect')).toContainText('changed');

  for (const [kind, start] of [
    ['PNG', '\x89PNG'],
    ['SVG', '<svg xmlns'],
    ['GIF', 'GIF89a'],
    ['CSV', 'start_s,end_s,line_1,line_2'],
  ]) {
    await app.press('Export screens');
    await app.saveAs(scratch.at(`screen.${kind}`), () =>
      page.getByRole('dialog').getByRole('button', { name: kind }).click(),
    );
    expect(readFileSync(scratch.at(`screen.${kind}`), 'latin1').slice(0, start.length)).toBe(start);
  }
  // The command line judges the picture, and reads the same screens.
  expect(nematic('run', 'hd44780-screens', '--expect-image', scratch.at('screen.PNG')).status).toBe(0);
  expect(readFileSync(scratch.at('screen.CSV'), 'utf8')).toMatch(/,"?Heating *"?,"?Water 48°C/);
  expect(new GifReader(readFileSync(scratch.at('screen.GIF'))).numFrames()).toBeGreaterThan(5);
});
