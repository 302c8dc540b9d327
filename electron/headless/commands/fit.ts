import { Option, type Command } from 'commander';
import { DEFAULT_DRIVE, driveSchema } from '../../../core/addressing/drive.ts';
import { describeDrive } from '../../../core/addressing/settings.ts';
import { InputError } from '../../../core/base/errors.ts';
import { messagesOf, type Finding } from '../../../core/base/findings.ts';
import { formatVolts } from '../../../core/base/units.ts';
import { validate } from '../../../core/base/validation.ts';
import { svgOf } from '../../../core/drawing/svg.ts';
import { viewingFigure } from '../../../core/drawing/viewing-figure.ts';
import { CURVE_ROLES } from '../../../core/formats/curve-table.ts';
import type { CellFit } from '../../../core/optics/cell/cell-model.ts';
import { anglesOf } from '../../../core/optics/cell/director.ts';
import { profileAt } from '../../../core/optics/cell/sweep.ts';
import { describeCone, viewingCone, type ViewingCone } from '../../../core/optics/cell/viewing.ts';
import { cautionsOf, describeFailure, findingsOf, type CurveAnalysis, type Fit } from '../../../core/optics/fit.ts';
import { isSigmoid, MODEL_NAMES, SIGMOIDS, type ModelName } from '../../../core/optics/models.ts';
import { materialResponse, operate, usableFit, type GlassMode } from '../../../core/optics/response.ts';
import { fitsTable, parameterText } from '../../../core/optics/wording.ts';
import { roughWidth } from '../../../core/report/figures.ts';
import { saveFile } from '../../engine/files/files.ts';
import { addCellFlags, fixedConstants, viewedVoltages, type CellFlags } from '../input/cell-flags.ts';
import { addTableFlags, given, modeOption, quantityIn, tableOptions, type TableFlags } from '../input/flags.ts';
import { analyse, operationText, readCurveSet } from '../input/material.ts';
import { cellText, directorText } from '../output/cell-text.ts';
import { report, table, warn, type OutputFlags } from '../output/output.ts';
import { engineAction } from '../with-engine.ts';

interface FitFlags extends OutputFlags, TableFlags, CellFlags {
  supply?: number;
  rows?: number;
  shades?: number;
  mode?: GlassMode;
}

export function addFit(program: Command): void {
  const command = program
    .command('fit')
    .description('fit a measured electro-optic curve')
    .argument('<file>', 'a table of RMS voltage and light, and perhaps capacitance')
    .addOption(
      new Option('--model <model>', 'the model to report (default: the formula that fits best)').choices(MODEL_NAMES),
    )
    .option('--supply <volts>', "also place each shade's operating point at this supply", quantityIn('V'))
    .option('--rows <n>', `rows for the operating points (default: ${DEFAULT_DRIVE.rows})`, quantityIn(''))
    .option('--shades <g>', `shades for the operating points (default: ${DEFAULT_DRIVE.shades})`, quantityIn(''))
    .addOption(modeOption());
  addTableFlags(addCellFlags(command), CURVE_ROLES).action(
    engineAction(async (engine, file: string, flags: FitFlags) => {
      const { supply, rows, shades, mode = 'positive' } = flags;
      if (supply === undefined && (rows ?? shades ?? flags.mode) !== undefined)
        warn(['--rows, --shades and --mode have no effect without --supply.']);
      const drive = validate(driveSchema, { ...DEFAULT_DRIVE, ...given({ supply, rows, shades }) });
      const fixed = fixedConstants(flags);
      const curve = await readCurveSet(engine, file, tableOptions(flags));
      const analysis = await analyse(engine, { points: curve.points, model: flags.model ?? 'spline', fixed }, file);
      const fit = chosenFit(analysis, flags.model, file);
      const findings = findingsOf(analysis, fit);
      warn(cautionsOf(findings));

      const response = materialResponse(analysis, fit.model, mode);
      const operation =
        supply === undefined
          ? undefined
          : operate(response, await engine.jobs.run('simulateShades', drive, 'Simulating the shades'));
      const { cell } = fit;
      const voltage = flags.director ?? fit.v50;
      const director = cell && { voltage, profile: anglesOf(profileAt(cell.constants, voltage)) };
      const viewing = cell && viewingCone(cell, viewedVoltages(flags, fit, operation?.shades));
      if (viewing && flags.svg) await saveFile(flags.svg, svgOf(viewingFigure(viewing), roughWidth));

      const { points, direction, measured, fits, turns, sweeps } = analysis;
      const { unit, capacitanceUnit } = curve;
      const shape = turns.length > 0 ? `curve that is ${direction} at first, and turns back` : `${direction} curve`;
      report(
        flags,
        {
          points,
          direction,
          unit,
          capacitanceUnit,
          ...fitJson(fit, findings),
          measured,
          turns,
          sweeps,
          fits: fits.map((each) => (each.converged ? fitJson(each, each.findings) : each)),
          operation,
          director,
          viewing,
        },
        () => [
          `${points} points on a ${shape}. Model: ${fit.model}.`,
          table(fitsTable(analysis)),
          messagesOf(findings.filter(({ severity }) => severity === 'info')).join('\n'),
          cell ? cellText(fit, cell, fixed, curve) : parametersText(fit, unit),
          operation ? `Operating points for ${describeDrive(drive)}:\n${operationText(operation)}` : '',
          director && flags.director !== undefined ? directorText(voltage, director.profile) : '',
          viewing ? viewingText(viewing, cell) : '',
        ],
      );
    }),
  );
}

/** The model that was asked for, which must have converged; or else the best, with a word on those that did not. */
function chosenFit(analysis: CurveAnalysis, model: ModelName | undefined, file: string): Fit {
  const failures = analysis.fits.filter((candidate) => !candidate.converged);
  const wanted = failures.find((failure) => failure.model === model);
  if (wanted) throw new InputError(describeFailure(wanted), { file }, { text: 'Try another model.', flag: '--model' });
  if (!model) warn(failures.filter(({ isUnsuited }) => !isUnsuited).map(describeFailure));
  return usableFit(analysis, model ?? analysis.best);
}

function fitJson({ cell, ...fit }: Fit, findings: Finding[]): object {
  return { ...fit, findings, cautions: messagesOf(cautionsOf(findings)), ...(cell && cellJson(cell)) };
}

function cellJson({ constants, undetermined, rivals, capacitance }: CellFit): object {
  return { cell: constants, undetermined, rivals, capacitance: capacitance && { ...capacitance, curve: undefined } };
}

function parametersText({ model, parameters }: Fit, responseUnit: string): string {
  if (!isSigmoid(model)) return '';
  const rows = parameters.map((parameter) => [parameter.name, parameterText(parameter, responseUnit)]);
  return `${SIGMOIDS[model].formula}\n${table(rows, 2)}`;
}

function viewingText(cone: ViewingCone, cell: CellFit): string {
  return `Viewing angle, between ${cone.voltages.map((volts) => formatVolts(volts)).join(' and ')}:\n${describeCone(cone, cell)}`;
}
