import { extent } from '../base/numbers.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import { dot } from './matrix-product.ts';
import { checkWork, PanelModes } from './modes.ts';
import type { Network } from './network.ts';
import { StepSquares } from './step-squares.ts';
import { mirroredHalf, swingOf, type Excitation, type Step } from './steps.ts';

export interface RcSolution {
  vrms: Float64Array;
  /** The slowest of the panel's modes, in seconds. */
  timeConstant: number;
  /** Watts turned to heat in the drivers and the ITO. */
  heat: number;
  /** Watts drawn from the supply, if a linear buffer holds each level. */
  supplyPower: number;
}

/** Given each pixel's mean square voltage over a step, in any order of steps. The array is reused. */
export type StepListener = (step: Step, squares: Float64Array) => void;

/** Lines on one level trade charge among themselves; the supply gives only what a level lacks. */
function sourced({ rowVolts, columnVolts }: Step, intoRows: Float64Array, outOfColumns: Float64Array): number {
  const byLevel = new Map<number, number>();
  rowVolts.forEach((volts, row) => byLevel.set(volts, (byLevel.get(volts) ?? 0) + intoRows[row]));
  columnVolts.forEach((volts, col) => byLevel.set(volts, (byLevel.get(volts) ?? 0) - outOfColumns[col]));
  let total = 0;
  for (const charge of byLevel.values()) total += Math.max(0, charge);
  return total;
}

/** The periodic steady state of a resistive panel. No time step is taken: every integral is in closed form. */
export function solveRc(
  excitation: Excitation,
  network: Network,
  listener?: StepListener,
  progress: Progress = ignoreProgress,
): RcSolution {
  checkWork(excitation);
  const { rows, cols, steps, seconds } = excitation;
  const modes = new PanelModes(excitation, network);
  const stepSquares = new StepSquares(modes);
  const state = modes.periodicState(excitation);
  const [target, moved, meanSquares] = [0, 1, 2].map(() => new Float64Array(state.length));
  const [rowSums, columnSums] = [rows, cols].map((lines) => new Float64Array(lines));
  // A mirrored half has the same squares and takes the same power, so one half does for both.
  const twins = mirroredHalf(excitation);
  const halves = twins ? 2 : 1;
  const solved = steps.length / halves;
  const solvedSeconds = seconds / halves;
  // Both are per farad of a pixel.
  let energy = 0;
  let charge = 0;
  let number = 0;
  for (const step of steps) {
    if (number === solved) break;
    modes.aim(target, step);
    const squares = stepSquares.over(step.seconds, state, target);
    listener?.(step, squares);
    if (twins) listener?.(twins[number], squares);
    const settled = modes.settledIn(step.seconds);
    const share = step.seconds / solvedSeconds;
    for (let index = 0; index < state.length; index++) {
      meanSquares[index] += squares[index] * share;
      moved[index] = (target[index] - state[index]) * settled[index];
      state[index] += moved[index];
    }
    energy += dot(target, 0, moved, 0, moved.length);
    modes.sumAlongLines(rowSums, columnSums, moved);
    charge += sourced(step, rowSums, columnSums);
    progress(++number / solved);
  }
  return {
    vrms: meanSquares.map(Math.sqrt),
    timeConstant: extent(modes.timeConstants).max,
    heat: (network.pixelFarads * energy) / solvedSeconds,
    supplyPower: (network.pixelFarads * charge * swingOf(excitation)) / solvedSeconds,
  };
}

/** Tells `listener` what `solveRc` would, for a panel with no resistance. */
export function visitIdealSteps({ rows, cols, steps }: Excitation, listener: StepListener): void {
  const squares = new Float64Array(rows * cols);
  for (const step of steps) {
    for (let row = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++)
        squares[row * cols + col] = (step.rowVolts[row] - step.columnVolts[col]) ** 2;
    }
    listener(step, squares);
  }
}
