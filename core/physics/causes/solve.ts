import { extent, rootMeanSquare } from '../../base/numbers.ts';
import { descend, solveLeastSquares } from '../../optics/least-squares.ts';
import type { Reading } from '../../optics/readings.ts';
import type { Cause } from './causes.ts';
import type { MeterModel, Strengths } from './meter-model.ts';

/** Off zero, where a lag's effect has a corner. */
export const START = 0.01;
/** Where in the readings' range the search for a threshold begins. */
const THRESHOLD_STARTS = [0.2, 0.5, 0.8];

export interface Problem {
  model: MeterModel;
  readings: readonly Reading[];
}

export interface Solved {
  strengths: Strengths;
  errors: number[];
  isSettled: boolean;
  /** RMS, in volts. */
  residual: number;
}

function strengthsOf(causes: Cause[], values: number[]): Strengths {
  return Object.fromEntries(causes.map((cause, index) => [cause, values[index]]));
}

function residualsOf({ model, readings }: Problem, strengths: Strengths): number[] {
  return readings.map((reading) => reading.measured - model.read(reading, strengths));
}

/** The error has a corner wherever the threshold passes a reading, so it is found first and then held. */
function findThreshold(problem: Problem, causes: Cause[]): number {
  const { min, max } = extent(problem.readings.map(({ measured }) => measured));
  const bounds = [{ min, max }, ...causes.map(() => ({ min: -0.9, max: 100 }))];
  const residuals = ([threshold, ...values]: number[]): number[] =>
    residualsOf(problem, { ...strengthsOf(causes, values), threshold });
  const [best] = THRESHOLD_STARTS.map((share) =>
    descend({ bounds, residuals }, [min + share * (max - min), ...causes.map(() => START)], 40),
  ).toSorted((a, b) => a.squaredError - b.squaredError);
  return best.parameters[0];
}

/** Fits some causes together, by least squares. */
export function solve(problem: Problem, causes: Cause[]): Solved {
  const held = causes.includes('loading') ? { threshold: findThreshold(problem, causes) } : {};
  const residuals = (values: number[]): number[] => residualsOf(problem, { ...strengthsOf(causes, values), ...held });
  const { parameters, standardErrors, state } = solveLeastSquares(
    { residuals },
    causes.map(() => START),
  );
  return {
    strengths: { ...strengthsOf(causes, parameters), ...held },
    errors: standardErrors,
    isSettled: state === 'converged',
    residual: rootMeanSquare(residuals(parameters)),
  };
}
