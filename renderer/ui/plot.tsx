import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { onPaper } from '../../core/drawing/palette.ts';
import type { Figure } from '../../core/drawing/pen.ts';
import { plotFigure } from '../../core/drawing/plot-figure.ts';
import type { PlotPoint, PlotSeries } from '../../core/drawing/plot-model.ts';
import { palette } from '../state/theme.ts';
import { textWidth } from './canvas-pen.ts';
import { FigureButtons } from './figure-buttons.tsx';
import { aligned, plotOptions, type PlotSpec } from './plot-options.ts';
import { useSize } from './use-size.ts';

const REACH_PX = 14;

interface Hover {
  point: PlotPoint;
  left: number;
  top: number;
}

function nearestPoint(plot: uPlot, series: PlotSeries[], { clientX, clientY }: MouseEvent): Hover | undefined {
  const area = plot.over.getBoundingClientRect();
  let nearest: Hover | undefined;
  let reach = REACH_PX;
  for (const point of series.flatMap(({ points }) => points).filter(({ note }) => note)) {
    const [x, y] = [plot.valToPos(point.x, 'x'), plot.valToPos(point.y, 'y')];
    const distance = Math.hypot(area.left + x - clientX, area.top + y - clientY);
    if (distance > reach) continue;
    reach = distance;
    nearest = { point, left: x + plot.over.offsetLeft, top: y + plot.over.offsetTop };
  }
  return nearest;
}

function figureOf(spec: PlotSpec & { label: string }): Figure {
  const series = spec.series.map((each) => ({ ...each, colour: onPaper(each.colour, palette.peek()) }));
  return plotFigure({ ...spec, series }, textWidth);
}

export function Plot(spec: PlotSpec & { label: string; share: number }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const latest = useRef(spec);
  latest.current = spec;
  const size = useSize(frame);
  const [hover, setHover] = useState<Hover | undefined>(undefined);
  const colours = palette.value;
  const structure = JSON.stringify([
    [spec.x, spec.y].map(({ label, isWhole, isLog, names }) => [label, isWhole, isLog, names]),
    spec.series.map(({ colour, style, size: weight }) => [colour, style, weight]),
  ]);

  useLayoutEffect(() => {
    if (!host.current || size.width === 0) return undefined;
    const options = { ...plotOptions(() => latest.current, colours), ...size };
    const created = new uPlot(options, aligned(latest.current.series), host.current);
    plot.current = created;
    return () => {
      plot.current = undefined;
      created.destroy();
    };
  }, [structure, colours, size]);
  useLayoutEffect(() => plot.current?.setData(aligned(spec.series)), [spec.series, spec.x, spec.y]);

  return (
    <div
      ref={frame}
      class="plot"
      style={{ flexGrow: spec.share }}
      onMouseMove={(event) => setHover(plot.current && nearestPoint(plot.current, spec.series, event))}
      onMouseLeave={() => setHover(undefined)}
      onClick={() => hover?.point.onChoose?.()}
      onDblClick={() => spec.onZoom(null)}
    >
      <div ref={host} class="plot-host" role="img" aria-label={spec.label} />
      <FigureButtons what={`the plot of ${spec.y.label}`} figure={() => figureOf(spec)} />
      {hover && (
        <div
          class={`plot-note ${hover.left > size.width / 2 ? 'leftwards' : ''}`}
          style={{ left: `${hover.left}px`, top: `${hover.top}px` }}
        >
          {hover.point.note}
        </div>
      )}
    </div>
  );
}

export type LegendEntry = Pick<PlotSeries, 'label' | 'colour' | 'style'>;

export function Legend({ series }: { series: LegendEntry[] }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {series
        .filter(({ label }) => label)
        .map(({ label, colour, style }, index) => (
          <li key={index}>
            <i class={`key ${style}`} style={{ color: colour }} />
            {label}
          </li>
        ))}
    </ul>
  );
}
