import { writeFile } from 'node:fs/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { resolvedOptions } from '../../core/addressing/registry.ts';
import { writePng } from '../../core/formats/png.ts';
import { extent, tabulate } from '../../core/numbers.ts';
import { idealResponse, materialResponse, operate, type GlassMode } from '../../core/optics/response.ts';
import type { PanelVoltages } from '../../core/panel/integrate.ts';
import { PANEL_MAPS, panelPicture, type PanelMap } from '../../core/panel/picture.ts';
import { freshId, type Bench, type Project } from '../../core/project/project.ts';
import { describeDrive } from '../../core/project/settings.ts';
import { formatFixed, formatSI, formatVolts } from '../../core/units.ts';
import { PROJECT_EXTENSION, type Engine } from '../engine/engine.ts';
import { replaceFile } from '../engine/files.ts';
import type { Documents } from '../engine/store/documents.ts';
import { curveOption, failOnOption, jsonOption, modeOption, quantityIn } from './flags.ts';
import { analyse, readCurveSet } from './material.ts';
import { operationText } from './operation-text.ts';
import { report, table, type OutputFlags } from './output.ts';

const MOST_PRINTED = { rows: 64, cols: 16 };

export interface PanelFlags extends OutputFlags {
  out?: string;
  png?: string;
  pngMap: PanelMap;
  curve?: string;
  mode?: GlassMode;
  from?: number;
  to?: number;
}

function projectPath(file: string): string {
  if (!file.toLowerCase().endsWith(PROJECT_EXTENSION))
    throw new InvalidArgumentError(`The name must end in ${PROJECT_EXTENSION}.`);
  return file;
}

/** The flags of every command that makes a panel. */
export function addPanelFlags(command: Command): Command {
  return command
    .addOption(curveOption())
    .addOption(modeOption())
    .option('--from <time>', 'integrate from this time, not over the last whole AC cycle', quantityIn('s'))
    .option('--to <time>', 'integrate up to this time', quantityIn('s'))
    .option('--out <file.nematic>', 'save the project with its capture', projectPath)
    .option('--png <file>', 'save a picture of the panel')
    .addOption(new Option('--png-map <map>', 'what the picture shows').choices(PANEL_MAPS).default('glass'))
    .addOption(failOnOption())
    .addOption(jsonOption());
}

async function applyGlassFlags(
  engine: Engine,
  project: Project,
  bench: Bench,
  flags: PanelFlags,
): Promise<[Project, Bench]> {
  const added = flags.curve
    ? [{ id: freshId('curve', project.curves), ...(await readCurveSet(engine, flags.curve)) }]
    : [];
  const changed = { ...bench, mode: flags.mode ?? bench.mode, curveId: added.at(0)?.id ?? bench.curveId };
  const benches = project.benches.map((other) => (other.id === bench.id ? changed : other));
  return [{ ...project, benches, curves: [...project.curves, ...added] }, changed];
}

/** Simulates `chosen`, which takes the place of its namesake in the project, then writes the files and the result. */
export async function reportPanel(
  engine: Engine,
  documents: Documents,
  chosen: Bench,
  flags: PanelFlags,
): Promise<void> {
  const [project, bench] = await applyGlassFlags(engine, documents.project, chosen, flags);
  const { drive, image, mode } = bench;
  const { panel, shades, findings } = await engine.simulate({ drive, image }, { from: flags.from, to: flags.to });
  const curve = project.curves.find(({ id }) => id === bench.curveId);
  const material =
    curve && materialResponse(await analyse(engine, curve, flags.curve ?? curve.name), curve.model, mode);
  if (flags.out) await engine.saveProjectFile(flags.out, { project, view: documents.view });
  if (flags.png) {
    const png = writePng(panelPicture(panel, flags.pngMap, material ?? idealResponse(drive, mode)));
    await replaceFile(flags.png, (temporary) => writeFile(temporary, png));
  }

  const grid = (values: Float64Array): number[][] =>
    tabulate(panel.rows, (row) => [...values.subarray(row * panel.cols, (row + 1) * panel.cols)]);
  const operation = material && operate(material, shades);
  const result = {
    drive: { ...drive, options: resolvedOptions(drive) },
    vrms: grid(panel.vrms),
    dc: grid(panel.dc),
    shades: operation?.shades ?? shades,
    contrast: operation?.contrast ?? null,
    findings,
  };
  const paragraphs = (): string[] => [
    `${bench.name}: ${describeDrive(drive)}, ${formatSI(drive.frameHz, 'Hz')}`,
    voltageText(panel),
    operation ? `On ${curve.name}, ${mode} mode:\n${operationText(operation)}` : '',
  ];
  report(flags, result, paragraphs, findings);
}

function voltageText({ rows, cols, vrms, dc }: PanelVoltages): string {
  const shownRows = Math.min(rows, MOST_PRINTED.rows);
  const shownCols = Math.min(cols, MOST_PRINTED.cols);
  const heading = ['Vrms (V)', ...tabulate(shownCols, (col) => `SEG${col}`)];
  const body = tabulate(shownRows, (row) => [
    `COM${row}`,
    ...tabulate(shownCols, (col) => formatFixed(vrms[row * cols + col], 4)),
  ]);
  const { min, max } = extent(vrms);
  return [
    table([heading, ...body]),
    ...(shownRows < rows || shownCols < cols
      ? [`(the first ${shownRows} rows and ${shownCols} columns; --json gives all)`]
      : []),
    `Vrms from ${formatVolts(min)} to ${formatVolts(max)}; largest DC ${formatSI(extent(dc.map(Math.abs)).max, 'V')}`,
  ].join('\n');
}
