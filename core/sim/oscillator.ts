import type { Timer } from './event-queue.ts';
import { HIGH } from './logic.ts';
import type { Net } from './net.ts';
import type { Part } from './part.ts';
import { nanoseconds } from './time.ts';

/** A chip's clock: its own oscillator, or whatever is wired to the oscillator's pin. */
export class Oscillator {
  readonly isExternal: boolean;
  /** Both halves are the same whole number of ticks, so rounding puts no DC on the glass. */
  readonly halfPeriod: number;
  /** When it last began to run. Its first rise is half a period later. */
  startedAt = 0;
  readonly #part: Part;
  readonly #pin: Net;
  readonly #onEdge: (rose: boolean) => void;
  readonly #timer: Timer;
  #isRunning = false;
  #isHigh = false;
  #sleptAt: number | undefined;

  constructor(part: Part, pin: string, hertz: number, onEdge: (rose: boolean) => void) {
    this.#part = part;
    this.#pin = part.input(pin);
    this.#onEdge = onEdge;
    this.isExternal = part.isWired(pin);
    this.halfPeriod = Math.max(1, nanoseconds(0.5 / hertz));
    this.#timer = part.timer(() => this.#oscillate());
  }

  /** Settling may stop the oscillator, or stop it and start it afresh. */
  get #goesOn(): boolean {
    return this.#isRunning && !this.#timer.isSet && this.#sleptAt === undefined;
  }

  #oscillate(): void {
    const { kernel } = this.#part;
    const { halfPeriod } = this;
    for (;;) {
      this.#isHigh = !this.#isHigh;
      this.#onEdge(this.#isHigh);
      if (!kernel.isClearFor(halfPeriod) || !this.#goesOn) break;
      kernel.skip(halfPeriod);
    }
    if (this.#goesOn) kernel.after(halfPeriod, this.#timer);
  }

  get isRunning(): boolean {
    return this.#isRunning;
  }

  get isHigh(): boolean {
    return this.#isHigh;
  }

  /** Of the chip's own oscillator. Before the first rise, it is when the one before that would have been. */
  get lastRise(): number {
    const period = 2 * this.halfPeriod;
    const before = this.startedAt - this.halfPeriod;
    return before + Math.floor((this.#part.kernel.now - before) / period) * period;
  }

  run(shouldRun: boolean): void {
    if (shouldRun === this.#isRunning) return;
    this.#isRunning = shouldRun;
    this.#sleptAt = undefined;
    this.startedAt = this.#part.kernel.now;
    this.#isHigh = this.isExternal && this.#pin.level === HIGH;
    if (shouldRun && !this.isExternal) this.#part.kernel.after(this.halfPeriod, this.#timer);
    else this.#part.kernel.cancel(this.#timer);
  }

  /** The chip's own oscillator runs on, but its edges are not simulated until `wake`. */
  sleep(): void {
    if (!this.#isRunning || this.isExternal) return;
    this.#sleptAt ??= this.#part.kernel.now;
    this.#part.kernel.cancel(this.#timer);
  }

  /** Returns how many times it rose while it slept. */
  wake(): number {
    if (this.#sleptAt === undefined) return 0;
    const { kernel } = this.#part;
    const before = Math.floor((this.#sleptAt - this.startedAt) / this.halfPeriod);
    const edges = Math.floor((kernel.now - this.startedAt) / this.halfPeriod);
    this.#sleptAt = undefined;
    this.#isHigh = edges % 2 === 1;
    kernel.after(this.startedAt + (edges + 1) * this.halfPeriod - kernel.now, this.#timer);
    return Math.ceil(edges / 2) - Math.ceil(before / 2);
  }

  /** Call from the part's `update`. A slow edge passes through X, so the last firm level is what counts. */
  follow(): void {
    const { level } = this.#pin;
    if (!this.isExternal || !this.#isRunning || level > HIGH || (level === HIGH) === this.#isHigh) return;
    this.#isHigh = level === HIGH;
    this.#onEdge(this.#isHigh);
  }
}
