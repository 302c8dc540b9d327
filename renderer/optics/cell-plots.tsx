import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatFixed, formatSignificant, formatVolts } from '../../core/base/units.ts';
import { xRangeOf, type PlotSeries } from '../../core/drawing/plot-model.ts';
import { capacitancePoints, type CellFit } from '../../core/optics/cell/cell-model.ts';
import { anglesOf } from '../../core/optics/cell/director.ts';
import { profileAt } from '../../core/optics/cell/sweep.ts';
import { shapePreservingSpline } from '../../core/optics/curve.ts';
import { MODEL_TITLES } from '../../core/optics/models.ts';
import type { CurveSet } from '../../core/project/project.ts';
import { withUnit } from '../../core/studies/columns.ts';
import { pixelVoltages } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { sampled, VOLTAGE_LABEL } from './series.ts';

/** At the chosen pixel's voltage, or at V50 where there is no glass. */
export function DirectorPlot({ cell: { constants }, v50 }: { cell: CellFit; v50: number }): JSX.Element {
  const pixel = pixelVoltages.value?.vrms;
  const volts = pixel ?? v50;
  const profile = useMemo(() => anglesOf(profileAt(constants, volts)), [constants, volts]);
  const series = (['tilt', 'twist'] as const).map((angle, index): PlotSeries => ({
    label: `${['Tilt', 'Twist'][index]} at ${formatVolts(volts)}`,
    colour: palette.value.series[index],
    style: angle === 'tilt' ? 'line' : 'dashed',
    size: 2,
    points: profile.map((node) => ({
      x: node.depth,
      y: node[angle],
      note: `Depth ${formatFixed(node.depth, 2)}\n${angle} ${formatFixed(node[angle], 1)}°`,
    })),
  }));
  return (
    <>
      <Charts
        x={{ label: 'Depth (share of the cell gap)', range: [0, 1] }}
        charts={[
          { label: 'Director through the cell', series, yLabel: 'Angle (°)', reaches: [0, 90, constants.twist] },
        ]}
      />
      <p class="note plot-caption">
        At {pixel === undefined ? 'V50' : "the chosen pixel's voltage"}, the middle of the layer tilts by{' '}
        {formatFixed(profile[profile.length >> 1].tilt, 1)}°.
      </p>
    </>
  );
}

export function CapacitancePlot({ set, cell }: { set: CurveSet; cell: CellFit | undefined }): JSX.Element {
  const unit = set.capacitanceUnit ?? '';
  const points = capacitancePoints(set.points).map(({ voltage, response }) => ({
    x: voltage,
    y: response,
    note: `${set.name}\n${formatSignificant(response, 6)} ${unit} at ${formatVolts(voltage)}`,
  }));
  const series: PlotSeries[] = [{ label: set.name, colour: palette.value.text, style: 'dots', size: 5, points }];
  const range = xRangeOf(series);
  if (cell?.capacitance) {
    const fitted = sampled(shapePreservingSpline(cell.capacitance.curve), range, 1);
    series.unshift({
      label: MODEL_TITLES[set.model],
      colour: palette.value.lanes.violet,
      style: 'line',
      size: 2,
      points: fitted,
    });
  }
  const yLabel = withUnit({ heading: 'Capacitance', unit });
  return <Charts x={{ label: VOLTAGE_LABEL, range }} charts={[{ label: 'Capacitance', series, yLabel }]} />;
}
