import type { Finding } from '../base/findings.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import type { Capture, CaptureInfo, ChannelInfo } from '../capture/capture.ts';
import { ChannelWriter } from '../capture/channel-writer.ts';
import { MemoryRun } from '../capture/memory-run.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { listOfPages, TRANSFERS, type RecordPage, type RecordSink } from '../capture/records/list.ts';
import { recordBatches } from '../capture/records/search.ts';
import type { RunSink } from '../capture/run-sink.ts';
import { checkBus } from '../diagnosis/bus-lines.ts';
import type { Transfer } from '../sim/journal.ts';
import { drivingPin, isAnalogWire, type WireDesign } from '../sim/netlist.ts';
import { TICK_SECONDS } from '../sim/time.ts';
import { advance } from './advance.ts';
import { readBench, type BenchSource, type ReadBench } from './bench.ts';
import { tieOf } from './channel-map.ts';
import { Circuit, type BeginDrive } from './circuit.ts';
import { reportGlass, type GlassReport } from './glass-report.ts';
import { replayFindings } from './replay-findings.ts';
import { schematicOf, type Schematic } from './schematic.ts';

export type { GlassReport };

/** All that a run gives besides its signals. It is stored with them. */
export interface BenchReport {
  findings: Finding[];
  transferCount: number;
  schematic: Schematic;
  glass: GlassReport | null;
  /** In a replay, the channels that the user's capture drives. */
  replayed?: number[];
}

/** Logic first, then the glass, then other voltages. Idle pins that lead nowhere are left out. */
function recordedWires({ design, glass, recorded }: ReadBench): WireDesign[] {
  const isOfInterest = (wire: WireDesign): boolean =>
    wire.railVolts === undefined &&
    (wire.isDeclared ||
      wire.host !== undefined ||
      (!isAnalogWire(wire) && drivingPin(wire) !== undefined) ||
      (!glass && drivingPin(wire) !== undefined));
  const wires = recorded ?? design.wires.filter(isOfInterest);
  return [
    ...new Set([
      ...wires.filter((wire) => !isAnalogWire(wire)),
      ...(glass?.com ?? []),
      ...(glass?.seg ?? []),
      ...wires,
    ]),
  ];
}

export interface RunOptions {
  progress?: Progress;
  /** Takes the transfers, and the occurrences of repeated findings. */
  records?: RecordSink;
  /** Has self-refreshing chips set their pins step by step, as they do when their lines feed other parts. */
  isAllOnKernel?: boolean;
  /** Channels to come before the wires, given the glass's size. The caller writes their changes. */
  leadingChannels?: (rows: number, cols: number) => ChannelInfo[];
}

/** Runs a bench, and writes its signals to the sink as it goes. */
export function recordBench(
  source: BenchSource,
  sink: RunSink,
  { progress = ignoreProgress, isAllOnKernel, records, leadingChannels }: RunOptions = {},
): { info: CaptureInfo; report: BenchReport } {
  const bench = readBench(source);
  const { design, glass, stimulus } = bench;
  const wires = recordedWires(bench);
  const leading = (glass && leadingChannels?.(glass.com.length, glass.seg.length)) ?? [];
  const indexOf = new Map(wires.map((wire, index) => [wire, leading.length + index]));
  const onKernel = new Set(wires);
  const beginDrive: BeginDrive = (shape, lines) => {
    if (isAllOnKernel) return undefined;
    for (const wire of lines) onKernel.delete(wire);
    return sink.addDrive(
      shape,
      lines.map((wire) => indexOf.get(wire)),
    );
  };
  const circuit = new Circuit(design, bench.open, stimulus, beginDrive, records);
  for (const [wire, channel] of indexOf)
    if (onKernel.has(wire)) circuit.record(wire, new ChannelWriter(sink, channel, onKernel.size));
  const comPart = glass && drivingPin(glass.com[0])?.part;
  const comDriver = comPart && circuit.parts.get(comPart);
  const refresher = glass ? comDriver : [...circuit.parts.values()].find(({ part }) => part.cycles);
  const end = advance(bench, circuit, refresher?.part.cycles ? refresher : undefined, progress);
  circuit.finish();

  const ofWires = wires.map((wire): ChannelInfo => ({
    name: wire.name,
    kind: isAnalogWire(wire) ? 'analog' : 'logic',
  }));
  const channels = [...leading, ...ofWires];
  const info: CaptureInfo = { tickSeconds: TICK_SECONDS, start: stimulus.start, end, channels, glass: null };
  const reader = sink.reader(info);
  const { journal } = circuit;
  // A pin that the map ties to a rail is not stuck.
  const untied = new Map(
    [...indexOf].filter(([wire]) => !stimulus.replays.some(({ lines }) => tieOf(lines.get(wire)?.name))),
  );
  for (const part of design.parts.values())
    for (const observation of checkBus(part, reader, untied, glass?.layout.kind === 'matrix'))
      journal.report(part.name, stimulus.start, observation);
  const glassReport = glass ? reportGlass(reader, glass, indexOf, circuit, comDriver) : null;
  journal.finish();
  const { transferCount } = journal;
  const findings = stimulus.replays.length === 1 ? replayFindings(circuit, stimulus.replays[0]) : journal.findings;
  const report: BenchReport = { findings, transferCount, schematic: schematicOf(design, glass), glass: glassReport };
  if (stimulus.replays.length > 0)
    report.replayed = [...untied].flatMap(([wire, channel]) =>
      stimulus.replays.some(({ lines }) => lines.has(wire)) ? channel : [],
    );
  return { info, report };
}

/** Runs a bench in memory. `reader` gives any span cheaply, where `capture` makes each channel whole. */
export function runBench(
  source: BenchSource,
  options?: RunOptions,
): { capture: Capture; reader: CaptureReader; report: BenchReport; transfers: () => Transfer[] } {
  const sink = new MemoryRun();
  const pages: RecordPage[] = [];
  const records: RecordSink = (list, page) => list === TRANSFERS && pages.push(page);
  const { info, report } = recordBench(source, sink, { records, ...options });
  const transfers = (): Transfer[] => [...recordBatches(listOfPages(pages))].flat();
  return { capture: sink.capture(info), reader: sink.reader(info), report, transfers };
}
