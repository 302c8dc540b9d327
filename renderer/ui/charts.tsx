import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { yAxisOf, type Axis, type Chart, type Range } from '../../core/drawing/plot-model.ts';
import { Legend, Plot, type LegendEntry } from './plot.tsx';

/** `share` is of the height. */
export type StackedChart = Omit<Chart, 'x'> & { share?: number };

interface ChartsProps {
  /** Before any zoom. */
  x: Axis;
  /** From the top. A function is given the range in view. */
  charts: StackedChart[] | ((range: Range) => StackedChart[]);
  /** Left out, it lists every series that has a label. */
  legend?: LegendEntry[];
  /** A zoom is dropped when this changes. */
  zoomKey?: string;
}

/** Plots that share an x axis and its zoom, under their legend. */
export function Charts({ x, charts, legend, zoomKey = x.label }: ChartsProps): JSX.Element {
  const [zoom, setZoom] = useState<{ key: string; range: Range | null }>({ key: zoomKey, range: null });
  if (zoom.key !== zoomKey) setZoom({ key: zoomKey, range: null });
  const shown = { ...x, range: zoom.range ?? x.range };
  const stack = typeof charts === 'function' ? charts(shown.range) : charts;
  return (
    <>
      <Legend series={legend ?? stack.flatMap(({ series }) => series)} />
      {stack.map(({ share = 1, ...chart }, index) => (
        <Plot
          {...chart}
          key={chart.label}
          share={share}
          sharesX={index < stack.length - 1}
          x={shown}
          y={yAxisOf({ ...chart, x: shown })}
          onZoom={(range) => setZoom({ key: zoomKey, range: x.names ? null : range })}
        />
      ))}
    </>
  );
}
