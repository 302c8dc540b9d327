import { readFileSync } from 'node:fs';
import { listExamples } from '../../electron/engine/examples.ts';
import { inputs } from '../support/rounds.ts';
import { expectedVrms } from '../support/theory.ts';
import { expect, test, volts } from './support/workbench.ts';

test('every example opens from the gallery, and draws its glass or its bus', async ({ app }) => {
  test.slow();
  for (const { name, title } of inputs(listExamples(), (example) =>
    /^(bus-i2c|h0550-pair|st7565)/.test(example.name),
  )) {
    await app.openFromGallery(title);
    await expect(app.page).toHaveTitle(`${title} – Nematic`);
    const drawn = name.startsWith('bus-') ? 'Decoded transfers' : 'The glass';
    await expect(app.page.getByRole('img', { name: drawn, exact: true })).toBeVisible();
  }
});

test('a message typed into the quick field appears on the glass, and in the text', async ({ launch }) => {
  const app = await launch('h0550-two-lines');
  await app.field('message').fill('');
  await app.field('message').pressSequentially('Hello: "world" #1');
  await expect(app.field('The glass reads')).toHaveText('HELLO: "WORLD" # 1');
  await app.type('Supply', '8');
  await expect(app.field('Pixel Vrms')).toHaveText(
    new RegExp(`^(${(8 * Math.sqrt(23 / 128)).toFixed(4)}|${(8 * Math.sqrt(11 / 128)).toFixed(4)}) V`),
  );
  await app.tab(/^Bench/);
  await expect(app.field("The bench's text")).toContainText('supply: 8 V');
});

test('a bench is written, drawn, refused in place and mended', async ({ app }) => {
  await app.tab(/^Bench/);
  await app.press('Write a bench');
  await expect(app.field('The glass reads')).toHaveText('12.34');
  await expect(app.field('Parts and wires')).toContainText('SEG1..32');
  await app.field("The bench's text").click();
  await app.page.keyboard.press('ControlOrMeta+End');
  await app.page.keyboard.type('  - shw: 56');
  await expect(app.field("The bench's text").getByRole('alert')).toContainText(
    '"shw" is not a step for m8438a. Did you mean "show"?',
  );
  await expect(app.page.getByRole('button', { name: 'Not run: see line 13' })).toBeVisible();
  for (let step = 0; step < 5; step++) await app.page.keyboard.press('ArrowLeft');
  await app.page.keyboard.type('o');
  await expect(app.field('The glass reads')).toHaveText('56');
  await expect(app.field('The run')).toContainText('0 findings');
  await app.page.keyboard.type('x');
  await app.tab('Traces');
  await expect(app.page.getByRole('alert')).toContainText('line 13: "shoxw" is not a step');
  await app.page.locator('main').getByRole('button', { name: 'Edit the bench' }).click();
  await expect(app.field("The bench's text")).toBeVisible();
});

test('findings and transfers lead to their moment, and the glass follows the cursor', async ({ launch }) => {
  const faulty = await launch('faulty-m8438a-fast-clock');
  await faulty.page.getByRole('button', { name: /M8438A \(first\): CLK period is 400 ns/ }).click();
  // The host waits 1 µs, and the second falling edge is three half periods later.
  await expect(faulty.field('Cursor 1')).toHaveText('1.6 µs');
  await faulty.field('half').fill('400 ns');
  await expect(faulty.page.getByRole('tab', { name: 'Findings (0)' })).toBeVisible();

  const app = await launch('h0550-sum');
  await expect(app.field('The glass reads')).toHaveText('SUM = 357.8');
  await app.page.mouse.click(...(await app.traceAt(0.4)));
  await expect(app.field('The glass reads')).toHaveText('SUM = 354.2');
  await app.tab('Transfers');
  await app.page.getByRole('button', { name: /Reset busy/ }).click();
  await expect(app.field('Cursor 1')).toHaveText('1.2 µs');
  await expect(app.page.getByRole('button', { name: /^BUS7/ })).toHaveText('BUS71');
});

test('the board follows its potentiometer, exports its EPROM, and is swept', async ({ launch, scratch }) => {
  const app = await launch('am-board');
  await app.field('potentiometer').fill('25k');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(1, { supply: 0.8 * 12.68 })));
  await app.tab(/^Bench/);
  await app.saveAs(scratch.at('rom.bin'), () => app.press('EPROM as .bin'));
  await expect.poll(() => readFileSync(scratch.at('rom.bin'))[3 * 16 + 7]).toBe(8 - 3);
  await app.tab('Study');
  await app.press('Sweep');
  await app.type('Study or at', '10');
  await expect(app.page.getByRole('table').getByRole('row').last()).toContainText(
    expectedVrms(8, { supply: 8 }).toFixed(3),
  );
});
