import { Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { clamp, sum, tabulate } from '../base/numbers.ts';

/**
 * Levenberg-Marquardt. The libraries' solvers take uphill steps and have no test of convergence, and a cell's model
 * takes milliseconds to work out, so it cannot afford their wasted rounds.
 */
export interface LeastSquaresProblem {
  residuals: (parameters: number[]) => number[];
  bounds?: readonly { min: number; max: number }[];
}

export interface Descent {
  parameters: number[];
  squaredError: number;
}

export interface Solution extends Descent {
  standardErrors: number[];
  /** `undetermined`: some combination of the parameters can move without changing the fit. */
  state: 'converged' | 'undetermined' | 'unsettled';
}

const RELATIVE_STEP = 1e-4;
/** An iteration that gains less than this share of the error is a descent's last. */
const MIN_GAIN = 2e-3;
const MAX_DAMPING = 1e4;
const MAX_ITERATIONS = 400;
const MAX_CONDITION = 1e7;
/** A search goes on to the first, and has converged if rounding stops it below the second. */
const [FINAL_STEP, SETTLED_STEP] = [1e-7, 1e-5];

const squaredSum = (values: number[]): number => sum(values.map((value) => value * value));
const scaleOf = (value: number): number => Math.max(Math.abs(value), 0.5);

class Search {
  parameters: number[];
  residuals: number[];
  damping = 1e-3;
  readonly #problem: LeastSquaresProblem;

  constructor(problem: LeastSquaresProblem, start: number[]) {
    this.#problem = problem;
    this.parameters = start;
    this.residuals = problem.residuals(start);
  }

  get descent(): Descent {
    return { parameters: this.parameters, squaredError: squaredSum(this.residuals) };
  }

  /** From above or below, by each parameter's relative change, so that all columns are alike in size. */
  jacobian(side: 1 | -1): Matrix {
    const step = side * RELATIVE_STEP;
    const columns = this.parameters.map((value, index) =>
      this.#problem
        .residuals(this.parameters.with(index, value + step * scaleOf(value)))
        .map((residual, row) => (residual - this.residuals[row]) / step),
    );
    return new Matrix(columns).transpose();
  }

  /** Takes the boldest step that goes downhill, and returns whether there was one. */
  step(jacobian: Matrix): boolean {
    const { bounds } = this.#problem;
    const { length } = this.parameters;
    const slope = jacobian.transpose().mmul(Matrix.columnVector(this.residuals));
    bounds?.forEach(({ min, max }, index) => {
      if (this.parameters[index] !== (slope.get(index, 0) > 0 ? min : max)) return;
      jacobian.mulColumn(index, 0);
      slope.set(index, 0, 0);
    });
    const curvature = jacobian.transpose().mmul(jacobian);
    for (; this.damping < MAX_DAMPING; this.damping *= 6) {
      const shift = Matrix.eye(length, length, (this.damping * curvature.trace()) / length + 1e-30);
      const step = solve(Matrix.add(curvature, shift), slope).to1DArray();
      const trial = this.parameters
        .map((value, index) => value - step[index] * scaleOf(value))
        .map((value, index) => (bounds ? clamp(value, bounds[index].min, bounds[index].max) : value));
      const there = this.#problem.residuals(trial);
      if (!(squaredSum(there) < squaredSum(this.residuals))) continue;
      [this.parameters, this.residuals] = [trial, there];
      this.damping = Math.max(this.damping / 10, 1e-16);
      return true;
    }
    return false;
  }

  /** `hidden` more parameters were fitted inside the residuals. */
  standardErrors({ diagonal, rightSingularVectors }: SingularValueDecomposition, hidden: number): number[] {
    const { length } = this.parameters;
    const variance = squaredSum(this.residuals) / Math.max(1, this.residuals.length - length - hidden);
    return tabulate(length, (row) => {
      const terms = diagonal.map((singular, col) => rightSingularVectors.get(row, col) / (singular + 1e-12));
      return scaleOf(this.parameters[row]) * Math.sqrt(variance * squaredSum(terms));
    });
  }
}

/** Goes on until a Gauss-Newton step would no longer move the parameters, which must be scaled to about 1. */
export function solveLeastSquares(problem: LeastSquaresProblem, start: number[]): Solution {
  const search = new Search(problem, start);
  for (let iteration = 0; ; iteration++) {
    const jacobian = search.jacobian(1).add(search.jacobian(-1)).div(2);
    if (!Number.isFinite(jacobian.norm()))
      return { ...search.descent, squaredError: Infinity, standardErrors: [], state: 'unsettled' };
    const svd = new SingularValueDecomposition(jacobian, { autoTranspose: true });
    const isDetermined = svd.condition < MAX_CONDITION;
    const left = isDetermined ? svd.solve(Matrix.columnVector(search.residuals)).abs().max() : Infinity;
    if (left > FINAL_STEP && iteration < MAX_ITERATIONS && search.step(jacobian)) continue;
    if (!isDetermined) return { ...search.descent, standardErrors: [], state: 'undetermined' };
    return {
      ...search.descent,
      standardErrors: search.standardErrors(svd, 0),
      state: left < SETTLED_STEP ? 'converged' : 'unsettled',
    };
  }
}

/** For a slow model whose valleys are flat: stops when the error no longer falls, though the parameters may still drift. */
export function descend(problem: LeastSquaresProblem, start: number[], maxIterations: number): Descent {
  const search = new Search(problem, start);
  for (let iteration = 0; iteration < maxIterations && start.length > 0; iteration++) {
    const before = search.descent.squaredError;
    if (!search.step(search.jacobian(1))) break;
    if (search.descent.squaredError > before * (1 - MIN_GAIN) && (search.damping < 1e-6 || iteration > 5)) break;
  }
  return search.descent;
}

/** Of where a descent ended. `hidden` more parameters were fitted inside the residuals. */
export function standardErrors(problem: LeastSquaresProblem, parameters: number[], hidden: number): number[] {
  if (parameters.length === 0) return [];
  const search = new Search(problem, parameters);
  // A step that carries a jump of the model past a reading would make its parameter look exact, so the gentler side counts.
  const sides = [search.jacobian(1), search.jacobian(-1)];
  const gentler = parameters.map(
    (_, index) => sides.map((side) => side.getColumn(index)).toSorted((a, b) => squaredSum(a) - squaredSum(b))[0],
  );
  const svd = new SingularValueDecomposition(new Matrix(gentler).transpose(), { autoTranspose: true });
  return search.standardErrors(svd, hidden);
}

/** Akaike's information criterion of a least-squares fit, up to a constant. The lower is the better. */
export function akaike(rmse: number, points: number, parameters: number): number {
  return 2 * points * Math.log(rmse) + 2 * parameters;
}
