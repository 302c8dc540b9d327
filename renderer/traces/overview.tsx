import type { ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Run } from '../../core/api/engine-api.ts';
import { formatSI } from '../../core/units.ts';
import { chosenLanes } from '../state/selection.ts';
import { palette } from '../state/theme.ts';
import { Canvas } from '../ui/canvas.tsx';
import { trackDrag } from '../ui/drag.ts';
import { drawLane } from './draw-digital.ts';
import { scaleOf, useLaneTraces } from './lane-data.ts';
import { centreOn, visible, whole } from './navigation.ts';
import { fractionAt, timeAt } from './time-axis.ts';

const HEIGHT = 24;

/** The whole capture, with a frame around the part in view. */
export function Overview({ run, width }: { run: Run; width: ReadonlySignal<number> }): JSX.Element {
  const [trace] = useLaneTraces(() => ({
    lanes: chosenLanes.value.slice(0, 1),
    seconds: whole.value,
    width: width.value,
  })).values();
  const scale = { seconds: whole.value, width: width.value };
  const { muted } = palette.value;
  const [left, right] = [visible.value.start, visible.value.end].map(
    (time) => fractionAt(scale.seconds, time) * scale.width,
  );
  const [lane] = chosenLanes.value;
  const draw = (context: CanvasRenderingContext2D): void => {
    if (trace && lane)
      drawLane(
        context,
        run.capture.channels[lane.channel],
        trace,
        scale,
        { top: 3, bottom: HEIGHT - 3, ...scaleOf(run, lane) },
        muted,
      );
  };
  return (
    <div class="trace-row overview">
      <div class="gutter">All {formatSI(scale.seconds.end - scale.seconds.start, 's')}</div>
      <div
        class="strip"
        onPointerDown={(start) => {
          const origin = start.currentTarget.getBoundingClientRect().left;
          const move = ({ clientX }: PointerEvent): void =>
            centreOn(timeAt(whole.value, (clientX - origin) / width.value));
          move(start);
          trackDrag(start, move);
        }}
      >
        <Canvas label="Overview" width={scale.width} height={HEIGHT} draw={draw} />
        <div class="in-view" style={{ left: `${left}px`, width: `${right - left}px` }} />
      </div>
    </div>
  );
}
