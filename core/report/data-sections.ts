import { messagesOf } from '../base/findings.ts';
import { extent, tabulate } from '../base/numbers.ts';
import type { Comparison } from '../compare/compare.ts';
import { errorStatement, readingsTable } from '../compare/wording.ts';
import { PAPER } from '../drawing/palette.ts';
import { describeFailure, findingsOf, type CurveAnalysis } from '../optics/fit.ts';
import { MODEL_TITLES } from '../optics/models.ts';
import { fittedCurve, usableFit } from '../optics/response.ts';
import { fitsTable } from '../optics/wording.ts';
import type { CurveSet, ReadingSet } from '../project/project.ts';
import { columnChart } from '../studies/chart.ts';
import { tableText, withUnit, type StudyTable } from '../studies/columns.ts';
import type { StudyResult } from '../studies/plan.ts';
import { tablesOf } from '../studies/tables.ts';
import { verdictOf } from '../studies/verdict.ts';
import { chartFigure, dotSeries, lineSeries, plot } from './figures.ts';
import { findingsTable, markup, table, type Content } from './markup.ts';

const CURVE_STEPS = 200;

const paragraphs = (texts: string[]): Content => texts.filter(Boolean).map((text) => markup`<p>${text}</p>`);

export function curveSection({ points, unit, model, credit }: CurveSet, analysis: CurveAnalysis): Content {
  const chosen = usableFit(analysis, model);
  const curve = fittedCurve(analysis, chosen);
  const { min, max } = extent(points.map(({ voltage }) => voltage));
  const voltages = tabulate(CURVE_STEPS + 1, (step) => min + ((max - min) * step) / CURVE_STEPS);
  return [
    paragraphs([credit]),
    plot('RMS voltage (V)', withUnit({ heading: 'Light', unit }), [
      lineSeries(
        MODEL_TITLES[chosen.model],
        voltages.map((x) => ({ x, y: curve(x) })),
      ),
      dotSeries(
        'Measured',
        points.map(({ voltage, response }) => ({ x: voltage, y: response })),
      ),
    ]),
    table('Fits', fitsTable(analysis)),
    paragraphs([
      ...messagesOf(findingsOf(analysis, chosen)),
      ...analysis.fits.filter((fit) => !fit.converged).map(describeFailure),
    ]),
  ];
}

export function readingsSection({ credit, setup }: ReadingSet, comparison: Comparison): Content {
  const { rows, findings } = comparison;
  const { min, max } = extent(rows.map(({ theory }) => theory));
  return [
    paragraphs([credit, `${setup.scheme}, ${setup.rows} rows, ${setup.shades} shades. ${errorStatement(comparison)}`]),
    plot('Theory (V RMS)', 'Measured (V RMS)', [
      lineSeries(
        'Equal to theory',
        [min, max].map((x) => ({ x, y: x })),
      ),
      dotSeries(
        'Measured',
        rows.map(({ theory, measured }) => ({ x: theory, y: measured })),
      ),
    ]),
    findingsTable(findings),
    table('Readings', readingsTable(comparison), 0),
  ];
}

function sweepPlots({ columns: [across, ...others] }: StudyTable): Content {
  return others.map((column) => {
    const { min, max } = extent(column.cells.filter((cell) => typeof cell === 'number'));
    const variesBeyondRounding = max - min > 1e-9 * Math.abs(max);
    return variesBeyondRounding && chartFigure(columnChart(across, column, PAPER));
  });
}

export function studySection(result: StudyResult): Content {
  const { statement, findings } = verdictOf(result);
  const tables = tablesOf(result);
  return [
    paragraphs([statement, ...messagesOf(findings)]),
    result.kind === 'sweep' && markup`<div class="panels">${sweepPlots(tables[0])}</div>`,
    tables.map((each) => table(each.title, tableText(each))),
  ];
}
