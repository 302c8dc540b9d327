import type { Part, PartObservation } from '../../sim/part.ts';
import { TICK_SECONDS } from '../../sim/time.ts';
import type { BusByte } from './traffic.ts';

export interface BusyTimes {
  /** For how long a write keeps the chip busy. */
  ticksAfter: (write: BusByte) => number;
  /** The finding for a write that came `waited` ticks after one that takes `needed`. */
  describeHaste: (waited: number, needed: number) => PartObservation;
}

/** When a chip is busy, and whether its host waits. A write that comes too soon is reported, and still taken. */
export class BusyFlag {
  readonly #part: Part;
  readonly #times: BusyTimes;
  #since = -Infinity;
  #lasts = 0;

  constructor(part: Part, times: BusyTimes) {
    this.#part = part;
    this.#times = times;
  }

  get isBusy(): boolean {
    return this.#part.kernel.now < this.#since + this.#lasts;
  }

  /** The host has read the flag low. */
  noteReady(): void {
    this.#lasts = 0;
  }

  /** Call before the chip acts on it. */
  onWrite(write: BusByte): void {
    const { now, resolution } = this.#part.kernel;
    const [waited, needed] = [now - this.#since, this.#lasts];
    [this.#since, this.#lasts] = [now, this.#times.ticksAfter(write)];
    if (waited + resolution >= needed) return;
    const [measured, limit] = [waited * TICK_SECONDS, needed * TICK_SECONDS];
    this.#part.report({ ...this.#times.describeHaste(waited, needed), measured, limit, unit: 's' });
  }
}
