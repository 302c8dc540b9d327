import type { Timer } from './event-queue.ts';
import { HIGH } from './logic.ts';
import type { Net } from './net.ts';
import type { Part } from './part.ts';
import { nanoseconds } from './time.ts';

/** A chip's clock: its own oscillator, or whatever is wired to the oscillator's pin. */
export class Oscillator {
  readonly isExternal: boolean;
  readonly #part: Part;
  readonly #pin: Net;
  readonly #onEdge: (rose: boolean) => void;
  readonly #halfPeriod: number;
  readonly #timer: Timer;
  #isRunning = false;
  #isHigh = false;

  constructor(part: Part, pin: string, hertz: number, onEdge: (rose: boolean) => void) {
    this.#part = part;
    this.#pin = part.input(pin);
    this.#onEdge = onEdge;
    this.isExternal = part.isWired(pin);
    // Both halves are the same whole number of ticks, so rounding puts no DC on the glass.
    this.#halfPeriod = Math.max(1, nanoseconds(0.5 / hertz));
    // Settling may stop the oscillator, or stop it and start it afresh.
    const goesOn = (): boolean => this.#isRunning && this.#timer.slot < 0;
    this.#timer = part.timer(() => {
      do {
        this.#isHigh = !this.#isHigh;
        onEdge(this.#isHigh);
      } while (part.kernel.hurry(this.#halfPeriod, goesOn));
      if (goesOn()) part.kernel.after(this.#halfPeriod, this.#timer);
    });
  }

  run(shouldRun: boolean): void {
    if (shouldRun === this.#isRunning) return;
    this.#isRunning = shouldRun;
    this.#isHigh = this.isExternal && this.#pin.level === HIGH;
    if (shouldRun && !this.isExternal) this.#part.kernel.after(this.#halfPeriod, this.#timer);
    else this.#part.kernel.cancel(this.#timer);
  }

  /** Call from the part's `update`. A slow edge passes through X, so the last firm level is what counts. */
  follow(): void {
    const { level } = this.#pin;
    if (!this.isExternal || !this.#isRunning || level > HIGH || (level === HIGH) === this.#isHigh) return;
    this.#isHigh = level === HIGH;
    this.#onEdge(this.#isHigh);
  }
}
