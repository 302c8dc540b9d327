import { generate } from '../../../core/addressing/generate.ts';
import { simulateShades } from '../../../core/addressing/shade-voltages.ts';
import { InputError } from '../../../core/base/errors.ts';
import { extent } from '../../../core/base/numbers.ts';
import { stage, type Progress } from '../../../core/base/progress.ts';
import type { BenchSource } from '../../../core/bench/bench.ts';
import { glassAt } from '../../../core/bench/glass-at.ts';
import { recordBench, type BenchReport } from '../../../core/bench/run.ts';
import { captureInfo, spanOfWindow, type Capture, type CaptureInfo } from '../../../core/capture/capture.ts';
import { readerOf } from '../../../core/capture/memory-run.ts';
import { checkSupplySwing } from '../../../core/compare/drive-checks.ts';
import { integrateSpan, readGlass } from '../../../core/panel/integrate-span.ts';
import { integratePanel, lastCycle } from '../../../core/panel/integrate.ts';
import { readScan } from '../../../core/panel/scan.ts';
import { distinctShades, NO_PANEL } from '../../../core/panel/thresholds.ts';
import { idealCircuit } from '../../../core/physics/ideal-circuit.ts';
import { laneChannels, withFinerTicks, withPixelLanes } from '../../../core/physics/lanes.ts';
import { realGlass, responseOfGlass } from '../../../core/physics/real-glass.ts';
import { hasLanes } from '../../../core/physics/recipe.ts';
import { glassAtTemperature } from '../../../core/physics/temperature.ts';
import { decodeFiles } from '../../../core/project/attached-files.ts';
import { checkScheme } from '../../../core/project/diagnose.ts';
import type { CircuitRecipe, SchemeRecipe } from '../../../core/project/recipe.ts';
import type { Run } from '../../../core/project/run.ts';
import { StoredReader } from '../store/capture-reader.ts';
import { CaptureWriter } from '../store/capture-writer.ts';
import { loadStored, withReaders, writeCapture, type StoredCapture } from '../store/captures.ts';
import { readStore, writeStore } from '../store/database.ts';
import { readBenchReport } from '../store/reports.ts';
import { modelsOf, recordLanes } from './real-run.ts';
import type { RunInput } from './run.ts';
import { rangesOf } from './stored.ts';

/** Of a run's progress, where real glass follows. */
const IDEAL_SHARE = 0.05;

export function simulateScheme(
  { drive, image, real }: SchemeRecipe,
  { capture: stored, isStored = false, window }: RunInput,
  progress: Progress,
): Run {
  const ideally = real ? stage(progress, 0, IDEAL_SHARE) : progress;
  let capture = isStored ? loadStored(stored) : generate(drive, image, stage(ideally, 0, 0.5));
  const addsLanes = !isStored && real !== undefined && hasLanes(real);
  if (addsLanes) capture = withFinerTicks(capture);
  const span = spanOfWindow(capture, window) ?? lastCycle(capture);
  const panel = integratePanel(capture, span, stage(ideally, 0.5, 0.9));
  if (panel.rows !== drive.rows || panel.cols !== drive.cols) {
    throw new InputError('The project is damaged: a stored capture is not the size of its bench.');
  }
  const shades = simulateShades(drive);
  const range = { off: shades[0].vrms, on: shades[shades.length - 1].vrms };
  const drivers = { ...capture, channels: capture.channels.slice(-(drive.rows + drive.cols)) };
  const report = {
    findings: [...checkSupplySwing(drivers, drive), ...checkScheme(drive)],
    transferCount: 0,
    schematic: null,
  };
  const ideal = { reader: readerOf(capture), span, panel, ...range, supply: drive.supply, shades: drive.shades };
  const models = real && modelsOf(real);
  const loaded = models && realGlass(ideal, models, stage(progress, IDEAL_SHARE, 1));
  if (loaded && addsLanes)
    capture = withPixelLanes(capture, models.physics, loaded.real, responseOfGlass(ideal, models));
  if (!isStored)
    writeStore(stored.file, (store) => writeCapture(store, stored.id, capture, { kind: 'scheme', drive, image }));
  const glass = glassAtTemperature({ layout: { kind: 'matrix' }, range, span }, real?.physics);
  return { ...outline(stored, capture), ...report, panel, ...loaded, shades, glass, supply: drive.supply };
}

function storeCircuit(recipe: CircuitRecipe, { capture: stored, inputs, window }: RunInput, progress: Progress): void {
  const real = recipe.real && hasLanes(recipe.real) ? recipe.real : undefined;
  const record = (source: BenchSource, writer: CaptureWriter): { info: CaptureInfo; report: BenchReport } => {
    const { info, report } = recordBench(source, writer, {
      progress,
      records: writer.appendRecords,
      leadingChannels: real && ((rows, cols) => laneChannels(real.physics, rows, cols)),
    });
    if (!real || !report.glass) return { info, report };
    const reader = writer.reader(info);
    const glass = { ...report.glass, span: spanOfWindow(info, window) ?? report.glass.span };
    const notes = recordLanes(idealCircuit(source, reader, glass, integrateSpan(reader, glass.span)), real, writer);
    return { info, report: { ...report, findings: [...report.findings, ...notes] } };
  };
  withReaders(Object.entries(inputs), (captures) =>
    writeStore(stored.file, (store) => {
      const writer = new CaptureWriter(store, stored.id);
      const { info, report } = record({ ...recipe, files: decodeFiles(recipe.files), captures }, writer);
      writer.finish(info, { kind: 'circuit', text: recipe.text, report });
    }),
  );
}

export function simulateCircuit(recipe: CircuitRecipe, input: RunInput, progress: Progress): Run {
  const { capture: stored, isStored, window } = input;
  if (!isStored) storeCircuit(recipe, input, stage(progress, 0, 0.8));
  return readStore(stored.file, (store) => {
    const [reader, report] = [new StoredReader(store, stored.id), readBenchReport(store, stored.id)];
    const { info } = reader;
    const run = { ...report, captureId: stored.id, capture: info, ranges: rangesOf(reader) };
    if (!report.glass) return { ...run, panel: NO_PANEL, shades: [] };
    const glass = glassAt(report.glass, spanOfWindow(info, window) ?? report.glass.span);
    const panel = integrateSpan(reader, glass.span);
    const { supply } = readScan(readGlass(reader, report.glass.span), report.glass.span);
    const isReplay = Object.keys(recipe.captures).length > 0;
    const ideal = { ...run, glass, panel, shades: distinctShades(panel), supply, ...(isReplay && { isReplay }) };
    if (!recipe.real) return ideal;
    const source = { ...recipe, files: decodeFiles(recipe.files), captures: undefined };
    const loaded = realGlass(
      idealCircuit(source, reader, glass, panel),
      modelsOf(recipe.real),
      stage(progress, 0.85, 1),
    );
    return { ...ideal, ...loaded, glass: glassAtTemperature(glass, recipe.real.physics) };
  });
}

function outline({ id }: StoredCapture, capture: Capture): Pick<Run, 'captureId' | 'capture' | 'ranges'> {
  return { captureId: id, capture: captureInfo(capture), ranges: capture.channels.map(({ values }) => extent(values)) };
}
