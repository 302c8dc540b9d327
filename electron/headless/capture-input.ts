import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '../../core/errors.ts';
import type { CsvOptions } from '../../core/formats/captures/csv/mapping.ts';
import { DECIMAL_MARKS } from '../../core/formats/table/numeral.ts';
import { chooseCapture, isProjectFile } from '../engine/capture-files/project-capture.ts';
import { importCapture } from '../engine/capture-files/transfer.ts';
import type { Engine } from '../engine/engine.ts';
import type { StoredCapture } from '../engine/store/captures.ts';
import type { Documents } from '../engine/store/documents.ts';
import { benchOption, chooseBench } from './choose-bench.ts';
import { quantityIn } from './flags.ts';

export interface CaptureFlags extends CsvOptions {
  capture?: string;
  bench?: string;
}

export interface OpenedCapture {
  capture: StoredCapture;
  name: string;
  warnings: string[];
  /** Set if the file is a project. */
  documents?: Documents;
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
  return command
    .addOption(
      new Option('--capture <name>', "one of a project's imported captures (default: the first)").conflicts('bench'),
    )
    .option('--time <column>', "a table's time column, by heading or number, or none")
    .addOption(new Option('--time-unit <unit>', 'the unit of that column').choices(['s', 'ms', 'us', 'ns', 'ps', 'fs']))
    .option('--rate <hertz>', 'the sample rate of a file that has no times', sampleRate)
    .option('--columns <list>', "a table's columns to read, by heading or number", commaList)
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where the file leaves it open').choices(DECIMAL_MARKS),
    );
}

export function csvOptions({ time, timeUnit, rate, columns, decimal }: CaptureFlags): CsvOptions {
  return { time, timeUnit, rate, columns, decimal };
}

/** Imports a capture's file, or finds the capture in a project. */
export async function openCapture(engine: Engine, file: string, flags: CaptureFlags): Promise<OpenedCapture> {
  if (!isProjectFile(file)) {
    const outcome = await importCapture(engine, { path: file, options: csvOptions(flags) });
    if (outcome.kind === 'mapping') throw new InputError(outcome.message);
    return { capture: outcome.capture, name: outcome.entry.name, warnings: outcome.warnings };
  }
  const documents = await engine.openProjectFile(file);
  const bench = flags.bench === undefined ? undefined : chooseBench(documents, flags.bench);
  const { id, name } = chooseCapture(documents, { capture: flags.capture, bench });
  const capture = engine.shelf.find(id);
  if (!capture) throw new InputError(`the bench "${name}" has no stored capture.`, { file });
  return { capture, name, warnings: [], documents };
}
