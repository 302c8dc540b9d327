import { InvalidArgumentError, Option, type Command } from 'commander';
import { DEFAULT_DRIVE, driveSchema, withScheme } from '../../../core/addressing/drive.ts';
import { SCHEMES } from '../../../core/addressing/registry.ts';
import { messagesOf } from '../../../core/base/findings.ts';
import { formatFixed } from '../../../core/base/units.ts';
import { validate } from '../../../core/base/validation.ts';
import type { Comparison } from '../../../core/compare/compare.ts';
import { pictureEffect, type PictureEffect } from '../../../core/compare/picture-effect.ts';
import {
  effectTable,
  errorStatement,
  gainTable,
  readingsTable,
  remedyStatement,
} from '../../../core/compare/wording.ts';
import { READING_ROLES } from '../../../core/formats/readings-table.ts';
import { materialResponse, type GlassMode } from '../../../core/optics/response.ts';
import type { CauseFit } from '../../../core/physics/causes/cause-fit.ts';
import { causeFindings, causeStatement, causeTable, rankingTable } from '../../../core/physics/causes/cause-wording.ts';
import { CAUSE_NAMES, causeSettingsSchema, DEFAULT_CAUSES, type Cause } from '../../../core/physics/causes/causes.ts';
import type { Engine } from '../../engine/engine.ts';
import { readSource } from '../../engine/files/files.ts';
import {
  addTableFlags,
  curveOption,
  curveSheetOption,
  failOnOption,
  given,
  modeOption,
  quantityIn,
  shadesOption,
  tableOptions,
  type TableFlags,
} from '../input/flags.ts';
import { analyse, inFile, readCurveSet } from '../input/material.ts';
import { report, table, warn, withCautions, type OutputFlags } from '../output/output.ts';
import { withEngine } from '../with-engine.ts';

interface CompareFlags extends OutputFlags, TableFlags {
  scheme: string;
  rows?: number;
  shades?: number;
  curve?: string;
  curveSheet?: string;
  supply?: number;
  mode?: GlassMode;
  /** True for the usual causes. */
  fit?: Cause[] | true;
  meterOhms?: number;
  frameHz?: number;
}

function causeList(text: string): Cause[] {
  return text.split(',').map((word) => {
    const cause = CAUSE_NAMES.find((name) => name === word.trim());
    if (!cause) throw new InvalidArgumentError(`"${word}" is not a cause; choose from ${CAUSE_NAMES.join(', ')}.`);
    return cause;
  });
}

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('compare measured Vrms with theory and simulation')
    .argument('<file>', 'a table of readings: one a row, or a column for each shade')
    .addOption(
      new Option('--scheme <scheme>', 'the scheme that drove the panel').choices(Object.keys(SCHEMES)).default('am'),
    )
    .option('--rows <n>', `rows of the panel (default: ${DEFAULT_DRIVE.rows})`, quantityIn(''))
    .addOption(shadesOption())
    .addOption(curveOption())
    .addOption(curveSheetOption())
    .option('--supply <volts>', 'with --curve: show what the error does to the picture at this supply', quantityIn('V'))
    .addOption(modeOption())
    .option(
      '--fit [causes]',
      `fit physical causes, from ${CAUSE_NAMES.join(', ')} (default: ${DEFAULT_CAUSES.fitted.join(',')})`,
      causeList,
    )
    .option('--meter-ohms <ohms>', "with --fit: the meter's input resistance (default: 10M)", quantityIn('Ω'))
    .option('--frame-hz <hertz>', `with --fit: frames a second (default: ${DEFAULT_CAUSES.frameHz})`, quantityIn('Hz'))
    .addOption(failOnOption());
  addTableFlags(command, READING_ROLES).action((file: string, flags: CompareFlags) => {
    if ((flags.curve === undefined) !== (flags.supply === undefined))
      command.error('error: --curve and --supply go together');
    if (!flags.fit && (flags.meterOhms ?? flags.frameHz) !== undefined)
      command.error('error: --meter-ohms and --frame-hz go with --fit');
    return withEngine((engine) => compare(engine, file, flags));
  });
}

async function compare(engine: Engine, file: string, flags: CompareFlags): Promise<void> {
  const chosen = given({ rows: flags.rows, shades: flags.shades, supply: flags.supply });
  const drive = validate(driveSchema, { ...withScheme(DEFAULT_DRIVE, flags.scheme), ...chosen });
  const { scheme, rows, shades } = drive;
  const input = { source: readSource(file), options: tableOptions(flags), shades };
  const { readings, notices } = await engine.jobs.run('readReadings', input, `Reading ${file}`);
  warn(notices);
  const setup = { scheme, rows, shades };
  const comparison = await engine.jobs
    .run('compareReadings', { readings, setup }, 'Comparing the readings')
    .catch(inFile(file));

  let fit: CauseFit | undefined;
  if (flags.fit) {
    const { meterOhms, frameHz } = flags;
    const causes = validate(causeSettingsSchema, {
      fitted: flags.fit === true ? undefined : flags.fit,
      meterOhms,
      frameHz,
    });
    fit = await engine.jobs.run('fitCauses', { readings, setup, causes }, 'Fitting the causes').catch(inFile(file));
  }

  let picture: PictureEffect | undefined;
  if (flags.curve) {
    const curve = await readCurveSet(engine, flags.curve, { sheet: flags.curveSheet });
    const response = materialResponse(await analyse(engine, curve, flags.curve), curve.model, flags.mode ?? 'positive');
    picture = pictureEffect(
      comparison,
      response,
      await engine.jobs.run('simulateShades', drive, 'Simulating the shades'),
      drive.supply,
    );
  }
  report(
    flags,
    {
      setup,
      gain: comparison.gainFit.gain,
      ...comparison,
      picture,
      causes: fit && withCautions({ ...fit, findings: causeFindings(fit) }),
    },
    () => [
      readingsText(comparison, fit),
      `${errorStatement(comparison)}\n${table(gainTable(comparison))}`,
      fit ? causesText(fit) : '',
      ...(picture ? [table(effectTable(picture, drive.supply)), remedyStatement(picture)] : []),
    ],
    comparison.findings,
  );
}

function readingsText(comparison: Comparison, fit: CauseFit | undefined): string {
  const residuals = fit && ['Residual (mV)', ...fit.rows.map(({ residual }) => formatFixed(1000 * residual, 1))];
  const marks = ['', ...comparison.rows.map(({ misprint }) => (misprint ? 'misprint' : ''))];
  return table(
    readingsTable(comparison).map((cells, row) => cells.concat(residuals?.[row] ?? [], marks[row])),
    0,
  );
}

function causesText(fit: CauseFit): string {
  return [
    table(causeTable(fit)),
    '',
    causeStatement(fit),
    ...messagesOf(causeFindings(fit)),
    '',
    table(rankingTable(fit)),
  ].join('\n');
}
