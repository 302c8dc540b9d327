import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { extent } from '../../core/base/numbers.ts';
import type { PlotPoint, PlotSeries, Range } from '../../core/drawing/plot-model.ts';
import type { GlassResponse } from '../../core/optics/response.ts';
import type { PixelWaveform } from '../../core/physics/pixel-waveform.ts';
import { transmissionOver, type SlicedCycle } from '../../core/physics/sliced-cycle.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { glassResponse, run } from '../state/results.ts';
import { pixel } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { Charts, type StackedChart } from '../ui/charts.tsx';
import { Segmented } from '../ui/controls.tsx';
import { Legend } from '../ui/plot.tsx';

const WINDOWS = [
  ['pulse', 'Highest pulse'],
  ['cycle', 'Whole cycle'],
] as const;
type Window = (typeof WINDOWS)[number][0];

function usePixelWaveform(): PixelWaveform | undefined {
  return useFollow(
    () => {
      if (!run.value?.glass) return undefined;
      const { captureId, glass, real } = run.value;
      return { captureId, span: glass.span, network: real?.rc?.network, pixel: pixel.value };
    },
    (query) => engine.tracePixel(query),
  )?.value;
}

/** In milliseconds: the pixel's highest pulse with its neighbours, or all of the cycle. */
function rangeOf({ times, ideal }: PixelWaveform, window: Window): Range {
  const end = times[times.length - 1];
  if (window === 'cycle') return [0, 1000 * end];
  const sizes = ideal.map(Math.abs);
  const first = sizes.indexOf(extent(sizes).max);
  const after = ideal.findIndex((volts, index) => index > first && volts !== ideal[first]);
  const [from, to] = [times[first], after < 0 ? end : times[after]];
  const margin = Math.max(2 * (to - from), end / 200);
  return [1000 * Math.max(0, from - margin), 1000 * Math.min(end, to + margin)];
}

function pointsOf(times: Float64Array, values: Float64Array): PlotPoint[] {
  return Array.from(times, (time, index) => ({ x: 1000 * time, y: values[index] }));
}

/** The light's first and last slices are repeated beyond the cycle's ends, so that its line reaches them. */
function lightPoints(cycle: SlicedCycle, index: number, response: GlassResponse): PlotPoint[] {
  const light = [...transmissionOver(cycle, index, response)];
  return [light[light.length - 1], ...light, light[0]].map((share, slice) => ({
    x: (1000 * cycle.seconds * (slice - 0.5)) / cycle.slices,
    y: 100 * share,
  }));
}

/** The chosen pixel's lanes over one cycle: its voltage and, where the response is simulated, its transmission. */
export function PixelPlots({ cycle, playhead }: { cycle?: SlicedCycle; playhead?: number }): JSX.Element | null {
  const waveform = usePixelWaveform();
  const [window, setWindow] = useState<Window>(cycle ? 'cycle' : 'pulse');
  const colours = palette.value;
  const { row, col } = pixel.value;
  const index = row * (run.value?.panel.cols ?? 0) + col;
  const hasResistance = run.value?.real?.rc !== undefined;
  const response = glassResponse.value;
  const volts = useMemo((): PlotSeries[] => {
    if (!waveform) return [];
    const line = { style: 'line', points: pointsOf(waveform.times, waveform.volts) } as const;
    if (!hasResistance) return [{ ...line, label: 'Voltage', colour: colours.pixel, size: 1 }];
    return [
      { ...line, label: 'Ideal', colour: colours.muted, size: 1, points: pointsOf(waveform.times, waveform.ideal) },
      { ...line, label: 'True voltage', colour: colours.pixel, size: 1.5 },
    ];
  }, [waveform, hasResistance, colours]);
  const light = useMemo(() => cycle && lightPoints(cycle, index, response), [cycle, index, response]);
  if (!waveform) return null;
  const charts: StackedChart[] = [{ label: "The pixel's voltage", share: 2, series: volts, yLabel: 'Voltage (V)' }];
  if (light) {
    charts.push({
      label: "The pixel's transmission",
      share: 3,
      series: [{ label: 'Transmission', colour: colours.accent, style: 'line', size: 1.5, points: light }],
      marks: playhead === undefined ? [] : [{ x: 1000 * playhead, caption: '' }],
      yLabel: 'Transmission (%)',
      reaches: light.map(({ y }) => y),
    });
  }
  return (
    <>
      <div class="physics-plot-head">
        <h2>
          Row {row}, column {col}
        </h2>
        <Legend series={charts.flatMap(({ series }) => series)} />
        <Segmented label="Time shown" choices={WINDOWS} value={window} onChange={setWindow} />
      </div>
      <Charts
        x={{ label: 'Time in the cycle (ms)', range: rangeOf(waveform, window) }}
        zoomKey={window}
        charts={charts}
        legend={[]}
      />
    </>
  );
}
