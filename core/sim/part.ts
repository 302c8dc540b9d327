import type { Observation, Severity } from '../base/findings.ts';
import { expandNames } from '../base/names.ts';
import type { SourceFile } from '../base/source-file.ts';
import { formatSI } from '../base/units.ts';
import type { DriveWriter } from '../capture/drive/writer.ts';
import { Driver } from './driver.ts';
import { vddPlus, vssPlus, type Electrical } from './electrical/limits.ts';
import type { Rails } from './electrical/rails.ts';
import { betweenThresholds } from './electrical/thresholds.ts';
import { Timer } from './event-queue.ts';
import type { Journal, Reporter } from './journal.ts';
import type { Kernel } from './kernel.ts';
import { SupplyHistory } from './lcd-supply.ts';
import { HIGH, X, Z } from './logic.ts';
import type { Net } from './net.ts';
import { strobesOf, type OptionValue, type PartType, type PinSpec, type Strobes } from './part-type.ts';
import type { ResistorNetwork } from './resistor-network.ts';
import type { Extender, Scanout } from './scanout.ts';
import type { TimingRule } from './timing/rules.ts';

export interface Connection {
  spec: PinSpec;
  limits: Electrical;
  /** What the pin sees, or drives. */
  net: Net;
  /** The voltage behind that, for a logic pin on an analog wire. */
  analog?: Net;
  /** What it sees instead, behind a spike filter. */
  filtered?: Net;
  /** Whether anything outside the part reaches the pin. */
  isWired: boolean;
  /** Whether a capture drives it. What the real chip answered is then in the capture, so the model keeps quiet. */
  isReplayed?: boolean;
  /** Whether a port expander drives it. */
  isExpanded?: boolean;
  /** Whether it is one of the glass's lines. */
  isOnGlass?: boolean;
}

/** What a part has to report. Its `message` is a sentence that follows the chip's name and a colon. */
export interface PartObservation extends Omit<Observation, 'pins' | 'hint' | 'place'> {
  nets?: readonly Net[];
  /** What to do about it. */
  hint?: string;
  /** Now, unless given. */
  tick?: number;
}

export type Report = (observation: PartObservation) => void;

export interface PartSetup {
  name: string;
  /** What findings call it: the chip, and its name in the bench too where there are several. */
  label: string;
  type: PartType;
  options: Readonly<Record<string, OptionValue>>;
  supply: number;
  rails: Rails;
  connections: ReadonlyMap<string, Connection>;
  kernel: Kernel;
  journal: Journal;
  network: ResistorNetwork;
  /** Set for a part inside another, which then answers for how it is fed. */
  isEmbedded?: boolean;
  /** Brings a part inside this one to life, with its pins on these nets. It reports under this part's name. */
  embed: (type: PartType, nets: ReadonlyMap<string, Net>) => void;
  /** Begins a drive record of these pins. Undefined if they must be driven on the kernel, since one leads to another part. */
  recordDrive: (commons: string[], segments: string[]) => DriveWriter | undefined;
  /** The file that an option names. */
  open: (option: string) => SourceFile;
  /** Refuses the bench, at the part's line. */
  refuse: (cause: string) => never;
}

/** One placed part: all that a chip model can see and do. */
export class Part {
  readonly name: string;
  readonly type: PartType;
  /** As the bench gives it. `rails` has what is on the supply pins. */
  readonly supply: number;
  readonly rails: Rails;
  readonly network: ResistorNetwork;
  readonly isEmbedded: boolean;
  readonly kernel: Kernel;
  readonly open: PartSetup['open'];
  readonly refuse: PartSetup['refuse'];
  readonly embed: PartSetup['embed'];
  /** Set where the polarity is made up by the model, so that DC on the glass says nothing about the host. */
  assumesPolarity = false;
  /** The ticks at which its last two AC cycles began; undefined unless it refreshes the glass by itself. */
  cycles: number[] | undefined;
  /** Kept by a controller whose commands set the LCD voltage. */
  readonly lcdSupplies = new SupplyHistory();
  /** These four serve only to trace a pixel to its transfer. */
  readonly scanouts: Scanout[] = [];
  extender: Extender | undefined;
  /** Called when what the scanouts give may have changed. `tick` is that of the transfer, if the chip was slow to obey. */
  onRefresh: ((tick?: number) => void) | undefined;
  /** Called by a chip with no memory, as it ends a transfer that began at `start` and filled the rows of these pins. */
  onRowsWritten: ((start: number, commons: string) => void) | undefined;
  readonly #setup: PartSetup;

  constructor(setup: PartSetup) {
    this.name = setup.name;
    this.type = setup.type;
    this.supply = setup.supply;
    this.rails = setup.rails;
    this.network = setup.network;
    this.isEmbedded = setup.isEmbedded ?? false;
    this.kernel = setup.kernel;
    this.open = setup.open;
    this.refuse = setup.refuse;
    this.embed = setup.embed;
    this.#setup = setup;
  }

  connection(pin: string): Connection {
    const connection = this.#setup.connections.get(pin);
    if (!connection) throw new Error(`${this.type.title} has no pin ${pin}.`);
    return connection;
  }

