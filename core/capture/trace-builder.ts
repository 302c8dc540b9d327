import type { Trace } from './capture.ts';

/** Collects levels in time order and keeps only the changes. */
export class TraceBuilder {
  #times: Float64Array = new Float64Array(64);
  #values: Float64Array = new Float64Array(64);
  #length = 0;

  /** A second level at the same tick replaces the first, so no step is ever of zero length. */
  set(time: number, value: number): void {
    if (this.#length > 0) {
      const latest = this.#times[this.#length - 1];
      if (time < latest) throw new RangeError(`Tick ${time} comes before tick ${latest}.`);
      if (time === latest) this.#length--;
    }
    if (this.#length > 0 && this.#values[this.#length - 1] === value) return;
    if (this.#length === this.#times.length) {
      this.#times = doubled(this.#times);
      this.#values = doubled(this.#values);
    }
    this.#times[this.#length] = time;
    // Adding zero turns −0 into 0.
    this.#values[this.#length++] = value + 0;
  }

  /** Hands over the trace and leaves the builder empty, ready for the next one. */
  take(): Trace {
    const length = this.#length;
    this.#length = 0;
    return { times: this.#times.slice(0, length), values: this.#values.slice(0, length) };
  }
}

function doubled(array: Float64Array): Float64Array {
  const larger = new Float64Array(array.length * 2);
  larger.set(array);
  return larger;
}
