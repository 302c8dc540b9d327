import { seriousFaults } from './support/axe.ts';
import { expect, test } from './support/workbench.ts';

test.skip(process.platform === 'win32', 'Windows starts the stand-in for sigrok-cli only through a shell.');

test('a live capture grows until it is stopped, and then goes to its picture', async ({ app }) => {
  const { page } = app;
  await app.press('Capture from a logic analyzer');
  await expect(app.field('Device')).toHaveValue('fx2lafw:conn=1.5');
  await page.getByRole('checkbox', { name: 'D9', exact: true }).uncheck();
  await app.press('At Stop');
  expect(await seriousFaults(page, 'Capture', 'dialog')).toEqual([]);
  await app.press('Start');
  await expect(page.getByRole('timer')).toHaveText(/^(0\.[2-9]|[1-9]\d*\.\d) s at 1 MHz$/);
  await expect(page.getByRole('img', { name: 'The traces so far' })).toBeVisible();
  await app.press('Stop');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expect(page.getByRole('button', { name: /^fx2lafw \d{4}-/ }).first()).toBeVisible();
  await expect(app.field('The glass reads')).toContainText('Reading');
});
