import { InputError } from '../base/errors.ts';
import { warningsOf, type Finding } from '../base/findings.ts';
import { extent } from '../base/numbers.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import { formatVolts } from '../base/units.ts';
import { fitCellModel, type CellFit } from './cell/cell-model.ts';
import { isCellModel, type CellKey } from './cell/parameters.ts';
import { knotsOf, shapePreservingSpline, straightLines, type CurvePoint, type Knots } from './curve.ts';
import { checkHysteresis, separateSweeps, type Sweeps } from './hysteresis.ts';
import { akaike, solveLeastSquares, type LeastSquaresProblem } from './least-squares.ts';
import { curveMetrics, type CurveMetrics } from './metrics.ts';
import { MODEL_TITLES, SIGMOID_NAMES, sigmoidCurve, SIGMOIDS, type ModelName, type SigmoidName } from './models.ts';
import { checkResiduals, residualsOf } from './residuals.ts';
import { checkTurns, firstTransition, turnsOf } from './shape.ts';
import type { ModelChoice } from './spec.ts';

export interface Parameter {
  /** Of a cell's constant. */
  key?: CellKey;
  name: string;
  value: number;
  standardError: number;
  /** `response` stands for the unit of the measured light. */
  unit: 'V' | '°' | 'response' | '';
}

export interface Fit extends CurveMetrics {
  model: ModelName;
  converged: true;
  rmse: number;
  parameters: Parameter[];
  /** Measured minus fitted, in the order of the points. */
  residuals: number[];
  /** Reasons to distrust a fit that did converge. */
  findings: Finding[];
  cell?: CellFit;
}

export interface FailedFit {
  model: ModelName;
  converged: false;
  reason: string;
  /** It was not tried, since it cannot have the curve's shape. */
  isUnsuited?: true;
}

export interface CurveAnalysis {
  points: number;
  direction: 'falling' | 'rising';
  /** Read off straight lines between the points. */
  measured: CurveMetrics;
  fits: (Fit | FailedFit)[];
  /** The converged formula with the lowest Akaike criterion, or the spline if none converged. */
  best: ModelName;
  knots: Knots;
  /** The voltages at which the curve turns back. Every metric is then that of the first transition. */
  turns: number[];
  sweeps?: Sweeps;
  /** About the points, whatever the model. */
  findings: Finding[];
}

export function analyseCurve(
  points: readonly CurvePoint[],
  { model: chosen, fixed }: Partial<ModelChoice> = {},
  progress: Progress = ignoreProgress,
): CurveAnalysis {
  const { sweeps, knots = knotsOf(points) } = separateSweeps(points) ?? {};
  checkCount(knots);
  const turns = turnsOf(knots).map((knot) => knots.voltages[knot]);
  if (turns.length === 0) checkSwitches(knots);
  const measured = firstTransition(knots, straightLines(knots));
  const sigmoids = SIGMOID_NAMES.map((model, index): Fit | FailedFit => {
    progress(index / (SIGMOID_NAMES.length + 1));
    if (turns.length === 0) return fitSigmoid(model, points, knots, measured);
    return { model, converged: false, isUnsuited: true, reason: `the curve turns back at ${formatVolts(turns[0], 2)}` };
  });
  const cells = isCellModel(chosen) ? [fitCellModel(chosen, points, sweeps?.rising.indices, fixed)] : [];
  const criterion = ({ rmse, parameters }: Fit): number =>
    akaike(Math.max(rmse, 1e-9 * Math.abs(measured.on - measured.off)), points.length, parameters.length);
  const ranked = sigmoids.filter((fit) => fit.converged).toSorted((a, b) => criterion(a) - criterion(b));
  return {
    points: points.length,
    direction: measured.on < measured.off ? 'falling' : 'rising',
    measured,
    fits: [...sigmoids, fitSpline(points, knots), ...cells],
    best: ranked.at(0)?.model ?? 'spline',
    knots,
    turns,
    sweeps,
    findings: [...checkTurns(turns), ...(sweeps ? [checkHysteresis(sweeps)] : [])],
  };
}

function checkCount({ voltages }: Knots): void {
  if (voltages.length < 3) {
    throw new InputError(`A curve needs points at 3 or more different voltages; this one has ${voltages.length}.`);
  }
}

function checkSwitches({ responses }: Knots): void {
  const { min, max } = extent(responses);
  if (Math.abs(responses[responses.length - 1] - responses[0]) <= 0.2 * (max - min)) {
    throw new InputError(
      'The response ends about where it starts, so there is no transition to fit. Check that these are the right columns and that the voltages pass the threshold.',
    );
  }
}

