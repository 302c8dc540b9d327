import type { ChannelWriter } from '../capture/channel-writer.ts';
import type { DrivePage, DriveShape } from '../capture/drive/record.ts';
import { DriveWriter } from '../capture/drive/writer.ts';
import type { RecordSink } from '../capture/records/list.ts';
import type { OpenFile } from '../protocols/host.ts';
import { Driver } from '../sim/driver.ts';
import type { OutputLevels } from '../sim/electrical/driven-levels.ts';
import { vddPlus } from '../sim/electrical/limits.ts';
import { Rails } from '../sim/electrical/rails.ts';
import { watchElectrical } from '../sim/electrical/watch.ts';
import { Journal } from '../sim/journal.ts';
import { Kernel } from '../sim/kernel.ts';
import { Z } from '../sim/logic.ts';
import { Net, Reader } from '../sim/net.ts';
import { isAnalogWire, type PartDesign, type WireDesign } from '../sim/netlist.ts';
import { defaultOptions, electricalOf, pinsOf, shortNameOf, type Behaviour } from '../sim/part-type.ts';
import { Part, type Connection, type PartSetup } from '../sim/part.ts';
import { ResistorNetwork } from '../sim/resistor-network.ts';
import { watchTiming } from '../sim/timing/watch.ts';
import { connect, railsOf } from './connections.ts';
import type { Design } from './design.ts';

/** Returns what takes the pages of a drive record of these wires, or nothing to have them driven on the kernel. */
export type BeginDrive = (shape: DriveShape, wires: WireDesign[]) => ((page: DrivePage) => void) | undefined;

const discardDrive: BeginDrive = () => () => {};

export interface RunningPart {
  part: Part;
  behaviour: Behaviour;
}

/** What a circuit must know of its host. Times are ticks. */
interface HostSettings {
  start: number;
  resolution: number;
  /** Undefined for a host that suits each chip. */
  supply?: number;
}

function labelOf({ name, type }: PartDesign, parts: readonly PartDesign[]): string {
  const isOneOfSeveral = parts.some((other) => other.type === type && other.name !== name);
  return isOneOfSeveral ? `${shortNameOf(type)} (${name})` : shortNameOf(type);
}

/** A design brought to life: a net for each wire, and a model for each part. */
export class Circuit {
  readonly kernel: Kernel;
  readonly journal: Journal;
  readonly parts = new Map<PartDesign, RunningPart>();
  readonly #nets = new Map<WireDesign, Net>();
  readonly #hostDrivers = new Map<WireDesign, Driver>();
  readonly #readers: Reader[] = [];
  readonly #drives: DriveWriter[] = [];
  readonly #beginDrive: BeginDrive;
  readonly #network: ResistorNetwork;

  constructor(
    design: Design,
    open: OpenFile,
    { start, resolution, supply }: HostSettings,
    beginDrive: BeginDrive = discardDrive,
    records?: RecordSink,
  ) {
    this.journal = new Journal(records);
    this.#beginDrive = beginDrive;
    this.kernel = new Kernel(start);
    this.kernel.resolution = resolution;
    this.kernel.onContention = ({ name }) => {
      this.journal.report('', this.kernel.now, {
        rule: 'contention',
        severity: 'error',
        pins: [name],
        message: `Two outputs drove ${name} against each other.`,
        hint: { text: 'Release one before the other drives.' },
      });
    };
    this.#network = new ResistorNetwork(this.kernel);
    const host = { name: 'the host', rails: supply ? new Rails(supply) : undefined, vol: 0, voh: vddPlus(0) };
    for (const wire of design.wires) this.#addNet(wire, host);
    const parts = [...design.parts.values()];
    for (const part of parts) this.#addPart(part, labelOf(part, parts), open);
  }

  net(wire: WireDesign): Net {
    return this.#nets.get(wire) ?? wire.at.fail(`${wire.name} is not part of the circuit.`);
  }

