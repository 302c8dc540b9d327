import { extent } from '../base/numbers.ts';
import { cssColour, rampColour, SEQUENTIAL } from '../panel/colours.ts';
import type { Palette } from './palette.ts';

export interface PlotPoint {
  x: number;
  y: number;
  /** Shown when the pointer is near. */
  note?: string;
  /** Written beside the point. */
  tag?: string;
  onChoose?: () => void;
}

export interface PlotSeries {
  /** Series with a label appear in the legend. */
  label?: string;
  colour: string;
  style: 'line' | 'dashed' | 'dots' | 'rings' | 'area' | 'bars';
  /** A line's or a bar's width, or a marker's diameter. */
  size: number;
  points: PlotPoint[];
}

export type Range = [min: number, max: number];

export interface Axis {
  label: string;
  range: Range;
  isWhole?: boolean;
  isLog?: boolean;
  /** Shown in place of 0, 1, 2, … */
  names?: string[];
}

/** An upright line with a caption. */
export interface PlotMark {
  x: number;
  caption: string;
}

export interface PlotContent {
  series: PlotSeries[];
  x: Axis;
  y: Axis;
  marks?: PlotMark[];
}

/** For series that have an order. Leaves out the end of the ramp that would vanish against the background. */
export function orderedColour(index: number, count: number, { theme }: Palette): string {
  const [from, to] = theme === 'dark' ? [0.35, 1] : [0, 0.8];
  return cssColour(rampColour(SEQUENTIAL, from + ((to - from) * index) / Math.max(1, count - 1)));
}

const FLAT = 1e-4;

export function padded(values: number[], share = 0.06): Range {
  const { min, max } = extent(values);
  if (values.length === 0) return [0, 1];
  // Values that hardly differ must not be stretched into a pattern.
  const isFlat = max - min <= FLAT * Math.abs(max);
  const margin = isFlat ? Math.abs(max) * 0.05 || 1 : (max - min) * share;
  return [min - margin, max + margin];
}

/** The span of the series' points along x, with a little to spare. */
export function xRangeOf(series: PlotSeries[]): Range {
  return padded(
    series.flatMap(({ points }) => points.map(({ x }) => x)),
    0.03,
  );
}

/** A plot whose y axis fits the points in view. */
export interface Chart {
  label: string;
  series: PlotSeries[];
  x: Axis;
  yLabel: string;
  /** Values that the y axis reaches, whatever the points. */
  reaches?: number[];
  startsAtZero?: boolean;
  marks?: PlotMark[];
}

export function yAxisOf({ series, x: { range }, yLabel, reaches = [], startsAtZero }: Chart): Axis {
  const inView = series.flatMap(({ points }) => points.filter(({ x }) => x >= range[0] && x <= range[1]));
  const ys = [...reaches, ...inView.map(({ y }) => y)];
  return { label: yLabel, range: startsAtZero ? [0, padded([0, ...ys])[1]] : padded(ys, 0.08) };
}
