import { formatSI } from '../../base/units.ts';
import type { Part, PartObservation } from '../../sim/part.ts';
import { formatTicks, nanoseconds, TICK_SECONDS } from '../../sim/time.ts';
import { CODE } from './controller.ts';

export const OSCILLATOR = { slowest: 190e3, typical: 270e3, fastest: 350e3 } as const;

/** At the typical oscillator. */
const SHORT_SECONDS = 37e-6;
const LONG_SECONDS = 1.52e-3;
const RESET_TICKS = nanoseconds(10e-3);
/** After the first and the second instruction of the sequence that resets the chip. */
const WAKE_SECONDS = [4.1e-3, 100e-6];
const ADDRESS_LAG_CLOCKS = 1.5;
/** Of the slowest legal module's time. The usual libraries wait this long, and hardly any module is that slow. */
const NEARLY_ENOUGH = 0.9;

export function executionTicks(code: number, isData: boolean, hertz: number): number {
  const seconds = !isData && code > 0 && code < CODE.entry ? LONG_SECONDS : SHORT_SECONDS;
  return nanoseconds((seconds * OSCILLATOR.typical) / hertz);
}

export function powerUpTicks(supply: number): number {
  return nanoseconds(supply >= 4.5 ? 15e-3 : 40e-3);
}

const isWake = (code: number, isData: boolean): boolean => !isData && code >> 4 === 3;

/** When the chip is busy, and whether the host waits long enough for this chip and for the slowest that is sold. */
export class BusyTiming {
  readonly #part: Part;
  readonly #hertz: number;
  readonly #began: number;
  #last: { tick: number; code: number; isData: boolean } | undefined;
  #busyUntil: number;
  /** Set once a status read has shown the host that the chip is ready. */
  #wasPolled = false;
  #wasSeenBusy = false;
  /** Instructions so far, while every one has been a function set for eight bits. */
  #wakes: number;
  /** A capture may have missed the first function set of the three, so a short wait counts only once a third has come. */
  #reportFirstWait: (() => void) | undefined;

  constructor(part: Part) {
    this.#part = part;
    this.#hertz = part.number('oscillator');
    this.#began = part.kernel.now;
    this.#busyUntil = this.#began + (part.option('start') === 'power-up' ? RESET_TICKS : 0);
    this.#wakes = part.option('start') === 'running' ? Infinity : 0;
  }

  get isBusy(): boolean {
    return this.#part.kernel.now < this.#busyUntil;
  }

  get isAddressSettled(): boolean {
    return this.#part.kernel.now >= this.#busyUntil + nanoseconds(ADDRESS_LAG_CLOCKS / this.#hertz);
  }

  noteReady(): void {
    this.#wasPolled = true;
    this.#busyUntil = Math.min(this.#busyUntil, this.#part.kernel.now);
  }

