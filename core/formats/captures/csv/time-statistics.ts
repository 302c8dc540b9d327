import { tabulate, tidyNumber } from '../../../base/numbers.ts';
import { powerOfTen } from '../reading.ts';
import type { Sample } from './row-parser.ts';

const DECIMAL_TICKS = tabulate(19, (digits) => powerOfTen(-digits));
/** Oscilloscopes work out their times in single precision. */
const SINGLE_NOISE = 2e-7;
const DOUBLE_NOISE = 1e-15;
const MAX_TICKS = 9e15;

/** Watches a file's times go by, to find the longest tick that counts them all. */
export class TimeStatistics {
  first = Infinity;
  last = -Infinity;
  /** Rows with the same time as the one before. */
  repeats = 0;
  #shortestStep = Infinity;
  #longestStep = 0;
  readonly #previous: number[] = [];
  readonly #interval: number | undefined;
  readonly #ticks: number[];
  /** For each candidate, the furthest that any time lies from a multiple of it. */
  readonly #misses: Float64Array;

  constructor(interval: number | undefined) {
    this.#interval = interval;
    this.#ticks = interval ? [interval, ...DECIMAL_TICKS] : DECIMAL_TICKS;
    this.#misses = new Float64Array(this.#ticks.length);
  }

  /** The step between rows, if they are evenly spaced. */
  get evenStep(): number | undefined {
    const isEven = this.#longestStep > 0 && this.#longestStep < this.#shortestStep * 1.05;
    return isEven ? (this.#longestStep + this.#shortestStep) / 2 : undefined;
  }

  add(clock: number, { seconds, followsGap }: Sample): void {
    const step = followsGap ? Number.NaN : seconds - this.#previous[clock];
    this.#previous[clock] = seconds;
    if (step === 0) this.repeats++;
    if (step > 0 && step < this.#shortestStep) this.#shortestStep = step;
    if (step > this.#longestStep) this.#longestStep = step;
    if (seconds < this.first) this.first = seconds;
    if (seconds > this.last) this.last = seconds;
    for (let at = 0; at < this.#ticks.length; at++) {
      // This candidate is already ruled out.
      if (this.#misses[at] > this.#shortestStep) continue;
      const tick = this.#ticks[at];
      const miss = Math.abs(seconds - Math.round(seconds / tick) * tick);
      if (miss > this.#misses[at]) this.#misses[at] = miss;
      // Every finer decimal tick counts this time too.
      if (miss === 0 && tick !== this.#interval) break;
    }
  }

  /** Undefined if the times are too large to count. Those of sampled signals may be a hair off their grid. */
  tick(isSampled: boolean): { seconds: number; isPeriod: boolean } | undefined {
    const reach = Math.max(-this.first, this.last);
    const { evenStep } = this;
    const hair = this.#shortestStep / 100;
    const noise = Math.min(hair, reach * (isSampled && evenStep ? SINGLE_NOISE : DOUBLE_NOISE));
    const usable = this.#ticks.filter((tick) => (reach * 2) / tick < MAX_TICKS);
    const fits = (tick: number): boolean =>
      this.#misses[this.#ticks.indexOf(tick)] <= (tick === this.#interval ? Math.min(hair, tick / 100) : noise);
    const seconds = usable.find(fits) ?? usable.at(-1);
    if (seconds === undefined) return undefined;
    if (seconds === this.#interval) return { seconds, isPeriod: true };
    const step = Math.round((evenStep ?? 0) / seconds);
    const isExact = this.#longestStep - this.#shortestStep < seconds / 2 && this.#previous.length === 1;
    const isPeriod = isSampled && isExact && Math.round(this.first / seconds) % step === 0;
    return { seconds: isPeriod ? tidyNumber(seconds * step) : seconds, isPeriod };
  }
}
