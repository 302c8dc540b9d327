import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_DRIVE, driveSchema } from '../../../core/addressing/drive.ts';
import { generate } from '../../../core/addressing/generate.ts';
import { SCHEMES } from '../../../core/addressing/registry.ts';
import { validate } from '../../../core/base/validation.ts';
import { valueAt } from '../../../core/capture/measure.ts';
import { checkSupplySwing } from '../../../core/compare/drive-checks.ts';
import { drawImage, rampImage } from '../../../core/image/shade-image.ts';
import { integratePanel } from '../../../core/panel/integrate.ts';
import { numbersIn, READINGS_FILE } from '../../support/files.ts';
import { rounds } from '../../support/rounds.ts';
import { expectedVrms } from '../../support/theory.ts';

const schemes = fc.oneof(
  { weight: 1, arbitrary: fc.constant({ scheme: 'apt', shades: 2, options: {} }) },
  {
    weight: 5,
    arbitrary: fc.record({
      scheme: fc.constant('am'),
      shades: fc.oneof(fc.integer({ min: 2, max: 17 }), fc.integer({ min: 2, max: 4096 })),
      options: fc.record({
        variant: fc.constantFrom('1', '2', '3', '4', '3+4'),
        slots: fc.constantFrom('field', 'adjacent'),
      }),
    }),
  },
);
const panels = fc.record({
  rows: fc.integer({ min: 1, max: 48 }),
  cols: fc.integer({ min: 1, max: 12 }),
  supply: fc.double({ min: 0.5, max: 60, noNaN: true }),
  frameHz: fc.double({ min: 1, max: 500, noNaN: true }),
});
const recipes = fc.tuple(schemes, panels).chain(([scheme, { rows, cols, ...rest }]) =>
  fc
    .array(fc.integer({ min: 1, max: scheme.shades }), { minLength: rows * cols, maxLength: rows * cols })
    .map((cells) => ({
      drive: { ...scheme, rows, cols, ...rest },
      image: { rows, cols, shades: scheme.shades, cells },
    })),
);

describe('for random images, sizes and shade counts', () => {
  test('integrated Vrms is the closed formula within 1e-6, and DC is zero', async () => {
    await fc.assert(
      fc.property(recipes, ({ drive, image }) => {
        const { vrms, dc } = integratePanel(generate(drive, image));
        const gaps = image.cells.map((shade, index) => Math.abs(vrms[index] - expectedVrms(shade, drive)));
        expect(Math.max(...gaps)).toBeLessThan(1e-6);
        expect(new Set(dc)).toEqual(new Set([0]));
        expect(SCHEMES[drive.scheme].theoryVrms(drive, image.cells[0])).toBeCloseTo(
          expectedVrms(image.cells[0], drive),
          6,
        );
      }),
      { numRuns: rounds(120, 400) },
    );
  });

  test("changing one pixel changes no other's Vrms", async () => {
    await fc.assert(
      fc.property(recipes, fc.nat(), ({ drive, image }, pick) => {
        const index = pick % image.cells.length;
        const cells = image.cells.with(index, (image.cells[index] % drive.shades) + 1);
        const [before, after] = [image, { ...image, cells }].map(
          (shown) => integratePanel(generate(drive, shown)).vrms,
        );
        expect(cells.map((_, at) => at).filter((at) => Math.abs(after[at] - before[at]) > 1e-9)).toEqual([index]);
      }),
      { numRuns: rounds(60, 200) },
    );
  });
});

test("the report's theory tables are met within 1 mV, but for its two misprints", () => {
  const corrected = { '1 at 7': 1.0717, '8 at 7': 1.3835 };
  const rows = numbersIn(READINGS_FILE);
  expect(rows).toHaveLength(88);
  for (const [shade, supply, printed] of rows) {
    const drive = { ...DEFAULT_DRIVE, supply };
    const { vrms } = integratePanel(generate(drive, rampImage(drive)));
    expect(Math.abs(vrms[2 * (shade - 1)] - (corrected[`${shade} at ${supply}`] ?? printed))).toBeLessThan(0.001);
  }
});

