import type { OutputLevels } from './electrical/driven-levels.ts';
import { Timer } from './event-queue.ts';
import { Z } from './logic.ts';
import type { Net } from './net.ts';

/** One output's hold on a net. Setting it only records the wish; the net follows when the round ends. */
export class Driver {
  declare readonly net: Net;
  /** A pull-up or pull-down, which any ordinary output overrules. */
  declare readonly isWeak: boolean;
  level = Z;
  volts = Number.NaN;
  ohms = 0;
  /** Of a logic output. */
  levels: OutputLevels | undefined = undefined;
  /** Of an analog switch: the net that it passes on, and its own resistance. */
  source: Net | undefined = undefined;
  switchOhms = 0;
  /** Serves for a delayed change unless another is still on its way. */
  readonly #delayed = new Timer(() => this.set(this.#delayedLevel));
  #delayedLevel = Z;
  /** The change that was last sent on its way. A long delay may hold millions, which the queue need not search. */
  #latest = this.#delayed;

  constructor(net: Net, isWeak = false) {
    this.net = net;
    this.isWeak = isWeak;
    net.addDriver(this);
  }

  set(level: number): void {
    if (level === this.level) return;
    this.level = level;
    this.net.touch();
  }

  /** NaN lets go of the net. */
  setVolts(volts: number, ohms = 0): void {
    if (volts === this.volts && ohms === this.ohms) return;
    this.volts = volts;
    this.ohms = ohms;
    this.net.offerVolts(volts, ohms);
  }

  /** Closes a switch to another net, which a resistor on this one then loads. */
  connect(source: Net): void {
    if (this.net.network && source !== this.source) this.net.touch();
    this.source = source;
    this.setVolts(source.volts, source.ohms + this.switchOhms);
  }

  /** Opens that switch. The net then floats, or is held at `volts`. */
  disconnect(volts: number = Number.NaN): void {
    if (this.source) this.net.touch();
    this.source = undefined;
    this.setVolts(volts, this.switchOhms);
  }

  /** A transport delay: every change arrives, however short. Starting levels arrive at once. */
  setAfter(delay: number, level: number): void {
    const { kernel } = this.net;
    if (delay === 0 || !kernel.hasStarted) return this.set(level);
    const earlier = this.#latest.isSet && this.#latest.time <= kernel.now + delay ? this.#latest : undefined;
    this.#latest = this.#timerFor(level);
    kernel.after(delay, this.#latest, earlier);
  }

  #timerFor(level: number): Timer {
    // Bound, since a closure here would cost every call a context for `level`.
    if (this.#delayed.isSet) return new Timer(this.set.bind(this, level));
    this.#delayedLevel = level;
    return this.#delayed;
  }
}

/** Puts a number on a bus, bit 0 first. Given the number that is there, it visits only the bits that differ. */
export function driveBus(drivers: readonly Driver[], value: number, previous = -1): void {
  for (let bits = previous < 0 ? 2 ** drivers.length - 1 : value ^ previous; bits !== 0; bits &= bits - 1) {
    const bit = 31 - Math.clz32(bits & -bits);
    drivers[bit].set((value >> bit) & 1);
  }
}
