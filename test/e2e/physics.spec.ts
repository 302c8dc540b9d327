import { expectedVrms } from '../support/theory.ts';
import { expect, test, volts } from './support/workbench.ts';

test('resistance lowers a pixel, maps its error, refuses nonsense and switches off again', async ({ app }) => {
  const ideal = volts(expectedVrms(3, { supply: 12.68 }));
  await app.tab('Real glass');
  await expect(app.field('Pixel Vrms')).toHaveText(ideal);
  await app.press('Turn it on');
  await expect(app.field('Error here')).toHaveText(/^−[\d.]+ mV$/);
  await app.type('Pixel width', '2 mm');
  await expect(app.field('Pixel')).toHaveAttribute('placeholder', '47.22 pF');
  await app.press('Error');
  await expect(app.page.getByRole('group', { name: 'Colour scale' })).toContainText(/^−[\d.]+ mV0 V$/);
  await app.type('Drivers', '-1');
  await expect(app.page.getByRole('alert')).toContainText('Drivers must be from 0 Ω');
  await app.field('Drivers').press('Escape');
  await app.field('Resistance on').uncheck();
  await expect(app.field('Pixel Vrms')).toHaveText(ideal);
  await app.field('Resistance on').check();
  await expect(app.field('Pixel width')).toHaveValue('2 mm');
});

test('the panel fades when its drive is cut, and a pixel joins the traces', async ({ app }) => {
  await app.tab('Real glass');
  await app.press('Response');
  await app.press('Turn it on');
  await expect(app.field('Worst flicker')).toHaveText(/%$/);
  const shadesShown = async () => new Set(await app.drawnRow(15)).size;
  await app.field('Driven').uncheck();
  await expect.poll(shadesShown).toBe(1);
  await app.press('Stop');
  await expect.poll(shadesShown).toBe(8);
  await app.field('Pixel in Traces').check();
  await app.tab('Traces');
  await expect(app.page.getByText('T(3,7)')).toBeVisible();
});

test('warmth asks for less supply', async ({ app }) => {
  await app.tab('Real glass');
  await app.press('Temperature');
  await app.press('Turn it on');
  await expect(app.field('Contrast')).toHaveText('3.89');
  await app.type('Temperature', '50');
  await expect(app.field('Compensating supply')).toHaveText('11.41 V');
  await app.type('Supply', '11.412');
  await expect(app.field('Contrast')).toHaveText('3.89');
});

test("causes are fitted to the report's readings, with what they leave open", async ({ app }) => {
  await app.tab('Measured vs theory');
  await app.press('Fit causes');
  await expect(app.row('Causes', 'Potentiometer').nth(1)).toHaveText(/^10\.97 ± /);
  await expect(app.field('Fitted causes')).toContainText('cannot tell potentiometer and source resistance apart');
  await app.field('Source resistance').uncheck();
  await expect(app.field('Fitted causes')).not.toContainText('cannot tell');
});
