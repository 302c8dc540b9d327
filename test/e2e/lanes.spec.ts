import { expectedVrms } from '../support/theory.ts';
import { COUNTER, wiresVcd } from './support/wires.ts';
import { expect, test } from './support/workbench.ts';

const middleOf = ({ x, y, width, height }, down = 0.5) => [x + width / 3, y + height * down];

test('lanes are joined, restyled, moved, grouped and hidden; undo, reload and the file all keep track', async ({
  launch,
  scratch,
}) => {
  const app = await launch(scratch.write('counter.vcd', COUNTER));
  await app.lane('D0').click();
  await app.lane('D3').click({ modifiers: ['Shift'] });
  await app.keys('g');
  await app.type('Name', 'Data');
  await app.keys('b');
  await expect(app.laneNames()).toHaveText(['CLK', 'D3..0', 'D0', 'D1', 'D2', 'D3']);
  await app.page.mouse.click(...(await app.laneAt('CLK', 0.94)));
  await expect(app.lane('D3..0')).toContainText('0x9');

  await app.lane('D3..0').dblclick();
  await app.type('Lane name', 'Count');
  await app.press('Binary');
  await app.press('green');
  await app.press('Done');
  await expect(app.lane('Count')).toHaveText('Count1001');
  await expect(app.lane('Count')).toHaveCSS('border-left-color', 'rgb(0, 128, 94)');

  const box = await app.lane('CLK').boundingBox();
  await app.drag(middleOf(box, 0.95), [box.x + 50, box.y + box.height * 0.95 + 30]);
  await expect(app.lane('CLK')).toHaveCSS('height', `${box.height + 30}px`);
  await app.drag(middleOf(await app.lane('Count').boundingBox()), middleOf(box, 0.2));
  await app.press('Data 4');
  await expect(app.laneNames()).toHaveText(['Count', 'CLK']);
  await app.keys('ControlOrMeta+z', 'ControlOrMeta+z');
  await expect(app.laneNames()).toHaveText(['CLK', 'Count', 'D0', 'D1', 'D2', 'D3']);
  await app.keys('ControlOrMeta+Shift+z', 's');
  await app.field('Filter the signals').fill('d1 d2');
  await app.field('Show D2').uncheck();
  await expect(app.field('Show D0')).toBeHidden();
  const arranged = ['Count', 'CLK', 'D0', 'D1', 'D3'];
  await expect(app.laneNames()).toHaveText(arranged);

  await expect(app.page.getByText('Unsaved changes')).toBeVisible();
  await app.page.reload();
  await expect(app.laneNames()).toHaveText(arranged);
  await app.saveAs(scratch.at('kept.nematic'), () => app.press('Save'));
  await expect(app.page.getByText(/nematic · saved/)).toBeVisible();
  const reopened = await launch(scratch.at('kept.nematic'));
  await expect(reopened.laneNames()).toHaveText(arranged);
  await expect(reopened.lane('Count')).toHaveText('Count1001');
  await expect(reopened.field('Show D2')).not.toBeChecked();
});

test('hover, markers and every search of a lane', async ({ launch, scratch }) => {
  const app = await launch(scratch.write('counter.vcd', COUNTER));
  await app.page.mouse.move(...(await app.laneAt('CLK', 5.5 / 41)));
  await expect(app.field('Pulse').locator('dd')).toHaveText(['1', '1 µs', '4 µs (250 kHz)', '25.00%']);
  await app.page.mouse.move(...(await app.laneAt('CLK', 9.1 / 41)));
  await app.keys('m');
  await app.type('Note on M1', 'third clock');
  await app.type('Name of M1', 'Third');
  await expect(app.field('Time of Third')).toHaveValue('9 µs');
  await app.drag(middleOf(await app.page.locator('.marker span').boundingBox()), await app.laneAt('CLK', 13.1 / 41));
  await expect(app.field('Time of Third')).toHaveValue('13 µs');
  await expect(app.field('Note on Third')).toHaveValue('third clock');

  const find = async (kind, text, times) => {
    await app.press('Clear cursors');
    await app.command(`Search: ${kind}`);
    await expect(app.field('Search text')).toBeFocused();
    await app.page.keyboard.type(text);
    for (const time of times) {
      await app.keys('Enter');
      await expect(app.field('Cursor 1')).toHaveText(time);
    }
  };
  await app.keys('ControlOrMeta+f');
  await app.field('Polarity').selectOption('low');
  await app.keys('Enter', 'Enter', 'Enter', 'Shift+Enter');
  await expect(app.field('Cursor 1')).toHaveText('6 µs');
  await find('pattern', 'D0=1 D1=1 CLK=1', ['13 µs', '29 µs']);
  await app.keys('Enter');
  await expect(app.field('Matches')).toHaveText('2 found, none later');
  await app.lane('D1').click();
  await find('pulse wider', '7u', ['16 µs']);
  await expect(app.field('Δt')).toHaveText('8 µs');
  await app.lane('CLK').click();
  await find('pulse narrower', '3.5 us', ['2 µs', '6 µs']);
  await app.command('math lane');
  await app.type('Formula', 'bus(D3, D2, D1, D0)');
  await find('value', '0x7', ['28 µs']);
});

