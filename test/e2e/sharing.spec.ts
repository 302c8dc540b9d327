import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { nematicJson } from '../support/cli.ts';
import { browserShell } from './support/shells.ts';
import { expect, test, workbenchOn } from './support/workbench.ts';

const MARKUP = '<i id="planted">x</i>';

test('a capture is copied in and re-run, and names and notes stay text in what is exported', async ({
  launch,
  scratch,
}) => {
  const [other, mine] = [scratch.at('other.nematic'), scratch.at('mine.nematic')];
  nematicJson('run', 'apt-two-shades', '--out', other);
  nematicJson('run', 'am-gray-shades', '--out', mine);
  const app = await launch(mine);
  await app.field('Project notes').fill(`${MARKUP}\nA second line`);
  await app.page.getByRole('button', { name: /^Eight gray shades am,/ }).dblclick();
  await app.type('Name', MARKUP);
  await app.saveAs(scratch.at('panel.svg'), () => app.command('Export the panel as SVG'));
  await app.chooseFile(other, () => app.press('Copy a capture from another project'));
  await app.press('Copy Alt-Pleshko, on and off');
  await expect(app.field('Captures').getByRole('listitem')).toHaveText([/^Alt-Pleshko/]);
  await app.press('Re-run and compare the captures');
  await expect(app.page.getByRole('dialog').getByRole('listitem')).toHaveText([
    /^<i id.*Identical$/,
    /apt.*Identical$/,
  ]);
  await expect(app.page.locator('#planted')).toHaveCount(0);
  await app.press('Close');
  await app.saveAs(scratch.at('report.html'), () => app.press('Export an HTML report'));
  for (const name of ['panel.svg', 'report.html']) {
    await expect.poll(() => existsSync(scratch.at(name))).toBe(true);
    expect(readFileSync(scratch.at(name), 'utf8')).toContain('&#60;i id=');
    expect(readFileSync(scratch.at(name), 'utf8')).not.toContain('<i id=');
  }

  await app.press('Save');
  await expect(app.page.getByText('Saved mine.nematic.')).toBeVisible();
  await app.press('Rename mine.nematic');
  await app.type('Name', 'ours');
  await expect(app.field('Project file')).toContainText('ours.nematic');
  await app.press('New');
  await app.openFromGallery(/^ours\.nematic/);
  await expect(app.field('Project notes')).toHaveValue(`${MARKUP}\nA second line`);
  await app.press('Delete ours.nematic');
  await app.press('Delete');
  await expect(app.page.getByText('Unsaved changes')).toBeVisible();
  expect(readdirSync(scratch.folder).filter((name) => name.endsWith('.nematic'))).toEqual(['other.nematic']);
});

test('work is recovered after a crash', async ({ chromium, scratch }) => {
  test.skip(!chromium, 'There is no browser.');
  const start = () => browserShell(chromium, ['apt-two-shades'], { NEMATIC_STATE_DIR: scratch.folder });
  const first = await start();
  try {
    await first.start();
    await workbenchOn(first).field('Project notes').fill('Not saved');
    await expect.poll(() => readdirSync(scratch.folder, { recursive: true }).join()).toContain('work.json');
    await first.crash();
  } finally {
    await first.close();
  }
  const second = await start();
  try {
    await second.start();
    await second.page.getByRole('button', { name: /^Recover Alt-Pleshko/ }).click();
    await expect(workbenchOn(second).field('Project notes')).toHaveValue('Not saved');
    await expect(second.page).toHaveTitle(/^• /);
    await expect(second.page.getByText('Unsaved work found')).toBeHidden();
  } finally {
    await second.close();
  }
});
