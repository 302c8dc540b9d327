import type { Capture, Channel, Span } from '../capture/capture.ts';
import type { Finding } from '../findings.ts';
import { extent } from '../numbers.ts';
import { findLastCycle } from '../panel/cycle.ts';
import { integratePanel } from '../panel/integrate.ts';
import type { GlassLayout } from '../panel/layout.ts';
import { DC_LIMIT_VOLTS } from '../panel/picture.ts';
import { matchedRange, type GlassRange } from '../panel/thresholds.ts';
import { ignoreProgress, type Progress } from '../progress.ts';
import type { Transfer } from '../sim/journal.ts';
import { TICK_SECONDS } from '../sim/logic.ts';
import { formatSI } from '../units.ts';
import { advance } from './advance.ts';
import { readBench, type BenchSource, type ReadBench } from './bench.ts';
import { Circuit, type RunningPart } from './circuit.ts';
import { drivingPin, isAnalogWire, type WireDesign } from './netlist.ts';
import { schematicOf, type Schematic } from './schematic.ts';

export interface GlassReport {
  layout: GlassLayout;
  range: GlassRange;
  /** The last whole AC cycle, or the best stand-in for one. */
  span: Span;
}

/** All that a run gives besides its signals. It is stored with them. */
export interface BenchReport {
  findings: Finding[];
  transfers: Transfer[];
  schematic: Schematic;
  glass: GlassReport | null;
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

export function runBench(
  source: BenchSource,
  progress: Progress = ignoreProgress,
): { capture: Capture; report: BenchReport } {
  const bench = readBench(source);
  const { design, glass, stimulus } = bench;
  const circuit = new Circuit(design, bench.open, stimulus.start);
  const wires = recordedWires(bench);
  const recorders = wires.map((wire) => circuit.record(wire));
  const comPart = glass && drivingPin(glass.com[0])?.part;
  const comDriver = comPart && circuit.parts.get(comPart);
  const refresher = glass ? comDriver : [...circuit.parts.values()].find(({ part }) => part.cycles);
  const end = advance(bench, circuit, refresher?.part.cycles ? refresher : undefined, progress);
  for (const { behaviour } of circuit.parts.values()) behaviour.finish?.();

  const channels = wires.map((wire, index): Channel => ({
    name: wire.name,
    kind: isAnalogWire(wire) ? 'analog' : 'logic',
    ...recorders[index].take(),
  }));
  const capture: Capture = { tickSeconds: TICK_SECONDS, start: stimulus.start, end, channels, glass: null };
  let glassReport: GlassReport | null = null;
  if (glass) {
    const indexOf = new Map(wires.map((wire, index) => [wire, index]));
    const [com, seg] = [glass.com, glass.seg].map((lines) => lines.map((wire) => indexOf.get(wire) ?? 0));
    const span = glassSpan(capture, com, seg, comDriver, circuit);
    capture.glass = { com, seg, cycleTicks: span.end - span.start };
    checkDc(capture, span, circuit, comDriver?.part.type.dcRemedy);
    glassReport = {
      layout: glass.layout,
      range:
        glass.range ??
        matchedRange(
          com.map((index) => channels[index]),
          span,
        ),
      span,
    };
  }
  const { findings, transfers } = circuit.journal;
  return { capture, report: { findings, transfers, schematic: schematicOf(design, glass), glass: glassReport } };
}

function glassSpan(
  capture: Capture,
  com: number[],
  seg: number[],
  driver: RunningPart | undefined,
  { journal }: Circuit,
): Span {
  const cycles = driver?.part.cycles;
  const commons = com.map((index) => capture.channels[index]);
  if (cycles && cycles.length >= 2) return { start: cycles[cycles.length - 2], end: cycles[cycles.length - 1] };
  const found = cycles ? undefined : findLastCycle(commons);
  if (found) return found;
  // A stopped chip shows the levels that it stopped at; an unfinished scan shows what there was of it.
  const lastChange = extent([...com, ...seg].map((index) => capture.channels[index].times.at(-1) ?? capture.start)).max;
  const firstChange = extent(commons.map(({ times }) => times.at(1) ?? Infinity)).min;
  const from = cycles ? lastChange : firstChange;
  const span = { start: from < capture.end ? from : capture.start, end: capture.end };
  const message = `The glass is not being given whole AC cycles, so its figures cover the last ${formatSI((span.end - span.start) * TICK_SECONDS, 's')}. Keep its driver scanning for longer.`;
  journal.report('', span.start, { rule: 'no-whole-cycle', severity: 'info', pins: [], message });
  return span;
}

function checkDc(
  capture: Capture,
  span: Span,
  { journal }: Circuit,
  remedy = 'Reverse the polarity for exactly half of the time.',
): void {
  const { dc, cols } = integratePanel(capture, span);
  const worst = dc.reduce((best, volts, index) => (Math.abs(volts) > Math.abs(dc[best]) ? index : best), 0);
  if (Math.abs(dc[worst]) <= DC_LIMIT_VOLTS || !capture.glass) return;
  const pins = [capture.glass.com[Math.floor(worst / cols)], capture.glass.seg[worst % cols]].map(
    (index) => capture.channels[index].name,
  );
  const message = `${pins.join(' − ')} carries ${formatSI(dc[worst], 'V')} of DC, over the ${formatSI(DC_LIMIT_VOLTS, 'V')} that glass tolerates. ${remedy}`;
  journal.report('', span.start, {
    rule: 'dc-on-glass',
    severity: 'error',
    pins,
    measured: Math.abs(dc[worst]),
    limit: DC_LIMIT_VOLTS,
    message,
  });
}
