import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_DRIVE, driveSchema, withScheme } from '../../../core/addressing/drive.ts';
import { generate } from '../../../core/addressing/generate.ts';
import { resolvedOptions, SCHEMES } from '../../../core/addressing/registry.ts';
import { applySettings } from '../../../core/addressing/settings.ts';
import { valueAt } from '../../../core/capture/measure.ts';
import { checkSupplySwing } from '../../../core/compare/drive-checks.ts';
import { drawImage, rampImage } from '../../../core/image/shade-image.ts';
import { integratePanel } from '../../../core/panel/integrate.ts';
import { rounds } from '../../support/rounds.ts';

const driveOf = (scheme, change = {}) => ({ ...withScheme(DEFAULT_DRIVE, scheme), ...change });
const samples = ({ channels, end }, channel) => Array.from({ length: end }, (_, at) => valueAt(channels[channel], at));

function offAndOn(drive) {
  const probe = { ...drive, cols: 2 };
  const image = drawImage(probe, (_, col) => (col ? drive.shades : 1));
  return integratePanel(generate(probe, image)).vrms.slice(0, 2);
}

/** Each scheme's Vc for a supply of 1 V, where a selected row stands `ratio` times as far from idle. */
const COLUMN_VOLTS = {
  apt: ({ ratio }) => 1 / (2 * ratio),
  iapt: ({ ratio }) => 1 / (ratio + 1),
  segment: ({ ratio }) => 1 / (ratio + 1),
  am: ({ ratio }) => 1 / (2 * ratio),
  pwm: ({ ratio }) => 1 / (2 * ratio),
  frm: ({ ratio }) => 1 / (2 * ratio),
  phm: ({ ratio, rows }) => Math.sqrt(rows / (rows + 1)) / (2 * ratio),
  sa: ({ ratio, shades }) => 1 / (2 * ratio * Math.sqrt((Math.log2(shades) * (shades / 2)) / (shades - 1))),
  mla: ({ ratio, options }) => 1 / (2 * Math.max(ratio / Math.sqrt(options.lines), Math.sqrt(options.lines))),
};

function expected(drive, shade) {
  const { scheme, rows, shades, supply, options } = drive;
  const best = scheme === 'segment' ? Math.round(Math.sqrt(rows)) : Math.sqrt(rows);
  const ratio = options.bias === 'best' ? best : options.bias - 1;
  const k = 1 - (2 * (shade - 1)) / (shades - 1);
  return supply * COLUMN_VOLTS[scheme]({ ...drive, ratio }) * Math.sqrt(1 + (ratio * ratio - 2 * k * ratio) / rows);
}

const bias = fc.oneof(fc.constant('best'), fc.double({ min: 2.5, max: 12, noNaN: true }).map(String));
const reversal = fc.oneof(fc.constantFrom('frame', 'row'), fc.integer({ min: 1, max: 50 }).map(String));
const slots = fc.constantFrom('field', 'adjacent');
const gray = fc.integer({ min: 2, max: 17 });
const CASES = {
  apt: [fc.constant(2), { reversal }],
  iapt: [fc.constant(2), { reversal }],
  segment: [fc.constant(2), { waveform: fc.constantFrom('A', 'B') }],
  am: [gray, { slots }],
  pwm: [gray, { reversal }],
  frm: [gray, {}],
  phm: [gray, {}],
  sa: [fc.constantFrom(2, 4, 8, 16, 256), { slots }],
  mla: [fc.integer({ min: 2, max: 5 }), { lines: fc.constantFrom('2', '4', '8') }],
};

test.for(Object.keys(SCHEMES))('%s meets its closed formula with no DC, for any image and options', async (scheme) => {
  const [shades, options] = CASES[scheme];
  const recipes = fc
    .record({
      scheme: fc.constant(scheme),
      rows: fc.integer({ min: 1, max: 40 }),
      cols: fc.integer({ min: 1, max: 6 }),
      shades,
      supply: fc.double({ min: 0.5, max: 60, noNaN: true }),
      frameHz: fc.constant(50),
      options: fc.record({ ...options, bias }),
    })
    .filter((drive) => drive.rows >= (drive.options.lines ?? 1))
    .chain((drive) => {
      const length = drive.rows * drive.cols;
      const cells = fc.array(fc.integer({ min: 1, max: drive.shades }), { minLength: length, maxLength: length });
      return fc.tuple(fc.constant(drive), cells);
    });
  await fc.assert(
    fc.property(recipes, ([drive, cells]) => {
      const capture = generate(driveSchema.parse(drive), { ...drive, cells });
      const { vrms, dc } = integratePanel(capture);
      expect(Math.max(...cells.map((shade, at) => Math.abs(vrms[at] - expected(drive, shade))))).toBeLessThan(1e-6);
      expect(new Set(dc)).toEqual(new Set([0]));
      expect(SCHEMES[scheme].theoryVrms(drive, cells[0])).toBeCloseTo(expected(drive, cells[0]), 6);
      const { row, column } = SCHEMES[scheme].mostChanges({ ...drive, options: resolvedOptions(drive) });
      const isTooLong = ({ times }, channel) => times.length > (channel < drive.rows ? row : column);
      expect(capture.channels.filter(isTooLong)).toEqual([]);
    }),
    { numRuns: rounds(40, 120) },
  );
});

