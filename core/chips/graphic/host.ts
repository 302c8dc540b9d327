import { tabulate } from '../../base/numbers.ts';
import type { BenchNode } from '../../base/yaml-node.ts';
import { bytesStep } from '../../protocols/host-steps.ts';
import type { HostStep, Port, Protocol, Script, Timing } from '../../protocols/host.ts';
import { readShow } from '../../protocols/show.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import { busOf, outputsOf, type Pinout } from './pinout.ts';
import { readSteps, type Reads } from './read-steps.ts';

/** One addressed chip, as a host's library sees it. */
export interface GraphicLink {
  port: Port;
  timing: Timing;
  /** The size of its memory. */
  columns: number;
  rows: number;
  command: (bytes: readonly number[]) => Script;
  data: (bytes: readonly number[]) => Script;
}

/** Whether the host wants the crossing of a common and a segment line lit, by their numbers. */
export type WantedDot = (common: number, segment: number) => boolean;

export interface GraphicHost<Setting extends string> {
  initHelp: string;
  /** What the `init` step may be given. Each is a whole number from 0. */
  settings?: Record<Setting, { max: number; default: number }>;
  /** Sets the chip up and switches it on, once it has been reset. */
  init: (link: GraphicLink, settings: Record<Setting, number>) => Script;
  /** Writes a whole picture, for the chip as `init` leaves it. */
  draw: (link: GraphicLink, wanted: WantedDot) => Script;
  /** How long the reset pin is held low, and then high, where that is not 10 µs. */
  resetTicks?: number;
  /** For a chip that is busy after each byte: the host's further waits, and the one that follows a byte. */
  pace?: { timing: Timing; waitAfter: (timing: Timing, isData: boolean, byte: number) => number };
  reads?: Reads;
  /** For a chip with a font, which gets the step `type`: the codes of a text. */
  codesOf?: (text: BenchNode) => number[];
  steps?: Record<string, HostStep>;
}

/** One page of a picture, a byte for each column, with its top line in bit 0. */
export function pageBytes(wanted: WantedDot, page: number, columns: number): number[] {
  return tabulate(columns, (column) =>
    tabulate(8, (bit) => Number(wanted(8 * page + bit, column)) << bit).reduce((byte, bit) => byte | bit),
  );
}

/** One line of a picture, a byte for each eight columns, with the leftmost in bit 7. */
export function lineBytes(wanted: WantedDot, line: number, columns: number): number[] {
  return tabulate(columns / 8, (byte) =>
    tabulate(8, (dot) => Number(wanted(line, 8 * byte + dot))).reduce((bits, bit) => 2 * bits + bit),
  );
}

function readSettings<Setting extends string>(
  node: BenchNode,
  specs: GraphicHost<Setting>['settings'],
): Record<Setting, number> {
  const settings = {} as Record<Setting, number>;
  if (!specs) return settings;
  const fields: Partial<Record<string, BenchNode>> = node.isMap ? node.fields(Object.keys(specs)) : {};
  for (const name in specs) settings[name] = fields[name]?.integer(0, specs[name].max) ?? specs[name].default;
  return settings;
}

/** The host of any graphic controller, on whichever of its buses the part has. */
export function graphicHost<Setting extends string = never>(pinout: Pinout, host: GraphicHost<Setting>): Protocol {
  const { pace, resetTicks = 10_000 } = host;
  const buses = Object.values(pinout.buses);

  function linkTo(port: Port, timing: Timing, at: BenchNode): GraphicLink {
    const bus = busOf(pinout, port.part.options);
    function* send(isData: boolean, bytes: readonly number[]): Script {
      if (!pace) return yield* bus.send(port, timing, isData, bytes, at);
      for (const byte of bytes) {
        yield* bus.send(port, timing, isData, [byte], at);
        yield pace.waitAfter(timing, isData, byte);
      }
    }
    const size = pinout.size(port.part.options);
    return { port, timing, ...size, command: (bytes) => send(false, bytes), data: (bytes) => send(true, bytes) };
  }

  function* toEach(ports: Port[], timing: Timing, at: BenchNode, act: (link: GraphicLink) => Script): Script {
    for (const port of ports) yield* act(linkTo(port, timing, at));
  }

  function* init(link: GraphicLink, settings: Record<Setting, number>): Script {
    for (const level of [LOW, HIGH]) {
      link.port.set(pinout.reset.pin, level);
      yield resetTicks;
    }
    yield* busOf(pinout, link.port.part.options).wake?.(link.port, link.timing) ?? [];
    yield* host.init(link, settings);
  }

  const steps: Record<string, HostStep> = {
    init: {
      help: host.initHelp,
      read(node, { timing }) {
        const settings = readSettings(node, host.settings);
        return (ports) => toEach(ports, timing, node, (link) => init(link, settings));
      },
    },
    show: {
      help: 'Fill the memory so that the glass shows a text, or { text, scale | image | rows }.',
      read(node, scope) {
        const { wanted } = readShow(node, scope);
        return (ports) =>
          toEach(ports, scope.timing, node, (link) => {
            const outputs = outputsOf(pinout, link.port.part.options);
            const [commons, segments] = [link.port.wires(outputs.commons), link.port.wires(outputs.segments)];
            return host.draw(link, (common, segment) => wanted(commons[common], segments[segment]));
          });
      },
    },
    command: bytesStep('Send these bytes as commands.', (ports, timing, bytes, at) =>
      toEach(ports, timing, at, (link) => link.command(bytes)),
    ),
    data: bytesStep('Send these bytes as display data.', (ports, timing, bytes, at) =>
      toEach(ports, timing, at, (link) => link.data(bytes)),
    ),
  };
  const { codesOf } = host;
  if (codesOf)
    steps.type = {
      help: "Write a text in the chip's own font, at the address in force.",
      read(node, { timing }) {
        const codes = codesOf(node);
        return (ports) => toEach(ports, timing, node, (link) => link.data(codes));
      },
    };
  return {
    pins: [...new Set([...buses.flatMap(({ pins }) => Object.keys(pins)), pinout.reset.pin])].join(' '),
    timing: Object.assign({}, ...buses.map(({ hostTiming }) => hostTiming), pace?.timing),
    steps: { ...steps, ...host.steps, ...(host.reads && readSteps(pinout, host.reads)) },
  };
}
