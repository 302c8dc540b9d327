import path from 'node:path';
import { captureFile, signalsOf } from '../support/analyzer.ts';
import { example, run } from '../support/benches.ts';
import { hd44780Capture } from '../support/hd44780-capture.ts';
import { expect, test } from './support/workbench.ts';

test('a capture gets its chip and pins, and the glass follows the cursor through it', async ({ app }) => {
  await app.drop('pages.vcd', hd44780Capture(['first', 'second', 'third'], 5).replace(' E ', ' strobe '));
  await expect(app.field('The glass reads')).toHaveText('third');
  await app.unfoldPins();
  await expect(app.field('Chip')).toHaveValue('hd44780');
  await expect(app.field('Channel for D4')).toHaveValue('tb.D[4]');
  await expect(app.field('Channel for E')).toHaveValue('tb.strobe');
  await app.field('Channel for E').selectOption('none');
  await app.press('Replay');
  await expect(app.page.getByRole('alert')).toContainText('hd44780 needs a channel for E.');
  await app.tab('Traces');
  for (const [place, text] of [
    [0.2, 'first'],
    [0.5, 'second'],
  ]) {
    await app.page.mouse.click(...(await app.laneAt('E', place)));
    await expect(app.field('The glass reads')).toHaveText(text);
  }
});

test('raising the supply brings a finding about ghosts', async ({ launch }) => {
  const app = await launch('ht1621-digits');
  await expect(app.field('The glass reads')).toHaveText('-273.15');
  await app.type('Supply', '4');
  await app.tab('Findings (1)');
  await expect(app.page.getByText(/show as ghosts/)).toBeVisible();
});

test("an analyzer's default names need no questions, and a pin can be corrected", async ({ launch }) => {
  const app = await launch(path.resolve('test/fixtures/captures/buses/hd44780-default-names.vcd'));
  await expect(app.field('The glass reads')).toContainText('hello, world!');
  await expect(app.field('Identification')).toContainText('HD44780');
  await expect(app.field('Replay')).toContainText(/RS=D\d/);
  await app.press('Change the chip and pins');
  await app.field('Channel for RS').selectOption('low');
  await app.press('Replay');
  await expect(app.field('The glass reads')).not.toContainText('hello');
});

test('a bus that is no display is said to be none, and its decoder is offered', async ({ app }) => {
  const signals = signalsOf(run(example('bus-i2c-registers')), ['SCL', 'SDA']);
  await app.drop('sensor.vcd', captureFile({ D0: signals.SDA, D1: signals.SCL }, 'vcd', 4e6));
  await expect(app.field('Identification')).toContainText('No display');
  await app.press('Decode as I²C');
  await expect(
    app.page
      .getByRole('row')
      .filter({ hasText: /Address/ })
      .first(),
  ).toBeVisible();
});

test('the cause is the first finding', async ({ launch }) => {
  const app = await launch('faulty-hd44780-miswired');
  await app.tab('Findings (2)');
  await expect(
    app.page
      .getByRole('row')
      .filter({ hasText: /miswired|not-checkable/ })
      .first(),
  ).toContainText('D6=D6, D7=D7');
});
