import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { knotsOf, shapePreservingSpline } from '../../../core/optics/curve.ts';
import { analyseCurve } from '../../../core/optics/fit.ts';
import { materialResponse, operate } from '../../../core/optics/response.ts';
import { CURVE_FILE, numbersIn } from '../../support/files.ts';
import { rounds } from '../../support/rounds.ts';
import { expectedVrms } from '../../support/theory.ts';

const zli2701 = numbersIn(CURVE_FILE).map(([voltage, response]) => ({ voltage, response }));
const analysis = analyseCurve(zli2701);
const fitOf = ({ fits }, model) => fits.find((fit) => fit.model === model);
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const thresholds = ({ v10, v50, v90 }) => [v10, v50, v90];
const sweep = (response, count = 41) =>
  Array.from({ length: count }, (_, index) => (5 * index) / (count - 1)).map((voltage) => ({
    voltage,
    response: response(voltage),
  }));

// SciPy's curve_fit, unweighted: RMSE, thresholds, parameters, and the square roots of its covariance's diagonal.
const SCIPY = [
  [
    'logistic',
    0.165,
    [1.7965, 2.1144, 2.4324],
    [5.352778, 0.611575, 2.114435, 0.144721],
    [0.065784, 0.050276, 0.011599, 0.010131],
  ],
  [
    'hill',
    0.1418,
    [1.811, 2.1122, 2.4636],
    [5.342703, 0.586879, 2.112228, 14.278149],
    [0.055264, 0.044606, 0.010058, 0.838423],
  ],
  [
    'richards',
    0.0818,
    [1.8699, 2.0949, 2.6032],
    [5.294391, 0.50906, 1.877162, 0.05296, 0.167963],
    [0.032177, 0.029529, 0.012525, 0.010148, 0.037856],
  ],
];

describe('ZLI2701', () => {
  test('metrics read off the points', () => {
    expect(thresholds(analysis.measured)).toEqual(near([1.8725, 2.1102, 2.5936]));
    expect(analysis.measured).toMatchObject({
      sharpness: expect.closeTo(0.1269, 4),
      contrast: expect.closeTo(10.18, 2),
      maxRows: 10,
    });
    expect(analysis).toMatchObject({ points: 32, direction: 'falling', best: 'richards' });
  });

  test.for(SCIPY)('the %s fit is the one SciPy finds', ([model, rmse, volts, values, errors]) => {
    const fit = fitOf(analysis, model);
    expect(fit.rmse).toBeCloseTo(rmse, 4);
    expect(thresholds(fit)).toEqual(near(volts));
    expect(fit.parameters.map(({ value }) => value)).toEqual(near(values, 3));
    expect(fit.parameters.map(({ standardError }) => standardError)).toEqual(near(errors));
  });

  test("the spline is SciPy's PchipInterpolator", () => {
    const spline = shapePreservingSpline(knotsOf(zli2701));
    expect([0.05, 1.4, 1.6, 1.75, 2.25, 3.3, 9.5].map(spline)).toEqual(
      near([5.19587008, 5.34853577, 5.54491255, 5.45320481, 1.9813747, 0.58178059, 0.51176457], 7),
    );
    expect(thresholds(fitOf(analysis, 'spline'))).toEqual(near([1.8735045, 2.1096741, 2.5930756], 6));
  });

  test('at 16 rows and 12.68 V the contrast is 3.89, and negative mode mirrors positive', () => {
    const shades = [1, 8].map((shade) => ({ shade, vrms: expectedVrms(shade, { supply: 12.68 }) }));
    const [positive, negative] = ['positive', 'negative'].map((mode) => materialResponse(analysis, 'spline', mode));
    expect(operate(positive, shades).contrast).toBeCloseTo(3.89, 2);
    expect([positive(0), positive(20), negative(0), negative(20)]).toEqual(
      near([1, 0.5108 / 5.198, 0.5108 / 5.198, 1]),
    );
  });

  test.for([
    ['rising', zli2701.map(({ voltage, response }) => ({ voltage, response: 6 - response }))],
    ['in nanoamperes', zli2701.map(({ voltage, response }) => ({ voltage, response: response * 1e-9 }))],
    ['unsorted', zli2701.map((_, index) => zli2701[(index * 13) % 32])],
    [
      'with every point read twice, high and low',
      zli2701.flatMap(({ voltage, response }) =>
        [0.05, -0.05].map((noise) => ({ voltage, response: response + noise })),
      ),
    ],
  ])('%s, it has the same thresholds', ([, points]) => {
    const changed = analyseCurve(points);
    expect(thresholds(changed.measured)).toEqual(near([1.8725, 2.1102, 2.5936]));
    for (const [model, , volts] of SCIPY) expect(thresholds(fitOf(changed, model))).toEqual(near(volts));
  });
});

