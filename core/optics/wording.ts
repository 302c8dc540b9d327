import { formatFixed, formatOptional, formatPercent, formatSignificant, formatWithError } from '../base/units.ts';
import type { CapacitanceFit, CellFit } from './cell/cell-model.ts';
import { CELL_PARAMETERS, type CellKey } from './cell/parameters.ts';
import type { CurveAnalysis, Fit, Parameter } from './fit.ts';
import { SWEEP_DIRECTIONS } from './hysteresis.ts';
import type { CurveMetrics } from './metrics.ts';
import { MODEL_TITLES } from './models.ts';

export const METRIC_HEADINGS = ['V10 (V)', 'V50 (V)', 'V90 (V)', 'Sharpness', 'Contrast', 'Most rows'];

export function metricCells({ v10, v50, v90, sharpness, contrast, maxRows }: CurveMetrics): string[] {
  return [
    ...[v10, v50, v90].map((volts) => formatFixed(volts, 4)),
    formatOptional(sharpness, 4),
    formatOptional(contrast, 2),
    formatOptional(maxRows, 0),
  ];
}

export function parameterText({ value, standardError, unit }: Parameter, responseUnit: string): string {
  return withUnit(formatWithError(value, standardError), unit === 'response' ? responseUnit : unit);
}

function withUnit(number: string, unit: string): string {
  return unit === '°' ? `${number}°` : `${number} ${unit}`.trim();
}

/** With its standard error, if it was fitted. */
export function constantText(key: CellKey, { constants }: CellFit, parameters: Parameter[]): string {
  const fitted = parameters.find((parameter) => parameter.key === key);
  return fitted ? parameterText(fitted, '') : withUnit(formatSignificant(constants[key], 4), CELL_PARAMETERS[key].unit);
}

export function capacitanceText({ perpendicular, rmse, relativeRmse }: CapacitanceFit, unit = ''): string {
  const [base, error] = [formatSignificant(perpendicular, 4), formatSignificant(rmse, 2)];
  return `Capacitance: C⊥ is ${withUnit(base, unit)}, and the RMSE is ${withUnit(error, unit)}, or ${formatPercent(relativeRmse)} of the range.`;
}

/** To the same place for every fit of one curve: about a part in ten thousand of its swing. */
export function rmseText({ rmse }: Fit, { measured }: Pick<CurveAnalysis, 'measured'>): string {
  const decimals = 4 - Math.floor(Math.log10(Math.abs(measured.on - measured.off)));
  return decimals > 8 ? rmse.toExponential(3) : formatFixed(rmse, Math.max(0, decimals));
}

/** The metrics that are read off the points, and then those of each fit. */
export function fitsTable({ measured, sweeps, fits }: CurveAnalysis): string[][] {
  return [
    ['Model', 'RMSE', ...METRIC_HEADINGS],
    ['Read off the points', '–', ...metricCells(measured)],
    ...(sweeps ? SWEEP_DIRECTIONS.map((way) => [`Read off, voltage ${way}`, '–', ...metricCells(sweeps[way])]) : []),
    ...fits
      .filter((fit) => fit.converged)
      .map((fit) => [MODEL_TITLES[fit.model], rmseText(fit, { measured }), ...metricCells(fit)]),
  ];
}
