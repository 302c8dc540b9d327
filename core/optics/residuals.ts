import { findingOf, type Finding } from '../base/findings.ts';
import { extent, rootMeanSquare } from '../base/numbers.ts';
import { formatPercent } from '../base/units.ts';
import type { Curve, CurvePoint, Knots } from './curve.ts';

/** RMS residuals, as shares of the measured range. */
const [NEGLIGIBLE, NOTABLE, LARGE] = [0.002, 0.03, 0.05];
/** Chance gives so few runs once in a hundred times. */
const MIN_RUNS_SCORE = -2.33;

export function residualsOf(points: readonly CurvePoint[], curve: Curve): { rmse: number; residuals: number[] } {
  const residuals = points.map(({ voltage, response }) => response - curve(voltage));
  return { rmse: rootMeanSquare(residuals), residuals };
}

/** Wald and Wolfowitz's test: the runs of one sign, how many chance would give, and the difference in deviations. */
export function runsTest(residuals: readonly number[]): { runs: number; expected: number; score: number } {
  const signs = residuals.filter((residual) => residual !== 0).map(Math.sign);
  const above = signs.filter((sign) => sign > 0).length;
  const runs = signs.filter((sign, index) => sign !== signs[index - 1]).length;
  const expected = 1 + (2 * above * (signs.length - above)) / signs.length;
  const variance = ((expected - 1) * (expected - 2)) / (signs.length - 1);
  return { runs, expected, score: (runs - expected) / Math.sqrt(variance) };
}

/** Says if a curve misses the points by much, or in a pattern. */
export function checkResiduals(knots: Knots, curve: Curve, rmse: number, subject = 'The residual'): Finding[] {
  const { min, max } = extent(knots.responses);
  const share = rmse / (max - min);
  const misses = knots.voltages.map((volts, index) => knots.responses[index] - curve(volts));
  const { runs, expected, score } = runsTest(misses);
  const isPatterned = score < MIN_RUNS_SCORE && rootMeanSquare(misses) > NEGLIGIBLE * (max - min);
  if (!isPatterned && !(share > NOTABLE)) return [];
  const size = `${subject} is ${formatPercent(share, 1)} of the range`;
  const pattern = `, and has a pattern: ${runs} runs of one sign, where noise would give about ${Math.round(expected)}`;
  const verdict =
    share > LARGE ? "Do not rely on this fit's values." : isPatterned && 'The model misses some of the shape.';
  return [
    findingOf({
      rule: isPatterned && share <= LARGE ? 'patterned-residual' : 'large-residual',
      severity: share > LARGE ? 'warning' : 'info',
      message: `${size}${isPatterned ? pattern : ''}. ${verdict || 'The points scatter about the fit.'}`,
      measured: share,
    }),
  ];
}
