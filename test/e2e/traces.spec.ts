import { expectedVrms } from '../support/theory.ts';
import { expect, test } from './support/workbench.ts';

test('it opens on the simulated example, with 16 row and 16 column lanes and the difference', async ({ app }) => {
  await expect(app.page).toHaveTitle('Eight gray shades – Nematic');
  await expect(app.row('Measurements', 'COM3 − SEG7').first()).toHaveText(
    expectedVrms(3, { supply: 12.68 }).toFixed(4),
  );
  await expect(app.page.getByText('32 channels · 40 ms · tick 625 µs')).toBeVisible();
  await app.page.getByRole('button', { name: 'COM0' }).hover();
  await app.page.mouse.wheel(0, 2000);
  await app.press('SEG15');
  await expect(app.row('Measurements', 'COM3 − SEG15').first()).toHaveText(
    expectedVrms(1, { supply: 12.68 }).toFixed(4),
  );
});

test("a row's pulses are drawn where and which way they happen", async ({ app }) => {
  // COM3 is at +Vr in slots 3 and 51, and at −Vr in slots 19 and 35. Its lane is the third quarter of the canvas.
  const inkedSlots = (heightShare) =>
    app.page.getByRole('img', { name: 'Waveforms of the chosen pixel' }).evaluate((canvas, share) => {
      const inked = (slot) =>
        canvas.getContext('2d').getImageData(((slot + 0.5) * canvas.width) / 64, share * canvas.height, 1, 1).data[3] >
        0;
      return Array.from({ length: 64 }, (_, slot) => slot).filter(inked);
    }, heightShare);
  await expect.poll(() => inkedSlots(0.59)).toEqual([3, 51]);
  expect(await inkedSlots(0.66)).toEqual([19, 35]);
});

test('keys, wheel and drag zoom and pan', async ({ app }) => {
  const inView = app.field('Time in view');
  await app.page.keyboard.press('+');
  await expect(inView).toHaveText('10 ms to 30 ms');
  await app.drag(await app.traceAt(0.9), await app.traceAt(0.1));
  await expect(inView).toHaveText('20 ms to 40 ms');
  await app.page.keyboard.press('Shift+ArrowLeft');
  await expect(inView).toHaveText('16 ms to 36 ms');
  await app.page.keyboard.press('f');
  await expect(inView).toHaveText('0 s to 40 ms');
  await app.page.mouse.move(...(await app.traceAt(0.75)));
  await app.page.mouse.wheel(0, -300);
  await expect(inView).not.toHaveText('0 s to 40 ms');
  // The time under the pointer has stayed in its place.
  await app.page.keyboard.press('1');
  await expect(app.field('Cursor 1')).toHaveText('30 ms');
});

test('cursors snap, step from edge to edge, measure a range and show their moment on the panel', async ({ app }) => {
  await app.page.keyboard.down('Shift');
  await app.drag(await app.traceAt(0.003), await app.traceAt(0.252));
  await app.page.keyboard.up('Shift');
  await expect(app.field('Δt')).toHaveText('10 ms');
  await expect(app.field('1/Δt')).toHaveText('100 Hz');
  // One pulse of 6.34 V in 16 slots.
  await expect(app.row('Measurements', /^COM3 \d/)).toHaveText([
    '1.5850',
    ((6.34 * Math.sqrt(15)) / 16).toFixed(4),
    '0.0000',
    '6.3400',
    /^0\.396[23]$/,
    '–',
    '–',
    '2',
    '0.0000',
    '0.0000',
  ]);

  // Column 7 goes from shade 1 to shade 3 at row 1, and row 3 is selected two slots later.
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('ArrowRight');
  await expect(app.field('Cursor 1')).toHaveText('1.875 ms');
  await expect(app.row('Measurements', /^COM3 \d/).nth(8)).toHaveText('6.3400');
  await app.press('At cursor');
  await expect(app.field('Colour scale')).toContainText('8.581 V');
  const [selected, idle, alsoIdle] = await Promise.all([3, 4, 12].map((row) => app.drawnRow(row)));
  expect(idle).toEqual(alsoIdle);
  expect(selected).not.toEqual(idle);
});

test('a finding takes the cursor to its moment', async ({ app }) => {
  await app.type('Rows', '1');
  await app.page.getByRole('button', { name: /The columns swing/ }).click();
  // In the mix of schemes 3 and 4, the levels beyond Vc all fall in the second slot.
  await expect(app.field('Cursor 1')).toHaveText('10 ms');
});

test('the keys of the traces still work in a search for edges', async ({ app }) => {
  await app.keys('ControlOrMeta+f', 'Enter');
  await expect(app.field('Cursor 1')).toHaveText('625 µs');
  await app.keys('m');
  await expect(app.field('Time of M1')).toHaveValue('625 µs');
});