  /** A captured flag that is high after the model has finished shows a slower chip. */
  noteBusy(tick: number): void {
    if (tick < this.#busyUntil) return;
    const last = this.#last;
    const slowestEnd = last ? last.tick + executionTicks(last.code, last.isData, OSCILLATOR.slowest) : -Infinity;
    this.#busyUntil = slowestEnd > tick ? slowestEnd : tick + executionTicks(0, true, this.#hertz);
    this.#wasSeenBusy = true;
  }

  /** Judges an access that began at `tick`, and says whether the chip takes it. */
  accept(tick: number, code: number, isData: boolean): boolean {
    const { kernel } = this.#part;
    const isLost = tick + kernel.resolution <= this.#busyUntil && tick < this.#busyUntil;
    if (isLost && this.#wasSeenBusy) this.#reportIgnoredFlag(tick);
    else if (this.#last) this.#judgeWait(tick, this.#last, isLost, isWake(code, isData));
    else if (!this.#wasPolled) this.#judgePowerUp(tick, isLost);
    if (isLost) return false;
    this.#wakes = isWake(code, isData) ? this.#wakes + 1 : Infinity;
    this.#last = { tick: kernel.now, code, isData };
    this.#busyUntil = kernel.now + executionTicks(code, isData, this.#hertz);
    this.#wasPolled = this.#wasSeenBusy = false;
    return true;
  }

  #report(tick: number, waited: number, needed: number, observation: PartObservation): void {
    const values = { measured: waited * TICK_SECONDS, limit: needed * TICK_SECONDS, unit: 's' };
    this.#part.report({ ...observation, ...values, nets: [this.#part.input('E')], tick });
  }

  #reportIgnoredFlag(tick: number): void {
    this.#part.report({
      rule: 'write-while-busy',
      severity: 'error',
      nets: [this.#part.input('E')],
      message: 'an access was ignored, because the busy flag had just read high.',
      hint: 'Poll until it is low. If it never is, check that the module is powered and that D7 reaches it.',
      tick,
    });
  }

  #judgePowerUp(tick: number, isLost: boolean): void {
    const start = this.#part.option('start');
    const [waited, needed] = [tick - this.#began, powerUpTicks(this.#part.supply)];
    if (start === 'running' || waited >= needed) return;
    if (start === 'reset')
      this.#report(tick, waited, needed, {
        rule: 'power-up-not-seen',
        severity: 'info',
        message: `the first instruction is ${formatTicks(waited)} into the capture, which does not show when the power came on.`,
        hint: `Check that the host waits ${formatTicks(needed)} after that.`,
      });
    else
      this.#report(tick, waited, needed, {
        rule: 'start-up-wait',
        severity: isLost ? 'error' : 'warning',
        message: `the first instruction is ${formatTicks(waited)} after power-up; the minimum is ${formatTicks(needed)}.${isLost ? ' The chip was still in its reset, and lost it.' : ''}`,
        hint: 'Wait longer before it.',
      });
  }

  #judgeWait(
    tick: number,
    last: { tick: number; code: number; isData: boolean },
    isLost: boolean,
    wakes: boolean,
  ): void {
    const waited = tick - last.tick;
    const fallsShortOf = (needed: number): boolean =>
      waited < needed && waited + this.#part.kernel.resolution <= needed;
    const wake = nanoseconds(WAKE_SECONDS[this.#wakes - 1] ?? 0);
    if (wakes) this.#reportFirstWait?.();
    this.#reportFirstWait = undefined;
    if (wakes && fallsShortOf(wake)) {
      const report = (): void =>
        this.#report(tick, waited, wake, {
          rule: 'start-up-wait',
          severity: 'warning',
          message: `the wait after the ${this.#wakes === 1 ? 'first' : 'second'} function set of the start-up is ${formatTicks(waited)}; the minimum is ${formatTicks(wake)}.`,
          hint: 'Without that wait, the chip starts only if its own reset worked.',
        });
      const mayBeCut =
        this.#wakes === 1 && this.#part.option('start') === 'reset' && last.tick - this.#began < 2 * wake;
      if (mayBeCut) this.#reportFirstWait = report;
      else report();
    }
    const [own, slowest] = [this.#hertz, OSCILLATOR.slowest].map((hertz) =>
      executionTicks(last.code, last.isData, hertz),
    );
    const hint = `Wait ${formatTicks(Math.max(own, slowest))}, or poll the busy flag.`;
    if (isLost)
      this.#report(tick, waited, own, {
        rule: 'write-while-busy',
        severity: 'error',
        message: `an access was ignored, because it came ${formatTicks(waited)} into an instruction that takes ${formatTicks(own)}.`,
        hint,
      });
    else if (!this.#wasPolled && fallsShortOf(slowest)) {
      const isNear = !fallsShortOf(NEARLY_ENOUGH * slowest);
      this.#report(tick, waited, slowest, {
        rule: 'busy-on-slow-module',
        severity: isNear ? 'info' : 'warning',
        message: `the wait after an instruction is ${formatTicks(waited)}. That suits ${isNear ? 'nearly every module' : 'this chip'}, but one with the slowest legal oscillator, ${formatSI(OSCILLATOR.slowest, 'Hz')}, would still be busy.`,
        hint,
      });
    }
  }
}
