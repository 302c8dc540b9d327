import { _electron, chromium, expect } from '@playwright/test';
import { stampOf } from '../../../electron/engine/projects/project-file.ts';
import { serving } from '../../support/cli.ts';
import { ROOT } from '../../support/files.ts';
import { browserBinary, electronBinary } from './find-shell.ts';

// Each shell gives a page, and its own way of answering a file dialog that `trigger` opens.

export const VIEWPORT = { width: 1280, height: 720 };

/** This list takes the place of Playwright's own, so it repeats the part of that which matters here. */
const DISABLED_FEATURES = [
  'AimEnabled',
  'HttpsUpgrades',
  'MediaRouter',
  'OptimizationHints',
  'PaintHolding',
  'Translate',
  // Each of these loads a page of the browser's own, or makes one anew, for every window or navigation.
  'PreloadTopChromeWebUI',
  'RenderDocument',
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxPopup',
];

export function launchBrowser(executablePath = browserBinary, moreArgs = []) {
  const args = [
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    // Emulating a graphics card only costs time.
    '--disable-gpu',
    '--disable-software-rasterizer',
    `--disable-features=${DISABLED_FEATURES.join()}`,
    ...moreArgs,
  ];
  return chromium.launch({ executablePath, args });
}

export function shellOnPage(page, url) {
  return {
    page,
    url,
    start: () => page.goto(url),
    async chooseFile(file, trigger) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), trigger()]);
      await chooser.setFiles(file);
    },
    async saveAs(file, trigger) {
      const [download] = await Promise.all([page.waitForEvent('download'), trigger()]);
      await download.saveAs(file);
    },
  };
}

export async function browserShell(browser, args, env = {}) {
  const [server, page] = await Promise.all([serving(['serve', ...args], env), browser.newPage({ viewport: VIEWPORT })]);
  return {
    ...shellOnPage(page, server.url),
    crash: () => server.stop('SIGKILL'),
    async close() {
      await page.context().close();
      await server.stop();
    },
  };
}

export async function electronShell(profile, args) {
  const app = await _electron.launch({
    executablePath: electronBinary,
    chromiumSandbox: true,
    args: [ROOT, ...args, `--user-data-dir=${profile}`],
    env: { ...process.env, NEMATIC_STATE_DIR: `${profile}-state` },
  });
  const page = await app.firstWindow();
  const answerWith = async (file, trigger) => {
    await app.evaluate(({ dialog }, filePath) => {
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, file);
    await trigger();
  };
  return {
    page,
    start: () => page.setViewportSize(VIEWPORT),
    chooseFile: answerWith,
    async saveAs(file, trigger) {
      const before = stampOf(file);
      await answerWith(file, trigger);
      // The file is renamed into place, so it is whole as soon as it is new.
      await expect.poll(() => stampOf(file), { message: `${file} is written`, timeout: 30_000 }).not.toBe(before);
    },
    async close() {
      // Skips the question about unsaved work.
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].removeAllListeners('close'));
      await app.close();
    },
  };
}
