import { findingOf, type Finding } from '../../base/findings.ts';
import { fitGain, fitGainAndOffset } from '../../base/line-fit.ts';
import { extent } from '../../base/numbers.ts';
import { knotsOf, shapePreservingSpline, type CurvePoint, type Knots } from '../curve.ts';
import type { FailedFit, Fit, Parameter } from '../fit.ts';
import { checkResiduals, residualsOf } from '../residuals.ts';
import { firstTransition } from '../shape.ts';
import type { Cell } from './cell.ts';
import { checkDoubts, doubtsAbout } from './doubts.ts';
import { fitCell } from './fit-cell.ts';
import { CELL_PARAMETERS, FITTED_KEYS, type CellKey, type CellModel } from './parameters.ts';
import { cellKnots } from './sweep.ts';

/** Fewer readings of capacitance cannot settle the layer's four constants and a gain. */
const MIN_CAPACITANCES = 8;

export interface CapacitanceFit {
  /** C⊥, in the table's unit. */
  perpendicular: number;
  rmse: number;
  /** The RMSE over the measured range. */
  relativeRmse: number;
  curve: Knots;
}

/** What a cell's fit has besides the metrics of any fit. */
export interface CellFit {
  constants: Cell;
  /** The reading is gain · light + offset. */
  gain: number;
  offset: number;
  undetermined: CellKey[];
  /** Quite other cells that fit about as well. */
  rivals: Cell[];
  /** The fitted reading, closely sampled, so that its users need not solve the layer again. */
  curve: Knots;
  capacitance?: CapacitanceFit;
}

export function capacitancePoints(points: readonly CurvePoint[]): CurvePoint[] {
  return points.flatMap(({ voltage, capacitance }) => (capacitance ? { voltage, response: capacitance } : []));
}

function scaled({ voltages, responses }: Knots, gain: number, offset: number): Knots {
  return { voltages, responses: responses.map((response) => gain * response + offset) };
}

function fitCapacitance(points: CurvePoint[], relative: Knots): CapacitanceFit {
  const measured = points.map(({ response }) => response);
  const modelled = points.map(({ voltage }) => voltage).map(shapePreservingSpline(relative));
  const { gain, residual } = fitGain(modelled, measured);
  const { min, max } = extent(measured);
  return {
    perpendicular: gain,
    rmse: residual,
    relativeRmse: residual / (max - min),
    curve: scaled(relative, gain, 0),
  };
}

/** An analyzer turned by 90° passes exactly what it blocked, so the search finds that cell as a negative gain. */
function turnedAnalyzer(fixed: Partial<Cell>, analyzer: number): Finding {
  const isGiven = fixed.analyzer !== undefined;
  return findingOf({
    rule: 'analyzer-turned',
    severity: isGiven ? 'warning' : 'info',
    message: isGiven
      ? `The light fits only upside down, with a negative gain. Check the analyzer's angle: ${analyzer}° would explain it.`
      : `The light fits parallel polarizers rather than crossed ones, so the analyzer was put at ${analyzer}°.`,
  });
}

/**
 * Fits the physics of a cell, and gives it the metrics that any model has. The model's voltage rises, so of a table with
 * two sweeps it is fitted to the `rising` rows.
 */
export function fitCellModel(
  model: CellModel,
  table: readonly CurvePoint[],
  rising: number[] | undefined,
  fixed: Partial<Cell> = {},
): Fit | FailedFit {
  const points = rising?.map((row) => table[row]) ?? table;
  const knots = knotsOf(points);
  const failed = (reason: string): FailedFit => ({ model, converged: false, reason });
  const needed = FITTED_KEYS.filter((key) => fixed[key] === undefined).length + 3;
  if (knots.voltages.length < needed)
    return failed(`it needs points at ${needed} or more voltages, and there are ${knots.voltages.length}`);

  const capacitances = capacitancePoints(points);
  const layer = knotsOf(capacitances);
  const hasCapacitance = layer.voltages.length >= MIN_CAPACITANCES && new Set(layer.responses).size > 1;
  const fitted = fitCell(model, { light: knots, capacitance: hasCapacitance ? layer : undefined }, fixed);
  const modelled = cellKnots(fitted.cell);
  const light = points.map(({ voltage }) => voltage).map(shapePreservingSpline(modelled.light));
  const line = fitGainAndOffset(
    light,
    points.map(({ response }) => response),
  );
  if (!line || extent(light).max - extent(light).min < 1e-3)
    return failed("with these constants, the cell's light does not change over the measured voltages");

  const sampled = scaled(modelled.light, line.gain, line.offset);
  const curve = shapePreservingSpline(sampled);
  const highest = extent(knots.voltages).max;
  const voltages = [...sampled.voltages.filter((volts) => volts < highest), highest];
  const { rmse } = residualsOf(points, curve);
  const capacitance = hasCapacitance ? fitCapacitance(capacitances, modelled.capacitance) : undefined;
  const doubts = doubtsAbout(fitted);

  const isTurned = line.gain < 0 && fixed.analyzer === undefined;
  const otherAnalyzer = fitted.cell.analyzer - 90;
  const oriented = (cell: Cell): Cell => (isTurned ? { ...cell, analyzer: otherAnalyzer } : cell);
  const [gain, offset] = isTurned ? [-line.gain, line.offset + line.gain] : [line.gain, line.offset];
  const constants = FITTED_KEYS.flatMap((key): Parameter | [] => {
    const { name, unit } = CELL_PARAMETERS[key];
    const standardError = fitted.standardErrors[key];
    return standardError === undefined ? [] : { key, name, unit, value: fitted.cell[key], standardError };
  });
  return {
    model,
    converged: true,
    ...firstTransition({ voltages, responses: voltages.map(curve) }, curve),
    rmse,
    residuals: residualsOf(table, curve).residuals,
    parameters: [
      ...constants,
      { name: 'gain', unit: 'response', value: gain, standardError: line.gainError ?? 0 },
      { name: 'offset', unit: 'response', value: offset, standardError: line.offsetError ?? 0 },
    ],
    findings: [
      ...checkDoubts(doubts),
      ...(line.gain < 0 ? [turnedAnalyzer(fixed, otherAnalyzer)] : []),
      ...checkResiduals(knots, curve, rmse),
      ...(capacitance
        ? checkResiduals(
            layer,
            shapePreservingSpline(capacitance.curve),
            capacitance.rmse,
            "The capacitance's residual",
          )
        : []),
    ],
    cell: {
      constants: oriented(fitted.cell),
      gain,
      offset,
      undetermined: doubts.map(({ key }) => key),
      rivals: fitted.rivals.map(oriented),
      curve: sampled,
      capacitance,
    },
  };
}
