import { encode } from 'fast-png';
import { expectedVrms } from '../support/theory.ts';
import { expect, test, volts } from './support/workbench.ts';

const descending = (values) => values.toSorted((a, b) => b - a);

test('the glass shows eight shades through the curve, in either mode, and Vrms and DC maps', async ({ app }) => {
  await expect(app.page.getByText('contrast 3.89')).toBeVisible();
  const bars = await app.drawnRow(15);
  expect(new Set(bars).size).toBe(8);
  expect(bars).toEqual(descending(bars));
  const emitted = (gray) => ((gray / 255 + 0.055) / 1.055) ** 2.4;
  expect(emitted(bars[0]) / emitted(bars[15])).toBeCloseTo(3.89, 1);
  await app.press('Negative');
  await expect.poll(async () => (await app.drawnRow(15)).toReversed()).toEqual(descending(await app.drawnRow(15)));
  await app.press('Vrms');
  await expect(app.field('Colour scale')).toHaveText('1.941 V2.506 V');
  await app.press('DC');
  await expect.poll(async () => new Set(await app.drawnRow(15)).size).toBe(1);
});

test('a pixel is chosen by mouse or keys, and painted; one stroke is one undo', async ({ app }) => {
  const before = await app.drawnRow(0);
  await app.page.mouse.click(...(await app.pixelAt(14, 8)));
  await app.page.keyboard.press('ArrowLeft');
  await expect(app.field('Chosen pixel')).toContainText('COM14 − SEG7');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(4, { supply: 12.68 })));

  await app.press('Paint shade 8');
  await app.drag(await app.pixelAt(0, 0), await app.pixelAt(0, 15));
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(8, { supply: 12.68 })));
  const on = (await app.drawnRow(15))[15];
  await expect.poll(() => app.drawnRow(0)).toEqual(before.map(() => on));
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect.poll(() => app.drawnRow(0)).toEqual(before);
  await expect(app.page.getByText('Not saved to a file')).toBeVisible();

  // The first click in another project must not paint.
  const brush = app.page.getByRole('button', { name: 'Paint shade 8' });
  await expect(brush).toHaveAttribute('aria-pressed', 'true');
  await app.press('New');
  await expect(brush).toHaveAttribute('aria-pressed', 'false');
});

test('everything follows the supply while it is still being dragged', async ({ app }) => {
  const before = await app.drawnRow(15);
  const slider = app.field('Supply slider');
  const { x, y, width, height } = await slider.boundingBox();
  await app.page.mouse.move(x + 0.62 * width, y + height / 2);
  await app.page.mouse.down();
  await app.page.mouse.move(x + 0.8 * width, y + height / 2, { steps: 15 });
  const supply = Number(await slider.inputValue());
  expect(supply).toBeGreaterThan(15);
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(3, { supply })));
  await expect(app.row('Measurements', /^COM3 \d/).nth(3)).toHaveText((supply / 2).toFixed(4));
  expect((await app.drawnRow(15))[0]).toBeLessThan(before[0] - 50);
  await app.page.mouse.up();
  await app.tab('Optics');
  await app.tab('Operating points');
  await expect(app.row('Operating points', 'Vrms').last()).toHaveText(expectedVrms(8, { supply }).toFixed(4));
});

test('scheme and size can change and change back without losing the image, and a bad value is refused', async ({
  app,
}) => {
  const before = await app.drawnRow(7);
  await app.field('Scheme').selectOption('apt');
  await app.type('Rows', '64');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(1, { rows: 64, shades: 2, supply: 12.68 })));
  await app.type('Rows', '0');
  await expect(app.page.getByRole('alert')).toHaveText('Rows must be a whole number from 1 to 4096, not 0.');
  await app.type('Rows', '16');
  await app.field('Scheme').selectOption('am');
  await expect.poll(() => app.drawnRow(7)).toEqual(before);
});

test('a PNG is scaled onto the panel, and a CSV grid sets its size', async ({ app, scratch }) => {
  const darkLeft = encode({ width: 2, height: 1, channels: 1, data: Uint8Array.of(0, 255) });
  await app.chooseFile(scratch.write('half.png', darkLeft), () => app.press('Load a PNG or a CSV grid'));
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(8, { supply: 12.68 })));
  await app.drop('grid.csv', '1;2;3\r\n4;5;6\r\n');
  await expect(app.field('Chosen pixel')).toContainText('COM1 − SEG2');
  await expect(app.field('Pixel Vrms')).toHaveText(volts(expectedVrms(6, { rows: 2, supply: 12.68 })));
});