  wireOf(net: Net): WireDesign | undefined {
    return [...this.#nets].find(([, candidate]) => candidate.name === net.name)?.[0];
  }

  /** Undefined for a wire that the host does not drive. */
  hostDriver(wire: WireDesign): Driver | undefined {
    return this.#hostDrivers.get(wire);
  }

  record(wire: WireDesign, writer: ChannelWriter): void {
    const net = this.net(wire);
    net.recorder = writer;
    writer.set(this.kernel.now, net.isAnalog ? 0 : Z);
  }

  start(): void {
    this.kernel.start(this.#readers);
    for (const [{ pins }, net] of this.#nets) if (pins.every(({ spec }) => spec.direction === 'out')) net.skipRounds();
  }

  /** Call once, when the run is over. */
  finish(): void {
    for (const { behaviour } of this.parts.values()) behaviour.finish?.();
    for (const drive of this.#drives) drive.finish();
    for (const { recorder } of this.#nets.values()) recorder?.finish();
  }

  #recordDrive({ pins }: PartDesign, commons: string[], segments: string[]): DriveWriter | undefined {
    const wires = [...commons, ...segments].flatMap((pin) => pins.get(pin)?.wire ?? []);
    if (wires.some((wire) => wire.pins.length > 1 || wire.host || wire.railVolts !== undefined)) return undefined;
    const shape = { commons: commons.length, lines: wires.length };
    const emit = this.#beginDrive(shape, wires);
    const drive = emit && new DriveWriter(shape, this.kernel, emit);
    if (drive) this.#drives.push(drive);
    return drive;
  }

  #addNet(wire: WireDesign, host: OutputLevels): void {
    const net = new Net(this.kernel, wire.name, isAnalogWire(wire));
    this.#nets.set(wire, net);
    const rest = wire.pins.find(({ spec }) => spec.rest !== undefined)?.spec.rest ?? Z;
    if (wire.railVolts !== undefined) new Driver(net).setVolts(wire.railVolts);
    if (wire.host) {
      // A recording holds what the chip itself once drove, so it must give way when the model drives.
      const driver = new Driver(net, wire.host === 'replay');
      driver.levels = host;
      this.#hostDrivers.set(wire, driver);
      if (net.isAnalog) driver.setVolts(0);
      // The host leaves a two-way line to its pull-up until it has something to say.
      else if (wire.host === 'replay' || !wire.pins.some(({ spec }) => spec.isPulled && spec.direction === 'shared'))
        driver.set(rest);
    }
    const pulled = wire.pins.find(({ spec }) => spec.isPulled)?.spec.rest;
    const idle = wire.isDeclared || wire.host ? pulled : rest;
    if (!net.isAnalog && idle !== undefined && idle !== Z && wire.host !== 'replay') new Driver(net, true).set(idle);
  }

  #addPart(design: PartDesign, label: string, open: OpenFile): void {
    const { name, type, options, supply, at } = design;
    const limits = electricalOf(type, supply, options);
    const rails = railsOf(design, (wire) => this.net(wire));
    const pins = new Map<string, Connection>();
    for (const pin of design.pins.values())
      pins.set(pin.name, connect(pin, this.net(pin.wire), limits, rails, this.#readers));
    const setup = {
      name,
      label,
      type,
      options,
      supply,
      rails,
      network: this.#network,
      kernel: this.kernel,
      journal: this.journal,
      recordDrive: (commons: string[], segments: string[]) => this.#recordDrive(design, commons, segments),
      open: (option: string) => open(String(options[option]), at),
      refuse: (cause: string) => at.fail(`${name} ${cause}`),
    };
    const part = this.#newPart(setup, pins);
    const endings = [...watchElectrical(part, limits, pins), watchTiming(part)];
    const behaviour = this.#instantiate(part, pins);
    const finish = (): void => {
      for (const ending of endings) ending();
      behaviour.finish?.();
    };
    this.parts.set(design, { part, behaviour: { ...behaviour, finish } });
  }

  #newPart(setup: Omit<PartSetup, 'connections' | 'embed'>, connections: ReadonlyMap<string, Connection>): Part {
    return new Part({
      ...setup,
      connections,
      embed: (type, nets) => {
        const options = defaultOptions(type);
        const limits = electricalOf(type, setup.supply, options);
        const pins = new Map<string, Connection>();
        for (const [pin, spec] of pinsOf(type, options)) {
          const net = nets.get(pin) ?? new Net(this.kernel, pin, spec.isAnalog ?? false);
          if (!nets.has(pin) && spec.rest !== undefined) new Driver(net).set(spec.rest);
          pins.set(pin, { spec, limits, net, isWired: nets.has(pin) });
        }
        const inner = { ...setup, type, options, isEmbedded: true, recordDrive: () => undefined };
        this.#instantiate(this.#newPart(inner, pins), pins);
      },
    });
  }

  #instantiate(part: Part, connections: ReadonlyMap<string, Connection>): Behaviour {
    const reader = new Reader(() => {});
    for (const { spec, net, filtered: seen = net } of connections.values())
      if (spec.direction !== 'out' && !spec.isSampled) seen.watch(reader, spec.actsOnFall ? 'fall' : 'change');
    const behaviour = part.type.create(part);
    reader.update = behaviour.update;
    this.#readers.push(reader);
    return behaviour;
  }
}
