import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import { nematicJson } from '../support/cli.ts';
import { CURVE_FILE, ROOT } from '../support/files.ts';
import { expectedVrms } from '../support/theory.ts';
import { VIEWPORT } from './support/shells.ts';
import { expect, test, volts, workbenchOn } from './support/workbench.ts';

const STAND_IN = pathToFileURL(path.join(ROOT, 'test/support/electron-stand-in.ts')).href;

/** Starts the built main and preload scripts with the stand-in as their `electron`. */
async function startDesktop() {
  const electron = await import(STAND_IN);
  const hooks = registerHooks({
    resolve: (name, context, next) => next(name === 'electron' ? STAND_IN : name, context),
  });
  process.argv = ['electron', ROOT];
  await import(pathToFileURL(path.join(ROOT, 'dist/node/desktop.js')).href);
  hooks.deregister();
  const { standIn } = electron;
  standIn.becomeReady();
  await expect.poll(() => standIn.windows[0]?.url).toBeTruthy();
  // A sandboxed preload can require nothing else.
  runInNewContext(readFileSync(standIn.windows[0].options.webPreferences.preload, 'utf8'), {
    require: (name) => ({ electron })[name],
  });
  return standIn;
}

/** Gives a browser page what Electron would: the app's own scheme, and the preload's bridge. */
async function attachPage(page, standIn) {
  const bridge = standIn.exposed.nematicDesktop;
  await page.route('**', async (route) => {
    const response = await standIn.protocols.get('nematic')({
      url: `nematic://app${new URL(route.request().url()).pathname}`,
    });
    await route.fulfill({
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: Buffer.from(await response.arrayBuffer()),
    });
  });
  await page.exposeFunction('postToMain', bridge.post);
  await page.addInitScript(() => {
    window.nematicDesktop = {
      post: (message) => void window.postToMain(message),
      listen: (listener) => (window.fromMain = listener),
    };
  });
  bridge.listen((message) => void page.evaluate((copy) => window.fromMain(copy), message).catch(() => {}));
  await page.goto('http://localhost/');
}

test('the page works over the desktop bridge, with its menu and native dialogs', async ({ chromium, scratch }) => {
  test.skip(!chromium, 'There is no browser.');
  const standIn = await startDesktop();
  const page = await chromium.newPage({ viewport: VIEWPORT });
  await attachPage(page, standIn);
  const app = workbenchOn({ page });
  const chooseInMenu = (wanted) =>
    standIn.menu
      .flatMap(({ submenu }) => submenu ?? [])
      .find(({ label }) => label === wanted)
      .click();

  await app.type('Supply', '10');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(3, { supply: 10 })));
  standIn.answers.push(CURVE_FILE, scratch.at('desk'), scratch.at('desk.nematic'));
  chooseInMenu('Import Data…');
  await expect(page.getByText('zli2701.csv: loaded a curve of 32 points.')).toBeVisible();
  chooseInMenu('Save');
  await expect(page.getByText('desk.nematic · saved')).toBeVisible();
  expect(nematicJson('info', scratch.at('desk.nematic')).contents).toHaveLength(4);
  chooseInMenu('New Project');
  await expect(page).toHaveTitle('Untitled – Nematic');
  await app.press('Open');
  await expect(app.field('Supply')).toHaveValue('10 V');

  await page.close();
  standIn.windows[0].close();
  await expect.poll(() => standIn.hasQuit).toBe(true);
  expect(standIn.errors).toEqual([]);
});
