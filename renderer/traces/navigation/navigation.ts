import { computed, signal } from '@preact/signals';
import { clamp, floorIndex } from '../../../core/base/numbers.ts';
import type { Span } from '../../../core/capture/capture.ts';
import { confined, fractionAt, timeAt } from '../../../core/drawing/traces/time-axis.ts';
import { engine } from '../../state/engine.ts';
import { run } from '../../state/results.ts';
import { cursorTicks } from '../../state/selection.ts';
import { changeView, view } from '../../state/session.ts';
import { drawnTraces } from '../lanes/lane-data.ts';
import { leadLane } from '../lanes/lane-list.ts';

const SNAP_PX = 6;
/** A command can arrive before the axis has been laid out. */
const MIN_AXIS_PX = 200;

export const tickSeconds = computed(() => run.value?.capture.tickSeconds ?? 1);
const storedRange = computed(() => view.value.range);
const shortest = computed(() => tickSeconds.value / 2);

/** Times here are in seconds, so that a view survives a run with another tick. */
export const whole = computed<Span>(() => {
  const { start = 0, end = 1 } = run.value?.capture ?? {};
  return { start: start * tickSeconds.value, end: end * tickSeconds.value };
});
export const visible = computed(() => confined(storedRange.value ?? whole.value, whole.value, shortest.value));
export const axisWidth = signal(0);
export const timeScale = computed(() => ({ seconds: visible.value, width: axisWidth.value }));
/** Where the pointer is along the axis, from 0 to 1, while it is over the lanes. */
export const pointer = signal<number | undefined>(undefined);
export const cursorTimes = computed(() =>
  cursorTicks.value.map((tick) => (tick === null ? null : tick * tickSeconds.value)),
);

export function show(range: Span): void {
  const next = confined(range, whole.value, shortest.value);
  const showsAll = next.end - next.start >= (whole.value.end - whole.value.start) * (1 - 1e-9);
  changeView({ range: showsAll ? null : next });
}

export function fit(): void {
  changeView({ range: null });
}

/** Multiplies the visible length, keeping the time at `anchor` (0 left, 1 right) in its place. */
export function zoom(factor: number, anchor = pointer.value ?? 0.5): void {
  const length = Math.max((visible.value.end - visible.value.start) * factor, shortest.value);
  const start = timeAt(visible.value, anchor) - anchor * length;
  show({ start, end: start + length });
}

/** Moves by a fraction of the visible length. */
export function pan(fraction: number, from: Span = visible.value): void {
  show({ start: timeAt(from, fraction), end: timeAt(from, 1 + fraction) });
}

export function centreOn(time: number): void {
  pan(fractionAt(visible.value, time) - 0.5);
}

function nearestDrawnEdge(time: number): number {
  const near = [...drawnTraces]
    .flatMap((traces) => [...traces.values()])
    .flatMap(({ envelope: { times }, tickSeconds: tick, offset }) => {
      const before = floorIndex(times, (time - offset) / tick);
      // An envelope's first entry is where it was cut, and no edge.
      return [before, before + 1]
        .filter((index) => index > 0 && index < times.length)
        .map((index) => times[index] * tick + offset);
    });
  return near.reduce((best, edge) => (Math.abs(edge - time) < Math.abs(best - time) ? edge : best), Infinity);
}

/** The time at a place along the axis: a nearby edge's, or else a tick's where ticks are coarse enough to see. */
export function snappedTime(fraction: number): number {
  const { start, end } = visible.value;
  const time = timeAt(visible.value, clamp(fraction, 0, 1));
  const reach = ((end - start) * SNAP_PX) / Math.max(axisWidth.value, MIN_AXIS_PX);
  // Digits finer than the pointer can resolve are noise.
  const grain = 10 ** Math.floor(Math.log10((end - start) / 2000));
  const [rounded, onTick] = [grain, tickSeconds.value].map((step) => Math.round(time / step) * step);
  const targets = [nearestDrawnEdge(time), ...(tickSeconds.value > grain ? [onTick] : [])];
  return targets.find((target) => Math.abs(target - time) <= reach) ?? rounded;
}

export function placeCursor(cursor: number, time: number): void {
  const placed = clamp(time, whole.value.start, whole.value.end);
  const [first, second] = view.value.cursors;
  changeView({ cursors: cursor === 0 ? [placed, second] : [first, placed] });
}

export function zoomToCursors(): void {
  const [first, second] = cursorTimes.value;
  if (first === null || second === null || first === second) return;
  const margin = Math.abs(second - first) / 10;
  show({ start: Math.min(first, second) - margin, end: Math.max(first, second) + margin });
}

export function clearCursors(): void {
  changeView({ cursors: [null, null] });
}

export function jumpTo(time: number): void {
  placeCursor(0, time);
  if (time < visible.value.start || time > visible.value.end) centreOn(time);
}

/** Enough to see its neighbours, and few enough to see a serial byte's clock edges. */
const LENGTHS_SHOWN = 6;

/** Puts cursor 1 at the start of something, and zooms in until it can be read. */
export function reveal(start: number, length: number, leastTicks = 4000): void {
  const shown = Math.min(
    visible.value.end - visible.value.start,
    Math.max(LENGTHS_SHOWN * length, leastTicks * tickSeconds.value),
  );
  if (length > 0 || start < visible.value.start || start > visible.value.end)
    show({ start: start + (length - shown) / 2, end: start + (length + shown) / 2 });
  placeCursor(0, start);
}

let stepping: Promise<unknown> = Promise.resolve();

/** Steps queue, so that each starts where the last one ended. `step` gets that tick. */
export function queueStep(forwards: boolean, step: (tick: number) => Promise<void> | void): Promise<void> {
  const queued = stepping.then(() => {
    // With no cursor yet, something at the very edge of the view still counts.
    const edge = forwards ? visible.value.start / tickSeconds.value - 0.5 : visible.value.end / tickSeconds.value;
    return step(cursorTicks.value[0] ?? edge);
  });
  stepping = queued.catch(() => {});
  return queued;
}

/** Moves cursor 1 to the chosen lane's next edge. */
export function stepToEdge(forwards: boolean): Promise<void> {
  return queueStep(forwards, async (tick) => {
    if (!run.value || !leadLane.value) return;
    const edge = await engine.findEdge({ captureId: run.value.captureId, lane: leadLane.value.term, tick, forwards });
    if (edge !== null) jumpTo(edge * tickSeconds.value);
  });
}