test('a formula is measured like any lane, follows a new run, and says what is wrong with it', async ({ app }) => {
  await app.keys('+', 'a');
  await app.type('Formula', 'COM3 - SEG77');
  await expect(app.page.getByRole('alert')).toContainText('column 8: there is no lane called "SEG77"');
  await app.type('Formula', '2 * (COM3 - SEG7)');
  await app.type('Supply', '10');
  await expect(app.row('Measurements', '2 * (COM3').first()).toHaveText(
    (2 * expectedVrms(3, { supply: 10 })).toFixed(4),
  );
  await expect(app.field('Time in view')).toHaveText('10 ms to 30 ms');

  await app.lane('COM0').click();
  await expect(app.page.locator('[data-lane="COM0"] .level')).toHaveText(['5 V', '−5 V']);
  await app.keys('t');
  await app.type('Level', '2.5');
  // The row is at +Vr in slots 0 and 48 of 64, so the one whole period is 48 slots long.
  await expect(app.row('Measurements', 'COM0 logic').nth(1)).toHaveText(`${(100 / 48).toFixed(2)}%`);
  await app.type('Columns', '4');
  await expect(app.row('Measurements', 'COM0 logic').nth(6)).toHaveText('3');
  await expect(app.lane('2 * (COM3 - SEG7)')).toBeAttached();
});

test('zoomed right out, a one-tick glitch shows, a busy wire has no gaps, and X and Z look like neither level', async ({
  launch,
  scratch,
}) => {
  const extra = { 250_000: { B: 'x' }, 500_000: { A: '1', B: 'z' }, 500_001: { A: '0' }, 750_000: { B: '1' } };
  for (let step = 1; step < 4000; step++) extra[step * 250 + ((step * 97) % 200) + 2] = { C: String(step % 2) };
  const app = await launch(scratch.write('glitch.vcd', wiresVcd({ A: '0', B: '0', C: '0' }, { end: 1e6, extra })));
  const coloursAt = (y) =>
    app.page.getByRole('img', { name: 'Waveforms of every channel' }).evaluate((canvas, row) => {
      const { data } = canvas.getContext('2d').getImageData(0, row, canvas.width, 1);
      return Array.from({ length: canvas.width }, (_, x) => data.slice(4 * x, 4 * x + 4).join());
    }, y);
  const violet = '106,79,201,255';
  await expect.poll(async () => (await coloursAt(12)).filter((colour) => colour === violet).length).toBe(1);
  const { height } = await app.lane('A').boundingBox();
  expect(new Set(await coloursAt(2.5 * height - 1)).size).toBe(1);
  const middle = await coloursAt(1.5 * height - 1);
  expect(new Set([0.13, 0.37, 0.63, 0.87].map((share) => middle[Math.floor(share * middle.length)])).size).toBe(4);
});

test('of a thousand channels only those in sight exist, and the filter finds any', async ({ launch, scratch }) => {
  const wires = Object.fromEntries(Array.from({ length: 1000 }, (_, wire) => [`w${wire}`, '0110']));
  const app = await launch(scratch.write('wide.vcd', wiresVcd(wires)));
  await app.lane('w0').hover();
  await app.page.mouse.wheel(0, 30_000);
  await expect(app.lane('w999')).toBeInViewport();
  expect(await app.laneNames().count()).toBeLessThan(50);
  await app.keys('s');
  await app.field('Filter the signals').fill('w50*7');
  await app.press('Show only these lanes');
  await expect(app.laneNames()).toHaveText(['w507']);
});
