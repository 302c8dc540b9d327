import { useComputed, useSignal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import { laneName, type Lane } from '../../core/capture/capture.ts';
import { tabulate } from '../../core/numbers.ts';
import { formatFixed, formatSignificant } from '../../core/units.ts';
import { run as currentRun } from '../state/results.ts';
import { choosePixel, pixelLanes, voltsAtCursor } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { useSize } from '../ui/use-size.ts';
import { drawLevelLine, drawTimeGrid, drawTrace } from './draw.ts';
import { reachOf, roleOf, useLaneTraces, type LaneTrace } from './lane-data.ts';
import { visible } from './navigation.ts';

const LANE_HEIGHT = 26;

interface LanesProps {
  run: Run;
  width: ReadonlySignal<number>;
}

interface Row {
  lane: Lane;
  height: number;
  /** The share of the reach at which grid lines are drawn and labelled. */
  levels: number[];
}

interface StackProps extends LanesProps {
  label: string;
  rows: Row[];
  traces: Map<string, LaneTrace>;
}

const halfHeightOf = ({ height, levels }: Row): number => height / 2 - (levels.length > 0 ? 7 : 2);

function LaneLabel({ run, row }: { run: Run; row: Row }): JSX.Element {
  const { lane, height, levels } = row;
  const role = roleOf(run, lane);
  const volts = voltsAtCursor(0, lane);
  const isPinned = levels.length > 0;
  const content = (
    <>
      <span class="name">{laneName(run.capture, lane)}</span>
      {volts !== undefined && <span class="value">{formatFixed(volts, 3)} V</span>}
    </>
  );
  if (isPinned) {
    return (
      <div class={`lane-label pinned ${role}`} style={{ height: `${height}px` }}>
        {content}
        {levels.map((level) => (
          <span key={level} class="level" style={{ top: `${height / 2 - level * halfHeightOf(row)}px` }}>
            {formatSignificant(level * reachOf(run, role))} V
          </span>
        ))}
      </div>
    );
  }
  const { com = [], seg = [] } = run.capture.glass ?? {};
  return (
    <button
      type="button"
      class={`lane-label ${role}`}
      style={{ height: `${height}px` }}
      title={`Lane height: ±${formatSignificant(reachOf(run, role))} V. Click to choose this ${role === 'com' ? 'row' : 'column'}.`}
      aria-pressed={pixelLanes.value.slice(1).some(({ channel }) => channel === lane.channel)}
      onClick={() =>
        choosePixel(role === 'com' ? { row: com.indexOf(lane.channel) } : { col: seg.indexOf(lane.channel) })
      }
    >
      {content}
    </button>
  );
}

function LaneStack({ run, width, label, rows, traces }: StackProps): JSX.Element {
  const scale = { seconds: visible.value, width: width.value };
  const colours = palette.value;
  const total = rows.reduce((height, row) => height + row.height, 0);
  const draw = (context: CanvasRenderingContext2D): void => {
    drawTimeGrid(context, scale, total, colours);
    let top = 0;
    for (const row of rows) {
      const role = roleOf(run, row.lane);
      const box = { middle: top + row.height / 2, halfHeight: halfHeightOf(row), reach: reachOf(run, role) };
      for (const level of row.levels)
        drawLevelLine(context, box.middle - level * box.halfHeight, scale.width, colours.grid);
      const trace = traces.get(laneName(run.capture, row.lane));
      if (trace) drawTrace(context, trace, scale, box, colours[role]);
      top += row.height;
      drawLevelLine(context, top - 1, scale.width, row.levels.length > 0 ? colours.border : colours.grid);
    }
  };
  return (
    <div class="trace-row">
      <div class="gutter">
        {rows.map((row) => (
          <LaneLabel key={laneName(run.capture, row.lane)} run={run} row={row} />
        ))}
      </div>
      <Canvas label={label} width={scale.width} height={total} draw={draw} />
    </div>
  );
}

/** The chosen pixel's three lanes, which stay in sight above the rest. */
export function PixelLanes({ run, width, height }: LanesProps & { height: number }): JSX.Element {
  const traces = useLaneTraces(() => ({ lanes: pixelLanes.value, seconds: visible.value, width: width.value }));
  const quarter = Math.round(height / 4);
  const rows = pixelLanes.value.map((lane, index) =>
    index === 0
      ? { lane, height: 2 * quarter, levels: [1, 0.5, 0, -0.5, -1] }
      : { lane, height: quarter, levels: [1, 0, -1] },
  );
  return <LaneStack run={run} width={width} label="Waveforms of the chosen pixel" rows={rows} traces={traces} />;
}

/** Every channel. Only those in sight are fetched and drawn. */
export function ChannelLanes({ run, width }: LanesProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const first = useSignal(0);
  const count = useSignal(0);
  useEffect(() => {
    count.value = Math.ceil(height / LANE_HEIGHT) + 8;
  }, [count, height]);
  const lanes = useComputed(() => {
    const left = (currentRun.value?.capture.channels.length ?? 0) - first.value;
    return tabulate(Math.max(0, Math.min(count.value, left)), (index) => ({ channel: first.value + index }));
  });
  const traces = useLaneTraces(() => ({ lanes: lanes.value, seconds: visible.value, width: width.value }));
  const total = run.capture.channels.length;
  const rows = lanes.value
    .filter(({ channel }) => channel < total)
    .map((lane) => ({ lane, height: LANE_HEIGHT, levels: [] }));
  return (
    <div
      ref={scroller}
      class="channel-lanes"
      onScroll={(event) => (first.value = Math.max(0, Math.floor(event.currentTarget.scrollTop / LANE_HEIGHT) - 4))}
    >
      <div
        style={{ height: `${total * LANE_HEIGHT}px`, paddingTop: `${Math.min(first.value, total) * LANE_HEIGHT}px` }}
      >
        <LaneStack run={run} width={width} label="Row and column waveforms" rows={rows} traces={traces} />
      </div>
    </div>
  );
}