function fitSpline(points: readonly CurvePoint[], knots: Knots): Fit {
  const curve = shapePreservingSpline(knots);
  const errors = residualsOf(points, curve);
  const findings = checkResiduals(knots, curve, errors.rmse);
  return { model: 'spline', converged: true, ...firstTransition(knots, curve), ...errors, parameters: [], findings };
}

function fitSigmoid(
  model: SigmoidName,
  points: readonly CurvePoint[],
  knots: Knots,
  measured: CurveMetrics,
): Fit | FailedFit {
  const sigmoid = SIGMOIDS[model];
  const failed = (reason: string): FailedFit => ({ model, converged: false, reason });
  const needed = sigmoid.shape.length + 3;
  if (knots.voltages.length < needed) {
    return failed(`it needs points at ${needed} or more voltages, and there are ${knots.voltages.length}`);
  }

  // The solver sees responses from 0 to 1 and the logarithm of each shape parameter, whatever the units.
  const swing = measured.on - measured.off;
  const problem: LeastSquaresProblem = {
    residuals: ([off, on, ...logShape]) => {
      const curve = sigmoidCurve(sigmoid, [off, on, ...logShape.map(Math.exp)]);
      return points.map(({ voltage, response }) => (response - measured.off) / swing - curve(voltage));
    },
  };
  const width = (measured.v90 - measured.v10) / (2 * Math.log(9));
  const [solution] = sigmoid
    .guesses(measured.v50, width)
    .map((shape) => solveLeastSquares(problem, [0, 1, ...shape.map(Math.log)]))
    .toSorted((a, b) => penalised(a) - penalised(b));
  if (solution.state !== 'converged') {
    return failed(
      solution.state === 'undetermined'
        ? 'the points do not pin down all of its parameters'
        : 'its parameters were still drifting when the search ended',
    );
  }

  const parameters = [...PLATEAU_PARAMETERS, ...sigmoid.shape].map((parameter, index): Parameter => {
    const scaled = solution.parameters[index];
    const value = index < 2 ? measured.off + scaled * swing : Math.exp(scaled);
    return {
      ...parameter,
      value,
      standardError: solution.standardErrors[index] * (index < 2 ? Math.abs(swing) : value),
    };
  });
  const values = parameters.map((parameter) => parameter.value);
  const [off, on, ...shape] = values;
  const [v10, v50, v90] = [0.9, 0.5, 0.1].map((level) => sigmoid.voltageAt(level, shape));
  const metrics = curveMetrics({ v10, v50, v90 }, { off, on });
  const curve = sigmoidCurve(sigmoid, values);
  const errors = residualsOf(points, curve);
  return {
    model,
    converged: true,
    ...metrics,
    ...errors,
    parameters,
    findings: [...checkFit(metrics, parameters, knots), ...checkResiduals(knots, curve, errors.rmse)],
  };
}

const PLATEAU_PARAMETERS = [
  { name: 'off', unit: 'response' },
  { name: 'on', unit: 'response' },
] as const;

/** Of two starts that end at the same error, prefers the one that settled. */
function penalised({ squaredError, state }: { squaredError: number; state: string }): number {
  return state === 'converged' ? squaredError : squaredError * (1 + 1e-6) + 1e-12;
}

function checkFit({ v10, v90 }: CurveMetrics, parameters: Parameter[], { voltages }: Knots): Finding[] {
  const { min, max } = extent(voltages);
  const loose = parameters.filter(({ unit, value, standardError }) => unit !== 'response' && standardError > value);
  return warningsOf(
    ['extrapolated', v10 < min && `V10 lies below the lowest measured voltage, ${formatVolts(min, 3)}.`],
    ['extrapolated', v90 > max && `V90 lies above the highest measured voltage, ${formatVolts(max, 3)}.`],
    ...loose.map(({ name }) => ['undetermined', `${name} is smaller than its own standard error.`] as const),
  );
}

export function describeFailure({ model, reason, isUnsuited }: FailedFit): string {
  return `The ${MODEL_TITLES[model]} fit ${isUnsuited ? 'does not apply' : 'did not converge'}: ${reason}.`;
}

/** What is said about the points, and then about this fit of them. */
export function findingsOf(analysis: CurveAnalysis, fit: Fit): Finding[] {
  return [...analysis.findings, ...fit.findings];
}

/** Notes are left out. */
export function cautionsOf(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ severity }) => severity !== 'info');
}
