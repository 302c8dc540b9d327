import type { Part } from '../../sim/part.ts';
import { formatTicks, TICK_SECONDS } from '../../sim/time.ts';
import type { BusByte } from './traffic.ts';

export interface BusyTime {
  ticks: number;
  /** Common libraries write sooner than this, and modules keep up, so it is only noted. */
  isForgiving?: boolean;
}

/** For how long a write keeps the chip busy. */
export type BusyTimes = (write: BusByte) => BusyTime;

/** When a chip is busy, and whether its host waits. A write that comes too soon is reported, and still taken. */
export class BusyFlag {
  readonly #part: Part;
  readonly #times: BusyTimes;
  #since = -Infinity;
  #busy: BusyTime = { ticks: 0 };

  constructor(part: Part, times: BusyTimes) {
    this.#part = part;
    this.#times = times;
  }

  get isBusy(): boolean {
    return this.#part.kernel.now < this.#since + this.#busy.ticks;
  }

  /** The host has read the flag low. */
  noteReady(): void {
    this.#busy = { ticks: 0 };
  }

  /** Call before the chip acts on it. */
  onWrite(write: BusByte): void {
    const { now, resolution } = this.#part.kernel;
    const [waited, { ticks: needed, isForgiving }] = [now - this.#since, this.#busy];
    [this.#since, this.#busy] = [now, this.#times(write)];
    if (waited + resolution >= needed) return;
    const outcome = isForgiving ? 'Most modules keep up.' : 'A real chip may lose it; the model takes it.';
    this.#part.report({
      rule: isForgiving ? 'faster-than-rated' : 'write-while-busy',
      severity: isForgiving ? 'info' : 'warning',
      message: `a write came ${formatTicks(waited)} after one that keeps the chip busy for ${formatTicks(needed)}. ${outcome}`,
      hint: isForgiving
        ? 'If the picture is garbled, wait longer between bytes.'
        : 'Wait longer, or poll the busy flag.',
      measured: waited * TICK_SECONDS,
      limit: needed * TICK_SECONDS,
      unit: 's',
    });
  }
}