  get timing(): readonly TimingRule[] {
    const { timing = [] } = this.type;
    return typeof timing === 'function' ? timing(this.supply, this.#setup.options) : timing;
  }

  get strobes(): Strobes {
    return strobesOf(this.type, this.#setup.options);
  }

  /** The pin that is on a net. */
  pinName(net: Net): string {
    for (const [pin, connection] of this.#setup.connections)
      if (connection.net === net || connection.filtered === net) return pin;
    return net.name;
  }

  has(pin: string): boolean {
    return this.#setup.connections.has(pin);
  }

  isWired(pin: string): boolean {
    return this.connection(pin).isWired;
  }

  isReplayed(pin: string): boolean {
    return this.connection(pin).isReplayed ?? false;
  }

  input(pin: string): Net {
    const { net, filtered = net } = this.connection(pin);
    return filtered;
  }

  inputs(pins: string): Net[] {
    return expandNames(pins).map((pin) => this.input(pin));
  }

  output(pin: string, isWeak = false): Driver {
    const { net, limits } = this.connection(pin);
    const driver = new Driver(net, isWeak);
    const { vol = vssPlus(0), voh = vddPlus(0) } = limits;
    if (!net.isAnalog) driver.levels = { name: `${this.name}.${pin}`, rails: this.rails, vol, voh };
    return driver;
  }

  outputs(pins: string): Driver[] {
    return expandNames(pins).map((pin) => this.output(pin));
  }

  /** For a chip that refreshes the glass by itself. If this gives a writer, the chip leaves the pins alone. */
  recordDrive(commons: string, segments: string): DriveWriter | undefined {
    return this.#setup.recordDrive(commons ? expandNames(commons) : [], expandNames(segments));
  }

  beginCycle(tick: number): void {
    this.cycles = [...(this.cycles ?? []).slice(-1), tick];
  }

  /** For a chip that has slept: its cycles began at the tick `first`, and every `period` since. */
  catchUpCycles(first: number, period: number): void {
    const latest = first + Math.floor((this.kernel.now - first) / period) * period;
    for (const tick of [latest - period, latest])
      if (tick >= first && tick > (this.cycles?.at(-1) ?? -Infinity)) this.beginCycle(tick);
  }

  get options(): PartSetup['options'] {
    return this.#setup.options;
  }

  option(name: string): OptionValue {
    return this.#setup.options[name];
  }

  number(name: string): number {
    return Number(this.option(name));
  }

  timer(fire: () => void): Timer {
    return new Timer(fire);
  }

  /**
   * Runs `check` once the starting levels have settled. Returns what asks for it again at the end of the present moment,
   * so that it never sees a state that lasts no time.
   */
  whenSettled(check: () => void): () => void {
    const timer = new Timer(check);
    const ask = (): void => {
      if (!timer.isSet) this.kernel.after(0, timer);
    };
    ask();
    return ask;
  }

  /** The number that was on some pins just before this edge. An undefined bit is reported, and read as 0. */
  sample(nets: readonly Net[]): number {
    let value = 0;
    for (let bit = 0; bit < nets.length; bit++) {
      const level = nets[bit].before;
      if (level <= HIGH) value |= level << bit;
      else this.reportUndefined(nets[bit], level);
    }
    return value;
  }

  /** For a pin that the chip has had to read at the level X or Z. */
  reportUndefined(net: Net, level: number = net.level): void {
    const pin = this.pinName(net);
    const analog = this.#setup.connections.get(pin)?.analog;
    if (analog && net.level === X && !Number.isNaN(analog.volts))
      return this.report(betweenThresholds(this, pin, analog.volts, 1 - net.lastFirm));
    this.report({
      rule: 'undefined-input',
      severity: 'error',
      nets: [net],
      message: `${pin} was ${level === Z ? 'floating' : 'undefined'} when the chip read it.`,
      hint: 'Drive it, or pull it to a rail.',
    });
  }

  readonly report: Report = ({ tick = this.kernel.now, ...observation }) => this.reporterOf(observation)(tick);

  /** Words an observation once, to be reported at many ticks. */
  reporterOf({ nets = [], hint, message, ...observation }: Omit<PartObservation, 'tick'>): Reporter {
    // Counted apart, so that an early note cannot hide a later fault under the same rule.
    return this.#setup.journal.reporterOf(`${this.name} ${observation.severity}`, {
      ...observation,
      pins: nets.map(({ name }) => name),
      message: `${this.#setup.label}: ${message}`,
      ...(hint && { hint: { text: hint } }),
    });
  }

  /** `what` is the subject of a sentence, such as "the supply". */
  checkRange(
    rule: string,
    what: string,
    measured: number,
    [min, max]: readonly [number, number],
    unit: string,
    severity: Severity = 'error',
  ): void {
    // Sums of supply voltages land a hair off the limit that they are meant to meet.
    if (measured >= min - Math.abs(min) * 1e-12 && measured <= max + Math.abs(max) * 1e-12) return;
    const [limit, side, hint] = measured < min ? [min, 'minimum', 'Raise it.'] : [max, 'maximum', 'Lower it.'];
    const message = `${what} is ${formatSI(measured, unit)}; the ${side} is ${formatSI(limit, unit)}.`;
    this.report({ rule, severity, message, hint, measured, limit, unit });
  }

  /** Records what the part understood between `start` and now. */
  transfer(start: number, text: string): void {
    this.#setup.journal.transfer({ part: this.name, start, end: this.kernel.now, text });
  }
}
