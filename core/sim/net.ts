import type { ChannelWriter } from '../capture/channel-writer.ts';
import type { Driver } from './driver.ts';
import type { Kernel } from './kernel.ts';
import { HIGH, LOW, X, Z } from './logic.ts';
import type { ResistorNetwork } from './resistor-network.ts';

// Fields that a constructor sets are `declare`d. They would otherwise be undefined at first, which makes V8 check the type
// of their value at every use.

/** Woken once, however many of its nets changed together. */
export class Reader {
  declare update: () => void;
  wokenInRound = -1;

  constructor(update: () => void) {
    this.update = update;
  }
}

/** What a reader is woken by: any change, one to low, one to anything else, or one to or from X or Z. */
export type Trigger = 'change' | 'fall' | 'rise' | 'undefined';

/** A wire. A logic net has a `level`; an analog one has `volts`, which are NaN while it floats. */
export class Net {
  declare readonly kernel: Kernel;
  declare readonly name: string;
  declare readonly isAnalog: boolean;
  level = Z;
  /** Whether it is one of the nets that have just changed together. Starting levels are not changes. */
  changed = false;
  /** The level before those changes: an edge is judged against the other pins' earlier levels. */
  before = Z;
  /** A slow edge passes through X, and counts when it arrives. */
  rose = false;
  fell = false;
  /** The last level before this one that was high or low. */
  lastFirm = Z;
  /** How often its level has changed. */
  changes = 0;
  recorder: ChannelWriter | undefined = undefined;
  #isTouched = false;
  #skipsRounds = false;
  #onlyDriver: Driver | undefined = undefined;
  /** Who is woken by a change to low, by any other change, and by the change of this round. */
  #fallReaders: Reader[] | undefined = undefined;
  #otherReaders: Reader[] | undefined = undefined;
  #dueReaders: Reader[] | undefined = undefined;
  volts = Number.NaN;
  /** The resistance behind the voltage. */
  ohms = 0;
  /** Set where resistors tie its voltage to those of other nets. */
  network: ResistorNetwork | undefined = undefined;
  /** Ticks by which it follows the wire of its name, if it lies behind a filter. */
  lag = 0;
  readonly drivers: Driver[] = [];
  readonly #readers: Record<Trigger, Reader[]> = { change: [], fall: [], rise: [], undefined: [] };

  constructor(kernel: Kernel, name: string, isAnalog: boolean) {
    this.kernel = kernel;
    this.name = name;
    this.isAnalog = isAnalog;
  }

