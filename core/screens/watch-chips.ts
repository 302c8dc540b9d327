import { expandNames } from '../base/names.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import { advance } from '../bench/advance.ts';
import { readBench, type BenchSource } from '../bench/bench.ts';
import { Circuit } from '../bench/circuit.ts';
import { Timer } from '../sim/event-queue.ts';
import type { PartDesign, WireDesign } from '../sim/netlist.ts';
import type { Scanout } from '../sim/scanout.ts';
import { ChangeLogWriter, type ChangeLog } from './change-log.ts';
import { ScanoutReader } from './scanout-reader.ts';
import { WriteLogWriter, type WriteLog } from './write-log.ts';

/** What a bench's chips did to the glass, at the instants at which they took it from the host. */
export interface ChipLog {
  /** The chip whose transfers feed each column. */
  chips: (string | undefined)[];
  writes: WriteLog;
  /** Left out unless chips with a display memory drive the whole glass. */
  changes?: ChangeLog;
}

type Wires = (WireDesign | undefined)[];

function wiresOn({ pins }: PartDesign, names: string): Wires {
  return (names ? expandNames(names) : []).map((pin) => pins.get(pin)?.wire);
}

function placesOf(wires: Wires, lines: Wires): number[] {
  return wires.map((wire) => lines.indexOf(wire));
}

/** The segment lines of the chain of extenders that begins on a wire. */
function extendedLines(circuit: Circuit, wire: WireDesign | undefined): Wires {
  for (const [design, { part }] of circuit.parts) {
    const { extender } = part;
    if (!wire || !extender || wiresOn(design, extender.input)[0] !== wire) continue;
    return [...wiresOn(design, extender.segments), ...extendedLines(circuit, wiresOn(design, extender.output)[0])];
  }
  return [];
}

function segmentLines(circuit: Circuit, design: PartDesign, { segments, extendsFrom }: Scanout): Wires {
  const extended = extendsFrom ? extendedLines(circuit, wiresOn(design, extendsFrom)[0]) : [];
  return [...wiresOn(design, segments), ...extended];
}

/** Runs a bench again and watches its chips, since on the glass all the writes of one frame arrive together. */
export function watchChips(source: BenchSource, progress: Progress = ignoreProgress): ChipLog | undefined {
  const bench = readBench(source);
  if (!bench.glass) return undefined;
  const { com, seg } = bench.glass;
  const circuit = new Circuit(bench.design, bench.open, bench.stimulus);
  const scanouts = [...circuit.parts].flatMap(([design, { part }]) =>
    part.scanouts.map((scanout) => ({
      name: design.name,
      scanout,
      rows: placesOf(wiresOn(design, scanout.commons), com),
      cols: Int32Array.from(placesOf(segmentLines(circuit, design, scanout), seg)),
    })),
  );
  const scanning = seg.map((_, col) => scanouts.find(({ cols }) => cols.includes(col))?.name);
  const coversGlass = scanning.every(Boolean) && com.every((_, row) => scanouts.some(({ rows }) => rows.includes(row)));
  const driverOf = (line: WireDesign): string | undefined =>
    [...circuit.parts.keys()].find(({ pins }) => [...pins.values()].some(({ wire }) => wire === line))?.name;

  const [changes, writes] = [new ChangeLogWriter(), new WriteLogWriter()];
  const reader = new ScanoutReader(scanouts, com.length, seg.length);
  let pending: number | undefined;
  let lastChanged = -Infinity;
  const look = (): void => {
    if (pending === undefined || changes.isFull || writes.isFull) return;
    const tick = Math.max(pending, lastChanged);
    const changed = reader.look(tick, writes);
    changes.add(tick, changed);
    if (changed.length > 0) lastChanged = tick;
    pending = undefined;
  };
  // A chip may say so before it has finished the change, so it is looked at a tick later.
  const timer = new Timer(look);
  for (const [design, { part }] of circuit.parts) {
    if (coversGlass)
      part.onRefresh = (tick = circuit.kernel.now) => {
        if (pending === undefined) circuit.kernel.after(1, timer);
        pending ??= tick;
      };
    part.onRowsWritten = (start, commons) => {
      for (const row of placesOf(wiresOn(design, commons), com))
        if (row >= 0) writes.add(start, row * seg.length, seg.length, circuit.kernel.now);
    };
  }
  advance(bench, circuit, undefined, progress);
  look();
  const chips = seg.map((line, col) => scanning[col] ?? driverOf(line));
  const [changeLog, writeLog] = [changes.take(), writes.take()];
  const cutAt = changeLog.cutAt ?? writeLog.cutAt;
  return { chips, writes: writeLog, changes: coversGlass ? { ...changeLog, cutAt } : undefined };
}