describe('waveforms', () => {
  // At 8 V and 16 rows Vc is 1 V, the unit of the report's tables 3.3 and 3.4. Shades 1 to 8 are its codes 111 to 000.
  const scheme3 = [
    [1, -1],
    [1.4141, -0.0144],
    [1.3321, 0.475],
    [1.1326, 0.847],
    [0.847, 1.1326],
    [0.475, 1.3321],
    [-0.0144, 1.4141],
    [-1, 1],
  ];
  const scheme4 = [
    [1, -1],
    [0.0144, -1.4141],
    [-0.475, -1.3321],
    [-0.847, -1.1326],
    [-1.1326, -0.847],
    [-1.3321, -0.475],
    [-1.4141, 0.0144],
    [-1, 1],
  ];
  const flipSecond = (table) => table.map(([first, second]) => [first, -second]);
  const capture = (options) => {
    const drive = { ...DEFAULT_DRIVE, cols: 8, supply: 8, options };
    return generate(
      drive,
      drawImage(drive, (_, col) => col + 1),
    );
  };

  test.for([
    ['1', 4, flipSecond(scheme3)],
    ['2', 4, flipSecond(scheme4)],
    ['3', -4, scheme3],
    ['4', -4, scheme4],
    ['3+4', -4, [...scheme4.slice(0, 4), ...scheme3.slice(4)]],
  ])("scheme %s has the report's levels in both slots of both frames", ([variant, secondRowVolts, table]) => {
    const { channels } = capture({ variant });
    const slotsOfRow5 = (channel) => [5, 21, 37, 53].map((tick) => valueAt(channels[channel], tick));
    expect(slotsOfRow5(5)).toEqual([4, secondRowVolts, -4, -secondRowVolts]);
    table.forEach(([first, second], col) => {
      expect(slotsOfRow5(16 + col)).toEqual([first, second, -first, -second].map((volts) => expect.closeTo(volts, 3)));
    });
  });

  test("the default is the board's order: 32 line times of 625 µs a frame, and two frames a cycle", () => {
    const { tickSeconds, end, channels } = capture({});
    expect([tickSeconds, end]).toEqual([625e-6, 64]);
    expect([...channels[2].times]).toEqual([0, 2, 3, 18, 19, 34, 35, 50, 51]);
    expect(channels[17].values[0]).toBeCloseTo(0.0144, 4);
  });

  test("adjacent slots put a row's two pulses side by side", () => {
    expect([...capture({ slots: 'adjacent' }).channels[2].times]).toEqual([0, 4, 5, 6, 36, 37, 38]);
  });

  test.for([
    [50, 1.153],
    [100, 1.1055],
  ])('apt at %d rows has the selection ratio %d', ([rows, ratio]) => {
    const drive = { ...DEFAULT_DRIVE, scheme: 'apt', shades: 2, rows, cols: 2 };
    const { vrms } = integratePanel(generate(drive, rampImage(drive)));
    expect(vrms[1] / vrms[0]).toBeCloseTo(ratio, 4);
  });

  test('only a single row lets the columns swing past the supply, and that is reported', () => {
    const findings = (rows) => {
      const drive = { ...DEFAULT_DRIVE, rows, supply: 10 };
      return checkSupplySwing(generate(drive, rampImage(drive)), drive);
    };
    expect(findings(2)).toEqual([]);
    expect(findings(1)).toMatchObject([
      { rule: 'level-beyond-supply', measured: expect.closeTo(14.141, 2), limit: 10 },
    ]);
  });
});

test.for([
  [{ rows: 0 }, 'rows must be a whole number from 1 to 4096, not 0.'],
  [{ cols: 2.5 }, 'cols must be a whole number from 1 to 4096, not 2.5.'],
  [{ shades: 1 }, 'shades must be a whole number from 2'],
  [{ supply: -3 }, 'supply must be from 0.001 to 1000 V, not -3.'],
  [{ scheme: 'apt' }, 'shades must be at most 2 for apt'],
  [{ scheme: 'constructor' }, 'scheme must be one of apt, iapt, am'],
  [{ options: { variant: '5' } }, 'options.variant must be one of'],
  [{ options: { speed: 'high' } }, 'options.speed is not an option of am'],
  [{ options: { bias: '1' } }, 'options.bias must be best or a number from 2 to 100, not "1".'],
  [{ options: { k: '1, 0, -1' } }, 'options.k lists 3 values, but there are 8 shades.'],
  [{ shades: 3, options: { k: '1, -1, 0' } }, 'does not from shade 2 to 3'],
  [{ shades: 2, options: { k: '2, -1' } }, 'a list of numbers from -1 to 1'],
  [{ scheme: 'pwm', options: { reversal: '2.5' } }, 'must be frame, row or a whole number from 1 to 4096'],
  [{ scheme: 'mla', rows: 5, options: { lines: '8' } }, 'options.lines must be at most the number of rows, 5, not 8.'],
  [{ scheme: 'frm', rows: 512, cols: 512, shades: 256 }, 'can take 134 million changes of level'],
  [{ scheme: 'mla', rows: 0 }, 'rows must be a whole number'],
  [{ rows: 4096, cols: 4096 }, 'at most 2,097,152 pixels'],
])('a drive with %o is refused', ([change, message]) => {
  expect(() => validate(driveSchema, { ...DEFAULT_DRIVE, ...change })).toThrow(message);
});