  /** A reader of only one edge costs a clock nothing on the other. */
  watch(reader: Reader, trigger: Trigger = 'change'): void {
    if (!this.#readers[trigger].includes(reader)) this.#readers[trigger].push(reader);
    const { change, fall, rise } = this.#readers;
    if (trigger === 'change' || trigger === 'fall') this.#fallReaders = [...change, ...fall];
    if (trigger === 'change' || trigger === 'rise') this.#otherReaders = [...change, ...rise];
  }

  addDriver(driver: Driver): void {
    this.#onlyDriver = this.drivers.push(driver) === 1 ? driver : undefined;
  }

  /** For an analog wire that leads to no input, such as a line of the glass: it need not wait for a round to end. */
  skipRounds(): void {
    this.#skipsRounds = this.isAnalog && this.#onlyDriver !== undefined && !this.network && !this.#otherReaders;
  }

  /** For a driver whose voltage has changed. */
  offerVolts(volts: number, ohms: number): void {
    if (!this.#skipsRounds) return this.touch();
    this.volts = volts;
    this.ohms = ohms;
    this.kernel.work++;
    if (!Number.isNaN(volts)) this.recorder?.set(this.kernel.now, volts);
  }

  /** Has it take a new value in the next round. */
  touch(): void {
    if (this.#isTouched) return;
    this.#isTouched = true;
    this.kernel.enqueue(this);
  }

  /** The first step of a round: takes the value that its drivers now give it. */
  resolve(): void {
    this.#isTouched = false;
    if (this.isAnalog) this.#resolveVolts();
    else this.#takeLevel(this.#onlyDriver === undefined ? this.#arbitrate() : this.#onlyDriver.level);
  }

  /** The second step, once every net has its value. */
  wakeReaders(round: number): void {
    const readers = this.#dueReaders;
    if (readers === undefined) return;
    this.#dueReaders = undefined;
    for (let index = 0; index < readers.length; index++) {
      const reader = readers[index];
      if (reader.wokenInRound === round) continue;
      reader.wokenInRound = round;
      reader.update();
    }
  }

  /** The last step, once every reader has seen the change. */
  endRound(): void {
    this.changed = this.rose = this.fell = false;
    this.before = this.level;
  }

  #takeLevel(level: number): void {
    const { kernel, level: previous } = this;
    if (level === previous) return;
    if (previous <= HIGH) this.lastFirm = previous;
    this.level = level;
    this.changes++;
    kernel.work++;
    this.#dueReaders = level === LOW ? this.#fallReaders : this.#otherReaders;
    if (level > HIGH || previous > HIGH) this.#addUndefinedReaders();
    if (kernel.hasStarted) {
      this.changed = true;
      if (level === HIGH) this.rose = this.lastFirm === LOW;
      else if (level === LOW) this.fell = this.lastFirm === HIGH;
    } else this.before = level;
    this.recorder?.set(kernel.now, level);
  }

  #addUndefinedReaders(): void {
    const readers = this.#readers.undefined;
    if (readers.length > 0) this.#dueReaders = [...readers, ...(this.#dueReaders ?? [])];
  }

  #arbitrate(): number {
    let strong = Z;
    let weak = Z;
    for (const { level, isWeak } of this.drivers) {
      if (level === Z) continue;
      if (isWeak) weak = weak === Z || weak === level ? level : X;
      else if (strong === Z || (strong === level && level !== X)) strong = level;
      else {
        strong = X;
        this.kernel.onContention(this);
      }
    }
    return strong === Z ? weak : strong;
  }

  #resolveVolts(): void {
    if (this.network) this.#takeVolts(this.network.voltsOf(this), 0);
    else if (this.#onlyDriver === undefined) this.#combineSources();
    else {
      const { volts, ohms } = this.#onlyDriver;
      this.#takeVolts(volts, Number.isNaN(volts) ? 0 : ohms);
    }
  }

  /** In parallel, by Millman's theorem. */
  #combineSources(): void {
    let volts = Number.NaN;
    let ohms = 0;
    for (const source of this.drivers) {
      if (Number.isNaN(source.volts)) continue;
      if (Number.isNaN(volts)) ({ volts, ohms } = source);
      else if (ohms + source.ohms > 0) {
        volts = (volts * source.ohms + source.volts * ohms) / (ohms + source.ohms);
        ohms = (ohms * source.ohms) / (ohms + source.ohms);
      } else if (volts !== source.volts) this.kernel.onContention(this);
    }
    this.#takeVolts(volts, ohms);
  }

  #takeVolts(volts: number, ohms: number): void {
    if (Object.is(volts, this.volts) && ohms === this.ohms) return;
    const { kernel } = this;
    this.volts = volts;
    this.ohms = ohms;
    kernel.work++;
    this.#dueReaders = this.#otherReaders;
    this.changed = kernel.hasStarted;
    // A floating line keeps its charge, and so its place on the trace.
    if (!Number.isNaN(volts)) this.recorder?.set(kernel.now, volts);
  }
}

/** The number on a bus, bit 0 first, or −1 if any bit is X or Z. */
export function busValue(nets: readonly Net[]): number {
  let value = 0;
  for (let bit = 0; bit < nets.length; bit++) {
    const { level } = nets[bit];
    if (level > HIGH) return -1;
    value |= level << bit;
  }
  return value;
}
