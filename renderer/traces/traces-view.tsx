import { useSignal } from '@preact/signals';
import { Download, Maximize, X, ZoomIn, ZoomOut } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import { clamp } from '../../core/numbers.ts';
import { formatSI } from '../../core/units.ts';
import { isExporting } from '../state/captures.ts';
import { run as currentRun, simulation } from '../state/results.ts';
import { subject } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { IconButton } from '../ui/controls.tsx';
import { Pending } from '../ui/notices.tsx';
import { useSize } from '../ui/use-size.ts';
import { drawRuler } from './draw.ts';
import { useTraceGestures } from './gestures.ts';
import { ChannelLanes, PixelLanes } from './lanes.tsx';
import { clearCursors, cursorTimes, fit, visible, zoom } from './navigation.ts';
import { Overview } from './overview.tsx';
import { fractionAt, rangeText } from './time-axis.ts';
import { TraceDock } from './trace-dock.tsx';
import { TransferLane } from './transfers.tsx';

const RULER_HEIGHT = 22;

export function TracesView(): JSX.Element {
  const run = currentRun.value;
  if (!run) return <Pending problem={simulation.problem.value} retry={simulation.retry} />;
  return (
    <>
      <Toolbar />
      <Waveforms run={run} />
      <TraceDock key={subject.value.id} run={run} />
    </>
  );
}

function Toolbar(): JSX.Element {
  const [first, second] = cursorTimes.value;
  const gap = first !== null && second !== null ? Math.abs(second - first) : null;
  const readings: [string, number | null, string][] = [
    ['Cursor 1', first, 's'],
    ['Cursor 2', second, 's'],
    ['Δt', gap, 's'],
    ['1/Δt', gap ? 1 / gap : null, 'Hz'],
  ];
  const known = readings.flatMap(([name, value, unit]) =>
    value === null ? [] : { name, text: formatSI(value, unit, 6) },
  );
  return (
    <div class="toolbar">
      <IconButton icon={ZoomIn} label="Zoom in" keys="+" onClick={() => zoom(0.5)} />
      <IconButton icon={ZoomOut} label="Zoom out" keys="−" onClick={() => zoom(2)} />
      <IconButton icon={Maximize} label="Fit" keys="F" onClick={fit} />
      <IconButton icon={Download} label="Export the capture" onClick={() => (isExporting.value = true)} />
      <output class="muted" aria-label="Time in view" aria-live="off">
        {rangeText(visible.value)}
      </output>
      <span class="spring" />
      {known.length === 0 && <span class="muted">Click for a cursor · Shift+drag to measure · wheel to zoom</span>}
      {known.map(({ name, text }) => (
        <span key={name} class="reading">
          <span class="muted">{name}</span> <output aria-label={name}>{text}</output>
        </span>
      ))}
      {known.length > 0 && <IconButton icon={X} label="Clear cursors" keys="Esc" onClick={clearCursors} />}
    </div>
  );
}

function Waveforms({ run }: { run: Run }): JSX.Element {
  const axis = useRef<HTMLDivElement>(null);
  const size = useSize(axis);
  const width = useSignal(0);
  useEffect(() => {
    width.value = Math.floor(size.width);
  }, [size, width]);
  const gestures = useTraceGestures(axis);
  const scale = { seconds: visible.value, width: width.value };
  const colours = palette.value;
  return (
    <>
      <Overview run={run} width={width} />
      <div
        class="waveforms"
        onWheel={gestures.wheel}
        onPointerDown={gestures.press}
        onPointerMove={gestures.hover}
        onPointerLeave={gestures.hover}
      >
        <div class="trace-row ruler">
          <div class="gutter">Time</div>
          <Canvas
            label="Time axis"
            width={scale.width}
            height={RULER_HEIGHT}
            draw={(context) => drawRuler(context, scale, RULER_HEIGHT, colours)}
          />
        </div>
        {run.glass && <PixelLanes run={run} width={width} height={clamp(size.height * 0.36, 164, 300)} />}
        {run.transfers.length > 0 && <TransferLane run={run} width={width.value} />}
        <ChannelLanes run={run} width={width} />
        <div ref={axis} class="cursor-layer">
          <Cursors />
        </div>
      </div>
    </>
  );
}

function Cursors(): JSX.Element {
  const [first, second] = cursorTimes.value.map((time) =>
    time === null ? null : 100 * fractionAt(visible.value, time),
  );
  return (
    <>
      {first !== null && second !== null && (
        <div
          class="between"
          style={{
            left: `${Math.max(0, Math.min(first, second))}%`,
            right: `${Math.max(0, 100 - Math.max(first, second))}%`,
          }}
        />
      )}
      {[first, second].map(
        (percent, index) =>
          percent !== null && (
            <div key={index} class="cursor" style={{ left: `${clamp(percent, -50, 150)}%` }}>
              <span>{index + 1}</span>
            </div>
          ),
      )}
    </>
  );
}