test('each formula recovers the parameters that made a curve', async () => {
  const between = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((value) => value / 100);
  await fc.assert(
    fc.property(between(1.5, 3), between(0.08, 0.3), between(0.2, 3), fc.boolean(), (v0, w, m, rises) => {
      const [off, on] = rises ? [2, 90] : [90, 2];
      const made = {
        logistic: [(v) => 1 / (1 + Math.exp((v - v0) / w)), [v0, w]],
        hill: [(v) => 1 / (1 + (v / v0) ** (v0 / w)), [v0, v0 / w]],
        richards: [(v) => (1 + Math.exp((v - v0) / w)) ** -m, [v0, w, m]],
      };
      for (const [model, [level, shape]] of Object.entries(made)) {
        const fit = fitOf(analyseCurve(sweep((v) => on + (off - on) * level(v))), model);
        expect(fit.parameters?.map(({ value }) => value)).toEqual(near([off, on, ...shape], 2));
      }
    }),
    { numRuns: rounds(12, 40) },
  );
});

test('the spline never leaves the range of the two points around it', async () => {
  const point = fc.record({ voltage: fc.nat(400).map((value) => value / 40), response: fc.nat(1000) });
  await fc.assert(
    fc.property(
      fc.uniqueArray(point, { minLength: 2, selector: ({ voltage }) => voltage }),
      fc.nat(100),
      (points, percent) => {
        const { voltages, responses } = knotsOf(points);
        const spline = shapePreservingSpline({ voltages, responses });
        for (let index = 1; index < voltages.length; index++) {
          const value = spline(voltages[index - 1] + ((voltages[index] - voltages[index - 1]) * percent) / 100);
          expect((value - responses[index - 1]) * (value - responses[index])).toBeLessThan(1e-6);
        }
      },
    ),
  );
});

describe('a curve that cannot be fitted says so', () => {
  test.for([
    ['a straight line', sweep((v) => v)],
    ['a step between two points', sweep((v) => (v < 2.05 ? 5 : 1), 11)],
  ])('%s converges to no formula, and the spline stands in', ([, points]) => {
    const { fits, best } = analyseCurve(points);
    expect(fits.map(({ converged }) => converged)).toEqual([false, false, false, true]);
    expect(best).toBe('spline');
  });

  test('too few points for a formula', () => {
    expect(fitOf(analyseCurve(sweep((v) => 1 / (1 + v ** 4), 5)), 'richards').reason).toBe(
      'it needs points at 6 or more voltages, and there are 5',
    );
  });

  test('a threshold beyond the data is flagged', () => {
    expect(fitOf(analyseCurve(sweep((v) => 1 / (1 + Math.exp((v - 4.6) / 0.4)))), 'logistic').findings).toMatchObject([
      { rule: 'extrapolated', message: expect.stringContaining('V90 lies above') },
    ]);
  });

  test('no transition, or too few voltages, is an error', () => {
    expect(() => analyseCurve(sweep(() => 3))).toThrow('no transition');
    expect(() => analyseCurve(sweep((v) => v, 2))).toThrow('3 or more different voltages');
  });

  test('a dark level of zero has no contrast rather than an infinite one', () => {
    expect(analyseCurve(sweep((v) => Math.max(0, 3 - v))).measured.contrast).toBeNull();
  });
});
