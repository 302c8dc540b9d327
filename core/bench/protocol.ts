import { expandNames } from '../names.ts';
import { Z } from '../sim/logic.ts';
import type { Net } from '../sim/net.ts';
import type { Circuit } from './circuit.ts';
import type { BenchGlass, Wanted } from './glass.ts';
import type { PartDesign, WireDesign } from './netlist.ts';
import type { BenchNode } from './node.ts';

/** A host's actions. Each number that it yields is a wait, in nanoseconds. */
export type Script<Result = void> = Generator<number, Result, void>;

/** The host's hold on one part's pins. */
export class Port {
  readonly part: PartDesign;
  readonly #circuit: Circuit;
  readonly #wires = new Map<string, WireDesign[]>();
  readonly #nets = new Map<string, Net[]>();

  constructor(part: PartDesign, circuit: Circuit) {
    this.part = part;
    this.#circuit = circuit;
  }

  get now(): number {
    return this.#circuit.kernel.now;
  }

  wires(pins: string): WireDesign[] {
    const wires = this.#wires.get(pins) ?? expandNames(pins).flatMap((pin) => this.part.pins.get(pin)?.wire ?? []);
    this.#wires.set(pins, wires);
    return wires;
  }

  /** Puts a number on the pins, bit 0 first. A pin that is tied, or driven by another part, is left alone. */
  set(pins: string, value: number): void {
    this.wires(pins).forEach((wire, bit) => this.#circuit.hostDriver(wire)?.set((value >> bit) & 1));
  }

  setWire(wire: WireDesign, level: number): void {
    this.#circuit.hostDriver(wire)?.set(level);
  }

  release(pins: string): void {
    for (const wire of this.wires(pins)) this.#circuit.hostDriver(wire)?.set(Z);
  }

  /** For each segment line, a word whose bits are its wanted crossings with the commons. */
  words(commons: string, segments: string, wanted: Wanted): number[] {
    return this.wires(segments).map((seg) =>
      this.wires(commons).reduce((word, com, bit) => word | (Number(wanted(com, seg)) << bit), 0),
    );
  }

  /** The levels that the part itself sees. */
  levels(pins: string): number[] {
    const nets = this.#nets.get(pins) ?? this.#circuit.parts.get(this.part)?.part.inputs(pins) ?? [];
    this.#nets.set(pins, nets);
    return nets.map(({ level }) => level);
  }

  complain(rule: string, at: BenchNode, pins: string, message: string): void {
    const names = this.wires(pins).map(({ name }) => name);
    this.#circuit.journal.report(`line ${at.line}`, this.now, {
      rule,
      severity: 'error',
      pins: names,
      message: `Line ${at.line}: ${message}`,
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
  glass: (at: BenchNode) => BenchGlass;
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

export function setAll(ports: readonly Port[], pins: string, value: number): void {
  for (const port of ports) port.set(pins, value);
}

/** Reads `{ address, data }`, with one nibble or a list. `lastAddress` says how far a list of that length may begin. */
export function readNibbles(
  node: BenchNode,
  lastAddress: (count: number) => number,
): { address: number; words: number[] } {
  const fields = node.fields(['address', 'data']);
  const words = node
    .need(fields.data, 'data')
    .items()
    .map((item) => item.integer(0, 15));
  return { words, address: node.need(fields.address, 'address').integer(0, lastAddress(words.length)) };
}

/** Reads `expect` and `mask`, and returns what compares them with the levels read. */
export function readExpectation(
  fields: { expect?: BenchNode; mask?: BenchNode },
  pins: string,
  bits: number = expandNames(pins).length,
): (port: Port, levels: number[]) => void {
  const { expect: at } = fields;
  const expected = at?.integer(0, 2 ** bits - 1) ?? 0;
  const mask = fields.mask?.integer(0, 2 ** bits - 1) ?? 2 ** bits - 1;
  return (port, levels) => {
    if (!at || levels.every((level, bit) => ((mask >> bit) & 1) === 0 || level === ((expected >> bit) & 1))) return;
    const wanted = levels
      .map((_, bit) => ((mask >> bit) & 1 ? (expected >> bit) & 1 : '-'))
      .toReversed()
      .join('');
    port.complain(
      'unexpected-read',
      at,
      pins,
      `the host read ${levelsText(levels)} from ${port.part.name}, but expected ${wanted}. Check the steps before it.`,
    );
  };
}

/** The highest bit first. */
export function levelsText(levels: readonly number[]): string {
  return levels
    .map((level) => '01XZ'[level])
    .toReversed()
    .join('');
}
