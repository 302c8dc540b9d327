import { useComputed, useSignal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import { laneName, type Lane } from '../../core/capture/capture.ts';
import { levelOf } from '../../core/capture/labels.ts';
import { valueAt } from '../../core/capture/measure.ts';
import { floorIndex, tabulate } from '../../core/numbers.ts';
import { formatSignificant } from '../../core/units.ts';
import { run as currentRun } from '../state/results.ts';
import { choosePixel, chosenLanes, cursorTicks, pixelLanes, voltsAtCursor } from '../state/selection.ts';
import { changeView } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { useSize } from '../ui/use-size.ts';
import { drawLane } from './draw-digital.ts';
import { drawLevelLine, drawTimeGrid, type LaneBox } from './draw.ts';
import { roleOf, scaleOf, useLaneTraces, valueText, type LaneTrace } from './lane-data.ts';
import { visible } from './navigation.ts';

const LANE_HEIGHT = 26;
const SPARE_LANES = 4;
const MOST_TALL_LANES = 8;

interface LanesProps {
  run: Run;
  width: ReadonlySignal<number>;
}

interface Row {
  lane: Lane;
  height: number;
  /** How many equal parts grid lines divide it into; 0 for a lane too low for an axis. */
  divisions: number;
}

interface StackProps extends LanesProps {
  label: string;
  rows: Row[];
  traces: Map<string, LaneTrace>;
}

function boxOf(run: Run, { lane, height, divisions }: Row, top: number): LaneBox {
  const margin = divisions > 0 ? 7 : run.capture.channels[lane.channel].kind === 'analog' ? 2 : 5;
  return { top: top + margin, bottom: top + height - margin - 1, ...scaleOf(run, lane) };
}

function levelsOf({ top, bottom, low, high }: LaneBox, divisions: number): { y: number; value: number }[] {
  return tabulate(divisions && divisions + 1, (step) => ({
    y: top + ((bottom - top) * step) / divisions,
    value: high - ((high - low) * step) / divisions,
  }));
}

function readingAtCursor(run: Run, lane: Lane, trace: LaneTrace | undefined): string | undefined {
  const info = run.capture.channels[lane.channel];
  const value = voltsAtCursor(0, lane);
  const [tick] = cursorTicks.value;
  if (value === undefined || tick === null) return undefined;
  // Labels come only with what is drawn.
  const isLabel = value < 0 && (info.kind === 'bus' || info.kind === 'text');
  if (!isLabel) return valueText(info, value);
  return trace && tick >= trace.envelope.times[0] && tick <= trace.end
    ? valueText(info, levelOf(trace.envelope, valueAt(trace.envelope, tick)))
    : '…';
}

function LaneLabel({ run, row, trace }: { run: Run; row: Row; trace: LaneTrace | undefined }): JSX.Element {
  const { lane, height, divisions } = row;
  const role = roleOf(run, lane);
  const name = laneName(run.capture, lane);
  const box = boxOf(run, row, 0);
  const { kind, unit = 'V' } = run.capture.channels[lane.channel];
  const content = (
    <>
      <span class="name">
        <bdi>{name}</bdi>
      </span>
      <span class="value clipped">{readingAtCursor(run, lane, trace)}</span>
    </>
  );
  if (divisions > 0) {
    return (
      <button
        type="button"
        class={`lane-label pinned ${role}`}
        title={name}
        style={{ height: `${height}px` }}
        onClick={() => changeView({ lane: run.glass ? null : name })}
      >
        {content}
        {levelsOf(box, divisions).map(({ y, value }) => (
          <span key={y} class="level" style={{ top: `${y}px` }}>
            {formatSignificant(value)} {unit}
          </span>
        ))}
      </button>
    );
  }
  const { com = [], seg = [] } = run.capture.glass ?? {};
  const choose = (): void => {
    if (role === 'other' || !run.glass) changeView({ lane: name });
    else choosePixel(role === 'com' ? { row: com.indexOf(lane.channel) } : { col: seg.indexOf(lane.channel) });
  };
  return (
    <button
      type="button"
      class={`lane-label ${role}`}
      style={{ height: `${height}px` }}
      title={
        kind === 'analog'
          ? `${name}, drawn from ${formatSignificant(box.low)} to ${formatSignificant(box.high)} ${unit}`
          : name
      }
      aria-pressed={[...pixelLanes.value, ...chosenLanes.value].some(
        ({ channel, minus }) => channel === lane.channel && minus === undefined,
      )}
      onClick={choose}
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
      const box = boxOf(run, row, top);
      for (const { y } of levelsOf(box, row.divisions)) drawLevelLine(context, y, scale.width, colours.grid);
      const trace = traces.get(laneName(run.capture, row.lane));
      if (trace)
        drawLane(context, run.capture.channels[row.lane.channel], trace, scale, box, colours[roleOf(run, row.lane)]);
      top += row.height;
      drawLevelLine(context, top - 1, scale.width, row.divisions > 0 ? colours.border : colours.grid);
    }
  };
  return (
    <div class="trace-row">
      <div class="gutter">
        {rows.map((row) => (
          <LaneLabel
            key={`${row.lane.channel} ${row.lane.minus}`}
            run={run}
            row={row}
            trace={traces.get(laneName(run.capture, row.lane))}
          />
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
  const rows = pixelLanes.value.map((lane, index) => ({
    lane,
    height: index === 0 ? 2 * quarter : quarter,
    divisions: index === 0 ? 4 : 2,
  }));
  return <LaneStack run={run} width={width} label="Waveforms of the chosen pixel" rows={rows} traces={traces} />;
}

/** Every channel. Only those in sight are fetched and drawn. */
export function ChannelLanes({ run, width }: LanesProps): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const inSight = useSignal({ top: 0, height: 0 });
  useEffect(() => {
    inSight.value = { ...inSight.value, height };
  }, [inSight, height]);
  const layout = useComputed(() => stack(currentRun.value));
  const first = useComputed(() => Math.max(0, floorIndex(layout.value.tops, inSight.value.top) - SPARE_LANES));
  const last = useComputed(() => floorIndex(layout.value.tops, inSight.value.top + inSight.value.height) + SPARE_LANES);
  const rows = useComputed(() => layout.value.rows.slice(first.value, last.value + 1));
  const traces = useLaneTraces(() => ({
    lanes: rows.value.map(({ lane }) => lane),
    seconds: visible.value,
    width: width.value,
  }));
  const { tops } = layout.value;
  return (
    <div
      ref={scroller}
      class="channel-lanes"
      onScroll={(event) => (inSight.value = { height, top: event.currentTarget.scrollTop })}
    >
      <div style={{ height: `${tops[tops.length - 1]}px`, paddingTop: `${tops[first.value]}px` }}>
        <LaneStack run={run} width={width} label="Waveforms of every channel" rows={rows.value} traces={traces} />
      </div>
    </div>
  );
}

/** With no pixel's lanes above them, a few analog channels have room for axes of their own. */
function stack(run: Run | undefined): { rows: Row[]; tops: number[] } {
  const channels = run?.capture.channels ?? [];
  const isRoomy = !run?.glass && channels.filter(({ kind }) => kind === 'analog').length <= MOST_TALL_LANES;
  const rows = channels.map(({ kind }, channel) => {
    const isTall = isRoomy && kind === 'analog';
    return { lane: { channel }, height: isTall ? 4 * LANE_HEIGHT : LANE_HEIGHT, divisions: isTall ? 4 : 0 };
  });
  const tops = [0];
  for (const row of rows) tops.push(tops[tops.length - 1] + row.height);
  return { rows, tops };
}
