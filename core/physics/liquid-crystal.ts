import type { GroupSettings } from './settings.ts';

export type ResponseTimes = Required<GroupSettings<'response'>>;

export function responseTimes({ riseTime = 0.2, fallTime = 0.2 }: GroupSettings<'response'>): ResponseTimes {
  return { riseTime, fallTime };
}

/** A first-order lag takes this many time constants from 10% to 90%. */
const TEN_TO_NINETY = Math.log(9);

/**
 * The liquid crystal's state x, in volts squared, obeys τ·dx/dt = v² − x, and a pixel transmits what the measured
 * curve gives at √x. Below the `goal`, the mean of v² over a cycle, τ is the rise's and above it the fall's.
 *
 * Choosing τ by v² itself would rectify the select pulses. This way x averages to the goal whatever the two times are,
 * so the glass responds to RMS as real glass does.
 */
export class LiquidCrystal {
  readonly #rise: number;
  readonly #fall: number;
  readonly #seconds: number;
  readonly #riseKept: number;
  readonly #fallKept: number;

  /** `seconds` is the length of every step. */
  constructor({ riseTime, fallTime }: ResponseTimes, seconds: number) {
    this.#rise = riseTime / TEN_TO_NINETY;
    this.#fall = fallTime / TEN_TO_NINETY;
    this.#seconds = seconds;
    this.#riseKept = Math.exp(-seconds / this.#rise);
    this.#fallKept = Math.exp(-seconds / this.#fall);
  }

  /** The state after a step in which v² is `square`. */
  next(state: number, square: number, goal: number): number {
    const isBelow = state < goal;
    const next = square + (state - square) * (isBelow ? this.#riseKept : this.#fallKept);
    if (next < goal === isBelow || square === goal || this.#rise === this.#fall) return next;
    const untilGoal = (isBelow ? this.#rise : this.#fall) * Math.log((state - square) / (goal - square));
    return square + (goal - square) * Math.exp((untilGoal - this.#seconds) / (isBelow ? this.#fall : this.#rise));
  }

  /** The mean state over a step from `state` to `next`, by integrating the equation itself. */
  mean(state: number, next: number, square: number, goal: number): number {
    const stored = (x: number): number => (x - goal) * (x < goal ? this.#rise : this.#fall);
    return Math.max(0, square - (stored(next) - stored(state)) / this.#seconds);
  }

  /** The state to which a cycle of `squares` returns, by the secant method. */
  periodicState(squares: Float64Array, goal: number): number {
    const drift = (start: number): number => {
      let state = start;
      for (const square of squares) state = this.next(state, square, goal);
      return state - start;
    };
    let [before, beforeDrift] = [goal, drift(goal)];
    let state = goal + beforeDrift;
    for (let round = 0; round < 20 && Math.abs(state - before) > 1e-10 * goal; round++) {
      const stateDrift = drift(state);
      if (stateDrift === beforeDrift) break;
      const step = (stateDrift * (state - before)) / (beforeDrift - stateDrift);
      [before, beforeDrift, state] = [state, stateDrift, state + step];
    }
    return state;
  }
}
