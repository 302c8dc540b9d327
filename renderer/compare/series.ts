import type { LineFit } from '../../core/base/line-fit.ts';
import { extent, tabulate } from '../../core/base/numbers.ts';
import { formatPercent, formatSignificant, formatVolts } from '../../core/base/units.ts';
import type { ComparedReading, Comparison } from '../../core/compare/compare.ts';
import type { Palette } from '../../core/drawing/palette.ts';
import { orderedColour, type PlotPoint, type PlotSeries } from '../../core/drawing/plot-model.ts';
import { chooseShade } from '../state/selection.ts';
import type { LegendEntry } from '../ui/plot.tsx';

/** What runs along the x axis. */
export type Abscissa = 'supply' | 'shade' | 'theory';

const MAX_GROUPS = 16;

export interface CompareScene {
  comparison: Comparison;
  abscissa: Abscissa;
  /** Shows this shade alone. */
  onlyShade: number | undefined;
  palette: Palette;
}

export interface CompareSeries {
  volts: PlotSeries[];
  errors: PlotSeries[];
  /** What the colours mean, then what the markers mean. */
  legend: LegendEntry[];
}

interface Group {
  label: string;
  colour: string;
  rows: ComparedReading[];
}

function groupsOf({ comparison, abscissa, onlyShade, palette }: CompareScene): Group[] {
  const key = abscissa === 'shade' ? 'supply' : 'shade';
  const groups = [...Map.groupBy(comparison.rows, (row) => row[key])].toSorted(([a], [b]) => a - b);
  const shown = (rows: ComparedReading[]): ComparedReading[] =>
    rows.filter(({ shade }) => shade === (onlyShade ?? shade));
  if (groups.length > MAX_GROUPS) return [{ label: '', colour: palette.accent, rows: shown(comparison.rows) }];
  return groups
    .map(([value, rows], index) => ({
      label: key === 'supply' ? `${formatSignificant(value)} V` : `${index === 0 || onlyShade ? 'Shade ' : ''}${value}`,
      colour: orderedColour(index, groups.length, palette),
      rows: shown(rows),
    }))
    .filter(({ rows }) => rows.length > 0);
}

function noteOf({ shade, supply, theory, simulated, measured, error }: ComparedReading): string {
  const metrics = Object.entries({ Theory: theory, Simulated: simulated, Measured: measured }).map(
    ([name, volts]) => `${name} ${formatVolts(volts)}`,
  );
  return [
    `Shade ${shade} at ${formatSignificant(supply, 6)} V`,
    ...metrics,
    ...(error === null ? [] : [`Error ${formatPercent(error)}`]),
  ].join('\n');
}

function fitLine({ gain, offset }: LineFit, rows: ComparedReading[]): PlotPoint[] {
  const { min, max } = extent(rows.map(({ theory }) => theory).filter((theory) => theory > 0));
  return tabulate(61, (index) => min + ((max - min) * index) / 60).map((x) => ({ x, y: gain * x + offset }));
}

export function compareSeries(scene: CompareScene): CompareSeries {
  const { comparison, abscissa, palette } = scene;
  const groups = groupsOf(scene);
  const rows = groups.flatMap((group) => group.rows);
  const at = (
    group: ComparedReading[],
    y: (row: ComparedReading) => number | null | undefined,
    describe?: (row: ComparedReading) => string,
  ): PlotPoint[] =>
    group.flatMap((row) => {
      const value = y(row) ?? undefined;
      return value === undefined
        ? []
        : { x: row[abscissa], y: value, note: describe?.(row), onChoose: () => chooseShade(row.shade) };
    });
  const isUngrouped = groups.some(({ label }) => !label);
  const volts = groups.flatMap(({ colour, rows: group }): PlotSeries[] => [
    {
      colour,
      style: 'line',
      size: 1,
      points: isUngrouped && abscissa !== 'theory' ? [] : at(group, (row) => row.theory),
    },
    { colour, style: 'rings', size: 6, points: at(group, (row) => row.simulated, noteOf) },
    { colour, style: 'dots', size: 6, points: at(group, (row) => row.measured, noteOf) },
  ]);
  const errors = groups.map(({ colour, rows: group }): PlotSeries => ({
    colour,
    style: 'dots',
    size: 5,
    points: at(group, (row) => row.error && row.error * 100, noteOf),
  }));
  const misprints: PlotSeries = {
    label: 'Misprint',
    colour: palette.danger,
    style: 'rings',
    size: 13,
    points: at(
      rows.filter((row) => row.misprint),
      (row) => row.printed,
      (row) => `Printed as ${formatVolts(row.printed ?? 0)}\n${noteOf(row)}`,
    ),
  };
  const fits = abscissa === 'theory' ? fitSeries(comparison, palette) : [];
  const asErrors = fits.map((fit) => ({ ...fit, points: fit.points.map(({ x, y }) => ({ x, y: 100 * (y / x - 1) })) }));
  return {
    volts: [...volts, ...fits, misprints],
    errors: [...errors, ...asErrors],
    legend: [
      { label: 'Measured', colour: palette.muted, style: 'dots' },
      { label: 'Simulated', colour: palette.muted, style: 'rings' },
      { label: 'Theory', colour: palette.muted, style: 'line' },
      ...fits,
      ...(misprints.points.length > 0 ? [misprints] : []),
      ...groups.map(({ label, colour }) => ({ label, colour, style: 'dots' as const })),
    ],
  };
}

function fitSeries({ gainFit, offsetFit, rows }: Comparison, palette: Palette): PlotSeries[] {
  const gain: PlotSeries = {
    label: 'Gain',
    colour: palette.muted,
    style: 'dashed',
    size: 1.5,
    points: fitLine(gainFit, rows),
  };
  return offsetFit
    ? [
        gain,
        { label: 'Gain and offset', colour: palette.pixel, style: 'line', size: 1.5, points: fitLine(offsetFit, rows) },
      ]
    : [gain];
}
