import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import type { CaptureInfo, TimeWindow } from '../../../core/capture/capture.ts';
import type { CsvOptions } from '../../../core/formats/captures/csv/mapping.ts';
import { FORMAT_TITLES } from '../../../core/formats/registry.ts';
import type { Layout } from '../../../core/project/lane-layout.ts';
import { openingLayout } from '../../../core/project/opening-layout.ts';
import { recipeOf } from '../../../core/project/recipe.ts';
import type { CaptureEntry } from '../../../core/project/source.ts';
import { captureIdOf } from '../../engine/cache/capture-ids.ts';
import { isProjectFile } from '../../engine/capture-files/project-capture.ts';
import { isBenchFile, type Engine, type Opened } from '../../engine/engine.ts';
import { isExample, refuseUnknownName } from '../../engine/examples.ts';
import { withReader } from '../../engine/store/captures.ts';
import type { StoredCapture } from '../../engine/store/captures.ts';
import type { Documents } from '../../engine/store/documents.ts';
import { warn } from '../output/output.ts';
import { benchOption, chooseBench } from './choose-bench.ts';
import { decimalOption, quantityIn, sheetOption } from './flags.ts';

export interface CaptureFlags extends CsvOptions {
  capture?: string;
  bench?: string;
}

export const TARGET_HELP = `a ${FORMAT_TITLES} capture, a project, a bench file or an example`;

export interface OpenedCapture {
  capture: StoredCapture;
  info: CaptureInfo;
  name: string;
  /** They have been printed. */
  warnings: Finding[];
  /** Missing for a capture's own file. */
  documents?: Documents;
  /** How the window arranges its lanes. */
  layout: () => Promise<Layout>;
}

export function commaList(text: string): string[] {
  return text.split(',').map((item) => item.trim());
}

export function sampleRate(text: string): number {
  const rate = quantityIn('Hz')(text);
  if (rate < 1e-9 || rate > 1e18) throw new InvalidArgumentError('Give a rate above zero, such as 24M.');
  return rate;
}

/** The flags that say how to read a capture's file, or which of a project's to take. */
export function addCaptureFlags(command: Command): Command {
  return addImportFlags(command).addOption(benchOption());
}

export function addImportFlags(command: Command): Command {
  command.addOption(
    new Option('--capture <name>', "one of a project's imported captures (default: the first)").conflicts('bench'),
  );
  for (const option of [
    new Option('--time <column>', "a table's time column, by heading or number, or none"),
    new Option('--time-unit <unit>', 'the unit of that column').choices([
      'days',
      'h',
      'min',
      's',
      'ms',
      'us',
      'ns',
      'ps',
      'fs',
    ]),
    new Option('--rate <hertz>', 'the sample rate of a file that has no times').argParser(sampleRate),
    new Option('--columns <list>', "a table's columns to read, by heading or number").argParser(commaList),
    decimalOption(),
    sheetOption(),
  ])
    command.addOption(option.helpGroup('Reading a file that leaves these open:'));
  return command;
}

export function csvOptions({ time, timeUnit, rate, columns, decimal, sheet }: CaptureFlags): CsvOptions {
  return { time, timeUnit, rate, columns, decimal, sheet };
}

/** Whether the target is a capture's own file, and no example, bench file or project. */
export function isRawCapture(target: string): boolean {
  if (isExample(target) || isBenchFile(target)) return false;
  refuseUnknownName(target);
  return !isProjectFile(target);
}

/** Opens an example, a bench file, a project, or a capture's file as the flags say to read it. Of that, only `span` need be read. */
export async function openTarget(
  engine: Engine,
  target: string,
  flags: CaptureFlags,
  span?: TimeWindow,
): Promise<Opened> {
  const source = { path: target, options: csvOptions(flags), span };
  const opened = await (isRawCapture(target) ? engine.openCapture(source) : engine.open(target));
  warn(opened.notices);
  return opened;
}

/** The imported capture that `--capture` names, or else the first. */
export function chooseImport(opened: Opened, target: string, { capture }: CaptureFlags): CaptureEntry {
  const { captures } = opened.project;
  const entry = captures.find(({ name }) => name === (capture ?? name));
  if (entry) return entry;
  if (capture === undefined)
    throw new InputError('it holds no imported capture. To simulate its bench, use "nematic run".', { file: target });
  const names = captures.map(({ name }) => `"${name}"`).join(', ');
  throw new InputError(`There is no imported capture called "${capture}"${names && `; choose from ${names}`}.`);
}

/** The capture that the flags choose. A bench that has none stored is simulated. */
export async function openCapture(engine: Engine, target: string, flags: CaptureFlags): Promise<OpenedCapture> {
  const opened = await openTarget(engine, target, flags);
  const isImport = flags.capture !== undefined || (flags.bench === undefined && opened.project.captures.length > 0);
  const source = isImport ? chooseImport(opened, target, flags) : chooseBench(opened, flags.bench);
  const recipe = recipeOf(source, opened.project);
  // An import is read as it was recorded, without the commons that a probe infers.
  const id = source.kind === 'capture' ? source.id : captureIdOf(recipe);
  if (!engine.cache.find(id)) await engine.run(recipe);
  const documents = isRawCapture(target) ? undefined : opened;
  const layout = async (): Promise<Layout> =>
    opened.view.layouts.find(({ subjectId }) => subjectId === source.id) ??
    openingLayout(await engine.run(recipe), source.kind === 'capture');
  const capture = engine.capture(id);
  const info = withReader(capture, (reader) => reader.info);
  return { capture, info, name: source.name, warnings: opened.notices, documents, layout };
}
