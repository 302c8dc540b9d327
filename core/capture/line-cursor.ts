import { floorIndex } from '../base/numbers.ts';
import type { Trace } from './capture.ts';
import { levelOf, type Level } from './labels.ts';

/** Steps through one line's changes as its pieces arrive. The first is the level that it holds at `start`. */
export class LineCursor {
  /** Of the next change; Infinity after the last. */
  time = Infinity;
  readonly #pieces: Iterator<Trace, unknown>;
  #times: Float64Array = new Float64Array(0);
  #values: Float64Array = new Float64Array(0);
  #labels: Trace['labels'];
  #index = 0;

  constructor(pieces: Iterable<Trace>, start: number) {
    this.#pieces = pieces[Symbol.iterator]();
    this.#turnPage();
    this.#index = Math.max(0, floorIndex(this.#times, start));
    if (this.#times.length > 0) this.time = start;
  }

  #turnPage(): void {
    const next = this.#pieces.next();
    if (next.done) return;
    ({ times: this.#times, values: this.#values, labels: this.#labels } = next.value);
    this.#index = 0;
  }

  /** `take` for a channel that may have labels. */
  takeLevel(): Level {
    return levelOf({ labels: this.#labels }, this.take());
  }

  take(): number {
    const level = this.#values[this.#index];
    if (++this.#index === this.#times.length) this.#turnPage();
    this.time = this.#index < this.#times.length ? this.#times[this.#index] : Infinity;
    return level;
  }
}
