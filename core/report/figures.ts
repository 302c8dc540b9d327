import type { Span } from '../capture/capture.ts';
import { PAPER } from '../drawing/palette.ts';
import type { Figure, TextWidth } from '../drawing/pen.ts';
import { plotFigure } from '../drawing/plot-figure.ts';
import { xRangeOf, yAxisOf, type Chart, type PlotPoint, type PlotSeries } from '../drawing/plot-model.ts';
import { svgOf } from '../drawing/svg.ts';
import { traceFigure } from '../drawing/traces/figure.ts';
import { drawnLane } from '../drawing/traces/lane.ts';
import type { Run } from '../project/run.ts';
import type { TraceGroup } from './content.ts';
import { markup, Markup } from './markup.ts';

/** A report is made where no font can be measured, and read in whichever the browser has. */
export const roughWidth: TextWidth = (text) => 7 * text.length;

function inline(figure: Figure): Markup {
  return markup`<figure role="img" aria-label="${figure.name}">${new Markup(svgOf(figure, roughWidth))}</figure>`;
}

export function lineSeries(label: string, points: PlotPoint[]): PlotSeries {
  return { label, points, style: 'line', size: 1.5, colour: PAPER.lanes.blue };
}

export function dotSeries(label: string, points: PlotPoint[]): PlotSeries {
  return { label, points, style: 'dots', size: 5, colour: PAPER.lanes.orange };
}

export function chartFigure(chart: Chart): Markup {
  return inline(plotFigure({ ...chart, y: yAxisOf(chart) }, roughWidth));
}

export function plot(xLabel: string, yLabel: string, series: PlotSeries[]): Markup {
  return chartFigure({
    label: `${yLabel} against ${xLabel}`,
    series,
    x: { label: xLabel, range: xRangeOf(series) },
    yLabel,
  });
}

export function traces({ capture }: Run, { title, lanes, total, span, transfers }: TraceGroup): Markup {
  const { tickSeconds, channels } = capture;
  const inSeconds = ({ start, end }: Span): Span => ({ start: start * tickSeconds, end: end * tickSeconds });
  const rows = lanes.map(({ channel, colour }) => ({
    ...drawnLane(channels[channel].name, channels[channel]),
    colour,
  }));
  const ours = new Map(
    lanes.map(({ envelope }, index) => {
      const { name, signal } = rows[index];
      return [name, { envelope, signal, tickSeconds, offset: 0, end: span.end }];
    }),
  );
  const scene = {
    name: title,
    seconds: inSeconds(span),
    rows,
    layers: { ours, theirs: new Map() },
    transfers,
    tickSeconds,
  };
  return markup`<h3>${title}${lanes.length < total && ` (${lanes.length} of ${total})`}</h3>${inline(traceFigure(scene, roughWidth))}`;
}
