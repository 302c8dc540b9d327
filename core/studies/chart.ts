import { extent } from '../base/numbers.ts';
import { formatSI } from '../base/units.ts';
import type { Palette } from '../drawing/palette.ts';
import { padded, type Axis, type Chart, type PlotPoint, type PlotSeries } from '../drawing/plot-model.ts';
import { cellText, headingOf, withUnit, type Column } from './columns.ts';

/** Picks the SI prefix that suits the largest cell, so that an axis reads 300 µW and not 0.0003 W. */
function scaled({ heading, unit, isPrefixed, cells }: Column): { label: string; factor: number } {
  const largest = extent(cells.filter((cell) => typeof cell === 'number')).max;
  if (!isPrefixed || !(largest > 0)) return { label: withUnit({ heading, unit }), factor: 1 };
  const [digits, prefixedUnit] = formatSI(largest, unit, 15).split(' ');
  return { label: withUnit({ heading, unit: prefixedUnit }), factor: Number(digits) / largest };
}

/** One column of a table against its first: bars where that holds names, and a curve where it holds numbers. */
export function columnChart(across: Column, up: Column, palette: Palette, theory?: Column, isLog = false): Chart {
  const isNamed = across.cells.some((cell) => typeof cell === 'string');
  const { label, factor } = scaled(up);
  const along = scaled(across);
  const pointsOf = (column: Column): PlotPoint[] =>
    column.cells.flatMap((cell, row) => {
      if (typeof cell !== 'number') return [];
      const note = [across, column].map((each) => `${headingOf(each)}: ${cellText(each.cells[row], each)}`);
      return { x: isNamed ? row : Number(across.cells[row]) * along.factor, y: cell * factor, note: note.join('\n') };
    });
  const points = pointsOf(up);
  const chart = { label: `${up.heading} against ${across.heading.toLowerCase()}`, yLabel: label };
  if (isNamed) {
    const names = across.cells.map(String);
    return {
      ...chart,
      series: [{ colour: palette.accent, style: 'bars', size: 36, points }],
      x: { label: across.heading, range: [-0.5, names.length - 0.5], names },
      startsAtZero: true,
    };
  }
  const xs = across.cells.map((cell) => Number(cell) * along.factor);
  const { min, max } = extent(xs);
  const range: Axis['range'] = isLog && min > 0 ? [min / 1.1, max * 1.1] : padded(xs, 0.02);
  return {
    ...chart,
    series: [
      { label: theory && 'Theory', colour: palette.muted, style: 'line', size: 1, points: pointsOf(theory ?? up) },
      { label: theory && 'Simulated', colour: palette.accent, style: 'dots', size: xs.length > 150 ? 3 : 5, points },
    ],
    x: { label: along.label, range, isWhole: xs.every(Number.isInteger), isLog: isLog && min > 0 },
  };
}

/** One column against another, with a line for each name in `groups`. */
export function groupedChart(groups: Column, across: Column, up: Column, palette: Palette): Chart {
  const { series, ...chart } = columnChart(across, up, palette, undefined, true);
  const names = groups.cells.filter((_, row) => typeof up.cells[row] === 'number');
  const lines = [...Map.groupBy(series[0].points, (_, index) => String(names[index]))];
  return {
    ...chart,
    startsAtZero: true,
    series: lines.flatMap(([label, unnamed], index): PlotSeries[] => {
      const colour = palette.series[index % palette.series.length];
      const isFirstRound = index < palette.series.length;
      const points = unnamed.map((point) => ({ ...point, note: `${label}\n${point.note}` }));
      return [
        { label, colour, style: isFirstRound ? 'line' : 'dashed', size: 1.5, points },
        { colour, style: isFirstRound ? 'dots' : 'rings', size: 6, points },
      ];
    }),
  };
}