test.for(Object.keys(SCHEMES))('with its defaults %s swings exactly the supply', (scheme) => {
  for (const rows of [2, 3, 7, 16, 33]) {
    const drive = driveOf(scheme, { rows, supply: 7 });
    // Every on-off pattern of the first four rows, so that multi-line columns reach their ends.
    const capture = generate(
      drive,
      drawImage(drive, (row, col) => ((col >> row) & 1 ? drive.shades : 1)),
    );
    const levels = capture.channels.flatMap(({ values }) => [...values]);
    expect(Math.max(...levels) - Math.min(...levels)).toBeCloseTo(7, 9);
    expect(checkSupplySwing(capture, drive)).toEqual([]);
  }
});

test.for([
  ['apt', 6.53],
  ['iapt', 4.08],
  ['mla', 3.27],
])('at 16 rows %s needs %d times the off voltage', ([scheme, multiple]) => {
  expect(12 / offAndOn(driveOf(scheme))[0]).toBeCloseTo(multiple, 2);
});

test.for([
  [1, 'best', 1, 0],
  [2, '1/2', 0.791, 0.354],
  [2, '1/3', 0.745, 0.333],
  [3, 'best', 0.638, 0.333],
  [4, '2', 0.661, 0.433],
  [4, 'best', 0.577, 0.333],
  [8, 'best', 0.424, 0.293],
  [16, 'best', 0.316, 0.245],
])("segment drive of %d commons at bias %s has the data sheets' %d and %d of the supply", ([rows, chosen, on, off]) => {
  expect([...offAndOn(driveOf('segment', { rows, supply: 1, options: { bias: chosen } }))]).toEqual(
    [off, on].map((volts) => expect.closeTo(volts, 3)),
  );
});

describe('waveforms', () => {
  const column = (scheme, cells, change) => {
    const drive = driveOf(scheme, { rows: cells.length, cols: 1, ...change });
    return generate(drive, { ...drive, cells });
  };

  test('apt reverses each frame, within a row, or after n rows', () => {
    const signs = (chosen) => samples(column('apt', [1, 1, 1, 1], { supply: 4, options: { reversal: chosen } }), 4);
    expect(signs('frame')).toEqual([1, 1, 1, 1, -1, -1, -1, -1]);
    expect(signs('row')).toEqual([1, -1, 1, -1, 1, -1, 1, -1]);
    expect(signs('3')).toEqual([1, 1, 1, -1, -1, -1, -1, 1]);
  });

  test("type A cancels DC in one frame and type B in two, on the PCF8576's four levels", () => {
    const [a, b] = ['A', 'B'].map((waveform) => column('segment', [2, 1, 1, 1], { supply: 3, options: { waveform } }));
    expect(samples(a, 1)).toEqual([2, 1, 0, 3, 2, 1, 2, 1]);
    expect(samples(a, 4)).toEqual([3, 0, 1, 2, 1, 2, 1, 2]);
    expect(samples(b, 1)).toEqual([2, 0, 2, 2, 1, 3, 1, 1]);
    expect([a, b].map(({ end, tickSeconds }) => end * tickSeconds)).toEqual([0.02, 0.04]);
  });

  test('pwm divides the row time, and frm the frames, into G − 1', () => {
    expect(samples(column('pwm', [3], { shades: 4, supply: 2 }), 1)).toEqual([-1, -1, 1, 1, 1, -1]);
    expect(samples(column('frm', [3], { shades: 5, supply: 2 }), 1)).toEqual([-1, 1, 1, -1, -1, 1, 1, -1]);
  });

  test('phm makes up the mean square in a slot with no row', () => {
    const capture = column('phm', [1, 2, 2, 3], { shades: 3, supply: 4 });
    expect(samples(capture, 4).slice(0, 5)).toEqual([1, 0, 0, -1, Math.SQRT2]);
    expect([0, 1, 2, 3].map((row) => samples(capture, row)[4])).toEqual([0, 0, 0, 0]);
  });

  test('mla selects four rows in every slot, even where four does not divide the rows', () => {
    const capture = column('mla', [1, 2, 1, 1, 2, 2, 1]);
    const rows = capture.glass.com.map((row) => samples(capture, row));
    expect(new Set(rows[0].map((_, tick) => rows.filter((row) => row[tick] !== 0).length))).toEqual(new Set([4]));
  });
});

test.for([3, 5, 6, 11, 100])('sa spaces %d shades evenly in mean square, at the full selection ratio', (shades) => {
  const drive = driveOf('sa', { shades, cols: shades });
  const vrms = integratePanel(generate(drive, rampImage(drive))).vrms.slice(0, shades);
  vrms.forEach((volts, index) => {
    expect((volts / vrms[0]) ** 2).toBeCloseTo(1 + ((2 / 3) * index) / (shades - 1), 9);
    expect(SCHEMES.sa.theoryVrms(drive, index + 1)).toBeCloseTo(volts, 9);
  });
});

test('am takes its k values from a list, which lapses with the number of shades', () => {
  const drive = applySettings(driveOf('am', { cols: 3, supply: 8 }), { k: '1, 0.5, -0.8', shades: '3' });
  expect(Array.from(integratePanel(generate(drive, rampImage(drive))).vrms.slice(0, 3))).toEqual(
    [1, 0.5, -0.8].map((k) => expect.closeTo(Math.sqrt(2 - k / 2), 9)),
  );
  expect(applySettings(drive, { shades: '4' }).options).toEqual({});
});
