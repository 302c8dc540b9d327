import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitImage, paintStroke, rampImage } from '../../../core/image/shade-image.ts';
import { luminanceColour } from '../../../core/panel/colours.ts';
import { integratePanel } from '../../../core/panel/integrate.ts';
import { average, rms, samplesOf, traceOf } from '../../support/traces.ts';

function captureOf(lines, cycleTicks = 40) {
  const channels = lines.map((samples, index) => ({ name: `L${index}`, kind: 'analog', ...traceOf(samples, -10) }));
  return { tickSeconds: 1e-3, start: -10, end: 30, channels, glass: { com: [0, 1], seg: [2, 3, 4], cycleTicks } };
}

test('any waveforms, over any window, integrate to what subtracting them tick by tick gives', async () => {
  const lines = fc.array(samplesOf(40), { minLength: 5, maxLength: 5 });
  await fc.assert(
    fc.property(lines, fc.nat(19), fc.integer({ min: 20, max: 40 }), (samples, from, to) => {
      const { vrms, dc } = integratePanel(captureOf(samples), { start: from - 10, end: to - 10 });
      const pixels = samples
        .slice(0, 2)
        .flatMap((row) =>
          samples.slice(2).map((column) => row.map((volts, tick) => volts - column[tick]).slice(from, to)),
        );
      expect([...vrms]).toEqual(pixels.map((pixel) => expect.closeTo(rms(pixel), 9)));
      expect([...dc]).toEqual(pixels.map((pixel) => expect.closeTo(average(pixel), 9)));
    }),
  );
});

test('rows that share an idle waveform integrate the same, over any window', async () => {
  const selections = fc.array(fc.nat(7), { minLength: 40, maxLength: 40 });
  await fc.assert(
    fc.property(samplesOf(40), samplesOf(40), selections, fc.nat(19), (idle, column, selected, from) => {
      const rows = Array.from({ length: 8 }, (_, row) =>
        idle.map((volts, tick) => (selected[tick] === row ? 7 : volts)),
      );
      const capture = { ...captureOf([...rows, column]), glass: { com: [...rows.keys()], seg: [8], cycleTicks: 40 } };
      const pixels = rows.map((row) => row.map((volts, tick) => volts - column[tick]).slice(from, 35));
      expect([...integratePanel(capture, { start: from - 10, end: 25 }).vrms]).toEqual(
        pixels.map((pixel) => expect.closeTo(rms(pixel), 9)),
      );
    }),
  );
});

test('the window is the last whole cycle unless one is given, and must lie in the capture', () => {
  const late = Array.from({ length: 40 }, (_, tick) => (tick < 30 ? 9 : 2));
  const capture = captureOf([late, late, ...Array.from({ length: 3 }, () => late.map(() => 0))], 10);
  expect(integratePanel(capture).vrms[0]).toBe(2);
  expect(() => integratePanel(capture, { start: 0, end: 31 })).toThrow('which ends at 30 ms, but it reaches to 31 ms');
});

test('the default image shows off and on, and every shade where there is room', () => {
  expect(rampImage({ rows: 1, cols: 6, shades: 3 }).cells).toEqual([1, 1, 2, 2, 3, 3]);
  expect(rampImage({ rows: 2, cols: 2, shades: 4 }).cells).toEqual([1, 2, 3, 4]);
});

test('an image is resampled to another size and shade count', () => {
  const image = { rows: 1, cols: 4, shades: 8, cells: [1, 4, 5, 8] };
  expect(fitImage(image, { rows: 1, cols: 8, shades: 2 }).cells).toEqual([1, 1, 1, 1, 2, 2, 2, 2]);
});

test('a stroke leaves no gaps and does not touch the original', () => {
  const image = { rows: 3, cols: 3, shades: 2, cells: [1, 1, 1, 1, 1, 1, 1, 1, 1] };
  expect(paintStroke(image, { row: 0, col: 2 }, { row: 2, col: 0 }, 2).cells).toEqual([1, 1, 2, 1, 2, 1, 2, 1, 1]);
  expect(image.cells).not.toContain(2);
});

test('transmission is drawn through the sRGB curve: 18% is gray 118', () => {
  expect([0, 0.18, 1, 1.2].map((level) => luminanceColour(level)[0])).toEqual([0, 118, 255, 255]);
});
