import { X } from '../logic.ts';
import type { Net, Trigger } from '../net.ts';
import type { Part } from '../part.ts';
import type { Edge, Levels } from './rules.ts';
import { signalOf, type Signal } from './strobe.ts';

/** One end of a time that a rule limits. */
export interface Occasion {
  readonly nets: Net[];
  /** No other change of the nets can be the occasion. */
  readonly trigger: Trigger;
  /** Whether it is what has just happened on the nets. */
  happened(): boolean;
}

export interface WantedLevel {
  net: Net;
  level: number;
}

/** Those of the pins that the package has. */
export function netsAt(levels: Levels, part: Part): WantedLevel[] {
  return Object.entries(levels).flatMap(([pin, level]) => (part.has(pin) ? { net: part.input(pin), level } : []));
}

/** An edge, while the other pins in `throughout` stay at their levels. */
export class PinEdge implements Occasion {
  readonly nets: Net[];
  readonly trigger: Trigger;
  readonly #signal: Signal;
  readonly #isRise: boolean;
  readonly #frame: WantedLevel[];

  constructor(part: Part, [pin, direction]: Edge, throughout: Levels = {}) {
    const { signal, nets } = signalOf(part, pin);
    this.nets = nets;
    this.trigger = nets.length === 1 ? direction : 'change';
    this.#signal = signal;
    this.#isRise = direction === 'rise';
    this.#frame = netsAt(throughout, part).filter(({ net }) => net !== nets[0]);
  }

  happened(): boolean {
    if (!(this.#isRise ? this.#signal.rose : this.#signal.fell)) return false;
    for (let index = 0; index < this.#frame.length; index++) {
      const { net, level } = this.#frame[index];
      if (net.level !== level || net.changed) return false;
    }
    return true;
  }
}

/** A change on any of up to 32 data pins. */
export class DataChange implements Occasion {
  readonly nets: Net[];
  readonly trigger = 'change';
  /** A bit for each of the nets that moved when it last happened. */
  moved = 0;

  constructor(part: Part, pins: string) {
    this.nets = part.inputs(pins);
  }

  get movedNets(): Net[] {
    return this.nets.filter((_, bit) => (this.moved >> bit) & 1);
  }

  happened(): boolean {
    let moved = 0;
    for (let bit = 0; bit < this.nets.length; bit++) if (this.nets[bit].changed) moved |= 1 << bit;
    if (moved !== 0) this.moved = moved;
    return moved !== 0;
  }
}

/** The start of a slow edge, where a pin goes to X, or its end at one of the `levels`. */
export class SlowEdge implements Occasion {
  readonly nets: Net[];
  readonly trigger = 'undefined';
  readonly #levels: readonly number[];

  constructor(part: Part, pin: string, levels: readonly number[]) {
    this.nets = [part.input(pin)];
    this.#levels = levels;
  }

  happened(): boolean {
    const { changed, before, level } = this.nets[0];
    return changed && (before === X || level === X) && this.#levels.includes(level);
  }
}
