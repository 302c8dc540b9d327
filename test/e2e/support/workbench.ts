import { expect, test as base } from '@playwright/test';
import { OPENING_EXAMPLE } from '../../../electron/engine/examples.ts';
import { scratchFolder } from '../../support/files.ts';
import { electronBinary, quickestBrowser } from './find-shell.ts';
import { keptShell } from './kept-shell.ts';
import { browserShell, electronShell, launchBrowser } from './shells.ts';

const VIEWS = [
  'Display',
  'Traces',
  'Bench',
  'Study',
  'Real glass',
  'Segments',
  'Bytes',
  'Optics',
  'Measured vs theory',
];
const IN_THE_TRACES = /^(Findings \(|Transfers|Measurements|Spectrum|Markers|Overlay)/;
const IN_THE_ADD_MENU =
  /^(Import|Type in) (a capture|a curve|readings)$|^(Copy a capture|Capture) from|^Write a bench of/;

/** The steps that a user takes, on whichever shell is running. */
export function workbenchOn(shell) {
  const { page } = shell;
  const field = (name) => page.getByLabel(name, { exact: true });
  const boxOf = (name) => page.getByRole('img', { name, exact: true }).boundingBox();
  const lane = (name) => page.locator('.channel-lanes .lane-label', { has: page.getByText(name, { exact: true }) });
  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  const viewTab = (name) => page.getByRole('tablist', { name: 'Views' }).getByRole('tab', { name, exact: true });
  /** A view that does not apply to what is selected has no tab, and is in the menu. */
  async function goTo(view) {
    const inMenu = page.locator('.view-tabs [popover] strong', { hasText: view });
    // A project that arrives between the look and the click may take the tab away.
    await expect(async () => {
      if (await viewTab(view).isVisible()) return viewTab(view).click({ timeout: 5000 });
      if (!(await inMenu.isVisible())) await click('All views');
      return inMenu.click({ timeout: 5000 });
    }).toPass();
  }
  async function leaveDisplay() {
    if (await page.locator('.display').isVisible()) await goTo('Traces');
  }
  return {
    ...shell,
    field,
    async press(name) {
      if (IN_THE_ADD_MENU.test(name)) await click('Add to the project');
      await click(name);
    },
    async tab(name) {
      const view = VIEWS.find((each) => (typeof name === 'string' ? each === name : name.test(each)));
      if (view) return goTo(view);
      if (IN_THE_TRACES.test(name)) await leaveDisplay();
      return page.getByRole('tab', { name }).click();
    },
    /** Opens an example or a recent project from the gallery. */
    async openFromGallery(title) {
      await click('Examples');
      await field('Gallery')
        .getByRole('button', { name: title, exact: typeof title === 'string' })
        .click();
    },
    /** The form of a replay is folded where the chip is certain. */
    async unfoldPins() {
      const change = field('Change the chip and pins');
      await expect(change.or(field('Chip'))).toBeVisible();
      if (await change.isVisible()) await change.click();
    },
    row: (table, name) =>
      page.getByRole('table', { name: table, exact: true }).getByRole('row', { name }).first().getByRole('cell'),
    async type(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
    },
    /** The middle of a pixel of the 16×16 glass, on the page. */
    async pixelAt(row, col) {
      const { x, y, width, height } = await boxOf('The glass');
      return [x + ((col + 0.5) * width) / 16, y + ((row + 0.5) * height) / 16];
    },
    /** A point over the chosen pixel's lanes, from 0 (left) to 1 (right). */
    async traceAt(fraction) {
      await leaveDisplay();
      const { x, y, width } = await boxOf('Waveforms of the chosen pixel');
      return [x + fraction * width, y + 30];
    },
    /** A lane's name, among those that scroll. */
    lane,
    laneNames: () => page.locator('.channel-lanes .name'),
    /** A point on a lane's waveform, from 0 (left) to 1 (right). */
    async laneAt(name, fraction) {
      const [{ x, width }, { y, height }] = [await boxOf('Time axis'), await lane(name).boundingBox()];
      return [x + fraction * width, y + height / 2];
    },
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async command(name) {
      await page.keyboard.press('ControlOrMeta+k');
      await field('Command').fill(name);
      await page.keyboard.press('Enter');
    },
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    /** The red part of what is drawn at the middle of each pixel in one row of a 16×16 picture. */
    drawnRow: (row, picture = 'The glass') =>
      page.getByRole('img', { name: picture, exact: true }).evaluate((canvas, y) => {
        const pitch = canvas.width / 16;
        return Array.from(
          { length: 16 },
          (_, x) => canvas.getContext('2d').getImageData((x + 0.5) * pitch, (y + 0.5) * pitch, 1, 1).data[0],
        );
      }, row),
    paste: (text) =>
      page.evaluate((data) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', data);
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      }, text),
    async drop(name, bytes) {
      const dataTransfer = await page.evaluateHandle(
        ([fileName, data]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(data)], fileName));
          return transfer;
        },
        [name, [...Buffer.from(bytes)]],
      );
      await page.locator('main').dispatchEvent('drop', { dataTransfer });
    },
  };
}

/** The page spends too little time in its scripts for optimizing them to pay off. */
const INTERPRETED = '--js-flags=--no-opt --no-maglev --single-threaded-gc';

export const test = base.extend({
  browserFile: [quickestBrowser, { option: true, scope: 'worker' }],
  chromium: [
    async ({ browserFile }, use) => {
      const browser = browserFile && (await launchBrowser(browserFile, [INTERPRETED]));
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],
  kept: [
    async ({ chromium }, use) => {
      const kept = keptShell(chromium);
      await use(kept);
      await kept.close();
    },
    { scope: 'worker' },
  ],
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  scratch: async ({}, use) => {
    const scratch = scratchFolder();
    await use(scratch);
    scratch.remove();
  },
  /** Starts Nematic. Any error on the page, a breach of its security policy included, fails the test. */
  launch: async ({ chromium, kept, scratch }, use) => {
    test.skip(!electronBinary && !chromium, 'There is neither Electron nor a browser.');
    const shells = [];
    const errors = [];
    const start = (args) => {
      if (electronBinary) return electronShell(scratch.at(`profile-${shells.length}`), args);
      const [target = OPENING_EXAMPLE] = args;
      // A project file would stay in the kept server's recent list.
      return shells.length === 0 && !target.endsWith('.nematic') ? kept.on(target) : browserShell(chromium, args);
    };
    await use(async (...args) => {
      const shell = await start(args);
      shells.push(shell);
      shell.page.on('pageerror', (error) => errors.push(error.stack));
      shell.page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      await shell.start();
      await expect(shell.page.getByText(/^Capture: /)).toBeVisible();
      // The opening example's glass is shaded only once its curve has been fitted.
      if (args.length === 0) await expect(shell.page.getByText('contrast 3.89')).toBeVisible();
      return workbenchOn(shell);
    });
    for (const shell of shells) await shell.close();
    expect(errors).toEqual([]);
  },
  app: async ({ launch }, use) => use(await launch()),
});

export { expect };

export const volts = (value) => `${value.toFixed(4)} V`;
