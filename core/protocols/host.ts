import { expandNames } from '../base/names.ts';
import type { SourceFile } from '../base/source-file.ts';
import type { BenchNode } from '../base/yaml-node.ts';
import type { GlassLayout } from '../panel/layout.ts';
import type { Driver } from '../sim/driver.ts';
import type { Journal } from '../sim/journal.ts';
import type { Kernel } from '../sim/kernel.ts';
import { Z } from '../sim/logic.ts';
import type { Net } from '../sim/net.ts';
import type { PartDesign, WireDesign } from '../sim/netlist.ts';
import type { Part } from '../sim/part.ts';

/** A host's actions. Each number that it yields is a wait, in nanoseconds. */
export type Script<Result = void> = Generator<number, Result, void>;

export type OpenFile = (name: string, at: BenchNode) => SourceFile;

/** What a host can reach of a running circuit. */
export interface HostedCircuit {
  kernel: Kernel;
  journal: Journal;
  parts: ReadonlyMap<PartDesign, { part: Part }>;
  hostDriver(wire: WireDesign): Driver | undefined;
}

/** The glass that a host draws on. */
export interface WiredGlass {
  com: WireDesign[];
  seg: WireDesign[];
  layout: GlassLayout;
  size: { rows: number; cols: number };
}

/** The host's hold on one part's pins. */
export class Port {
  readonly part: PartDesign;
  readonly circuit: HostedCircuit;
  readonly #wires = new Map<string, WireDesign[]>();
  readonly #drivers = new Map<string, (Driver | undefined)[]>();
  readonly #nets = new Map<string, Net[]>();

  constructor(part: PartDesign, circuit: HostedCircuit) {
    this.part = part;
    this.circuit = circuit;
  }

  get now(): number {
    return this.circuit.kernel.now;
  }

  wires(pins: string): WireDesign[] {
    let wires = this.#wires.get(pins);
    if (!wires)
      this.#wires.set(pins, (wires = expandNames(pins).flatMap((pin) => this.part.pins.get(pin)?.wire ?? [])));
    return wires;
  }

  #driversOf(pins: string): (Driver | undefined)[] {
    let drivers = this.#drivers.get(pins);
    if (!drivers) this.#drivers.set(pins, (drivers = this.wires(pins).map((wire) => this.circuit.hostDriver(wire))));
    return drivers;
  }

  /** Puts a number on the pins, bit 0 first. A pin that is tied, or driven by another part, is left alone. */
  set(pins: string, value: number): void {
    const drivers = this.#driversOf(pins);
    for (let bit = 0; bit < drivers.length; bit++) drivers[bit]?.set((value >> bit) & 1);
  }

  setWire(wire: WireDesign, level: number): void {
    this.circuit.hostDriver(wire)?.set(level);
  }

  release(pins: string): void {
    for (const driver of this.#driversOf(pins)) driver?.set(Z);
  }

  /** The level on a pin's wire, ahead of any filter in the part. Undefined if the host does not drive that wire. */
  wireLevel(pin: string): number | undefined {
    return this.#driversOf(pin)[0]?.net.level;
  }

  /** The levels that the part itself sees. */
  levels(pins: string): number[] {
    const nets = this.#nets.get(pins) ?? this.circuit.parts.get(this.part)?.part.inputs(pins) ?? [];
    this.#nets.set(pins, nets);
    return nets.map(({ level }) => level);
  }

  complain(rule: string, at: BenchNode, pins: string, message: string, hint: string): void {
    const names = this.wires(pins).map(({ name }) => name);
    this.circuit.journal.report(`line ${at.line}`, this.now, {
      rule,
      severity: 'error',
      pins: names,
      place: { line: at.line },
      message,
      hint: { text: hint },
    });
  }
}

/** In nanoseconds. */
export type Timing = Readonly<Record<string, number>>;

/** What a step can refer to while it is read. */
export interface StepScope {
  /** The parts being addressed; at least one. */
  targets: PartDesign[];
  timing: Timing;
  glass: (at: BenchNode) => WiredGlass;
  open: OpenFile;
}

export interface HostStep {
  help: string;
  /** Checks the step's value now, so that a mistake is refused before anything runs. */
  read: (node: BenchNode, scope: StepScope) => (ports: Port[]) => Script;
}

export interface Protocol {
  /** The pins that the host takes over. */
  pins: string;
  /** Defaults in nanoseconds, which a `timing` step changes. */
  timing: Record<string, number>;
  steps: Record<string, HostStep>;
}
