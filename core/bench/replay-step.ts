import { expandNames } from '../base/names.ts';
import { formatMoment, formatSI } from '../base/units.ts';
import type { BenchNode } from '../base/yaml-node.ts';
import { toTicks, type CaptureInfo, type Span, type Trace } from '../capture/capture.ts';
import { logicLines, readHead, type LogicLine } from '../capture/logic-lines.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { findSamplePeriod, MAX_EDGES, type SamplePeriod } from '../capture/sample-period.ts';
import { PART_TYPES } from '../chips/registry.ts';
import { Z } from '../sim/logic.ts';
import { claim, type PinDesign, type WireDesign } from '../sim/netlist.ts';
import { nanoseconds, TICK_SECONDS } from '../sim/time.ts';
import { findChannel, hasDefaultNames, isReplayable, longNameList, needChannel, UNMAPPED } from './channel-map.ts';
import type { Design } from './design.ts';
import { readDuration, type Action } from './pin-steps.ts';
import { playBack } from './playback.ts';

const MAX_SECONDS = 1e9;

export type OpenCapture = (name: string, at: BenchNode) => CaptureReader;

/** Whether the pin is on a chip that is wired to one of its adapters, such as an I²C backpack. */
function isBehindAdapter({ part }: PinDesign): boolean {
  const adapters = PART_TYPES[part.typeName].replay?.adapters ?? [];
  const neighbours = [...part.pins.values()].flatMap(({ wire }) => wire.pins.map((pin) => pin.part.typeName));
  return adapters.some(({ type }) => neighbours.includes(type));
}

/** The channel for each wire: from the map, or else by name. An analyzer's default name does not reach past an adapter. */
export function matchWires(
  design: Design,
  channels: LogicLine[],
  node: BenchNode,
  map: BenchNode | undefined,
): Map<WireDesign, LogicLine> {
  const matched = new Map<WireDesign, LogicLine>();
  const mapped = new Set<WireDesign>();
  const drivable = new Map(
    design.wires
      .filter(({ pins }) => pins.every(({ spec }) => spec.direction !== 'out'))
      .map((wire) => [wire.name, wire]),
  );
  for (const { key, at, value } of map?.entries() ?? []) {
    const wires = expandNames(key).map((name) =>
      name.includes('.') ? design.wire(name, at) : at.pick(name, drivable, 'input'),
    );
    const names = wires.length === 1 ? [value.text()] : value.names();
    if (names.length !== wires.length) at.fail(`${wires.length} pins cannot be mapped to ${names.length} channels.`);
    wires.forEach((wire, index) => {
      mapped.add(wire);
      if (names[index] !== UNMAPPED)
        matched.set(
          wire,
          needChannel(channels, names[index], (cause) => value.fail(cause)),
        );
    });
  }
  const taken = new Set(matched.values());
  const free = channels.filter((channel) => !taken.has(channel));
  const inputs = design.wires.filter(
    ({ pins, railVolts }) => railVolts === undefined && pins.every(({ spec }) => isReplayable(spec)),
  );
  for (const wire of inputs.filter((input) => !mapped.has(input))) {
    const names = [wire.name, ...wire.pins.flatMap(({ spec }) => spec.aliases ?? [])];
    const channel = findChannel(free, names, (cause, hint) => node.fail(cause, hint));
    if (channel && !(hasDefaultNames([channel.name]) && wire.pins.every(isBehindAdapter))) matched.set(wire, channel);
  }
  if (matched.size > 0) return matched;
  return node.fail(
    `no channel is named after an input. The inputs are ${longNameList(inputs)}; the logic channels are ${longNameList(channels)}.`,
    { text: 'Map them.', flag: '--map PIN=CHANNEL' },
  );
}

export interface Replay {
  action: Action;
  /** The first time that is played, for how long, and how finely the capture knows times, in ticks. */
  start: number;
  length: number;
  resolution: number;
  basis: SamplePeriod['basis'];
  /** What is played, in the capture's own ticks. */
  played: Span & { tickSeconds: number };
  lines: ReadonlyMap<WireDesign, LogicLine>;
  /** What was guessed when the bench was written. */
  assumed: string[];
  /** The pins that the traffic put on channels which are named after one another. */
  crossed: string[];
}

/** The capture's ticks between two of its times. */
function readSpan(capture: CaptureInfo, node: BenchNode, from?: BenchNode, to?: BenchNode): Span {
  const tickOf = (time: BenchNode): number => toTicks(capture, time.quantity('s', -MAX_SECONDS, MAX_SECONDS));
  const start = Math.max(capture.start, from ? Math.floor(tickOf(from)) : -Infinity);
  const end = Math.min(capture.end, to ? Math.ceil(tickOf(to)) : Infinity);
  if (start < end || !(from ?? to)) return { start, end };
  const [first, last] = [capture.start, capture.end].map((tick) => formatSI(tick * capture.tickSeconds, 's'));
  return node.fail(`"from" and "to" leave nothing to replay. The capture runs from ${first} to ${last}.`);
}

/** Plays a capture's logic channels onto wires. Only those channels are read, and only from `from` to `to`. */
export function readReplay(node: BenchNode, design: Design, open: OpenCapture): Replay {
  const fields: Partial<Record<string, BenchNode>> = node.isMap
    ? node.fields(['capture', 'map', 'resolution', 'from', 'to', 'assumed', 'crossed'])
    : { capture: node };
  const file = node.need(fields.capture, 'capture');
  const reader = open(file.text(), file);
  const { tickSeconds } = reader.info;
  const span = readSpan(reader.info, node, fields.from, fields.to);
  const matched = [...matchWires(design, logicLines(reader, span), node, fields.map)];
  for (const [wire] of matched) claim(wire, 'replay', node);
  const timeOf = (tick: number): number => nanoseconds(tick * tickSeconds);
  const action: Action = (circuit) => {
    if (span.start > reader.info.start)
      circuit.journal.report('', circuit.kernel.now, {
        rule: 'replay-cut',
        severity: 'info',
        message: `The replay begins at ${formatMoment(span.start * tickSeconds)} of the capture, so what was sent before then is missing from the glass.`,
        hint: { text: 'Begin earlier to include it.', flag: '--from' },
      });
    const driven = matched.flatMap(([wire, line]) => {
      const driver = circuit.hostDriver(wire);
      return driver ? { line, driver, released: wire.pins.find(({ spec }) => spec.isPulled)?.spec.rest ?? Z } : [];
    });
    return playBack(circuit.kernel, driven, span, tickSeconds);
  };
  const heads = (): Trace[] => matched.map(([, line]) => readHead(line, MAX_EDGES));
  const period: SamplePeriod = fields.resolution
    ? { seconds: readDuration(fields.resolution) * TICK_SECONDS, basis: 'sampling' }
    : findSamplePeriod(reader.info, heads());
  return {
    action,
    start: timeOf(span.start),
    length: timeOf(span.end) - timeOf(span.start),
    // Upwards, since edges are rounded to ticks too.
    resolution: Math.max(0, Math.ceil(period.seconds / TICK_SECONDS - 0.01)),
    basis: period.basis,
    played: { ...span, tickSeconds },
    lines: new Map(matched),
    assumed: fields.assumed?.items().map((item) => item.text()) ?? [],
    crossed: fields.crossed?.names() ?? [],
  };
}
