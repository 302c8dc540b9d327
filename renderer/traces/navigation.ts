import { computed } from '@preact/signals';
import type { Span } from '../../core/capture/capture.ts';
import { clamp, floorIndex } from '../../core/numbers.ts';
import { engine } from '../state/engine.ts';
import { run } from '../state/results.ts';
import { chosenLanes, cursorTicks } from '../state/selection.ts';
import { changeView, view } from '../state/session.ts';
import { drawnTraces } from './lane-data.ts';
import { confined, fractionAt, timeAt } from './time-axis.ts';

const tickSeconds = computed(() => run.value?.capture.tickSeconds ?? 1);
const storedRange = computed(() => view.value.range);
const shortest = computed(() => tickSeconds.value / 2);

/** Times here are in seconds, so that a view survives a run with another tick. */
export const whole = computed<Span>(() => {
  const { start = 0, end = 1 } = run.value?.capture ?? {};
  return { start: start * tickSeconds.value, end: end * tickSeconds.value };
});
export const visible = computed(() => confined(storedRange.value ?? whole.value, whole.value, shortest.value));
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
export function zoom(factor: number, anchor = 0.5): void {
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
    .flatMap(({ envelope: { times }, tickSeconds: tick }) => {
      const before = floorIndex(times, time / tick);
      // An envelope's first entry is where it was cut, and no edge.
      return [before, before + 1]
        .filter((index) => index > 0 && index < times.length)
        .map((index) => times[index] * tick);
    });
  return near.reduce((best, edge) => (Math.abs(edge - time) < Math.abs(best - time) ? edge : best), Infinity);
}

/** Snaps to an edge within `snapSeconds`, or else to a tick where ticks are coarse enough to see. */
export function placeCursor(cursor: number, time: number, snapSeconds = 0): void {
  const edge = snapSeconds > 0 ? nearestDrawnEdge(time) : Infinity;
  const onTick = Math.abs(edge - time) <= snapSeconds ? edge : Math.round(time / tickSeconds.value) * tickSeconds.value;
  // Digits finer than the pointer can resolve are noise.
  const grain = 10 ** Math.floor(Math.log10((visible.value.end - visible.value.start) / 2000));
  const rounded = snapSeconds > 0 ? Math.round(time / grain) * grain : time;
  const placed = clamp(Math.abs(onTick - time) <= snapSeconds ? onTick : rounded, whole.value.start, whole.value.end);
  const [first, second] = view.value.cursors;
  changeView({ cursors: cursor === 0 ? [placed, second] : [first, placed] });
}

export function clearCursors(): void {
  changeView({ cursors: [null, null] });
}

export function jumpTo(time: number): void {
  placeCursor(0, time);
  if (time < visible.value.start || time > visible.value.end) centreOn(time);
}

/** Puts cursor 1 at the start of something, and zooms in until it can be read. */
export function reveal(start: number, length: number): void {
  const shown = Math.min(visible.value.end - visible.value.start, Math.max(12 * length, 4000 * tickSeconds.value));
  if (length > 0 || start < visible.value.start || start > visible.value.end)
    show({ start: start + (length - shown) / 2, end: start + (length + shown) / 2 });
  placeCursor(0, start);
}

let stepping: Promise<unknown> = Promise.resolve();

/** Moves cursor 1 to the chosen lane's next edge. Steps queue, so that each starts where the last one ended. */
export function stepToEdge(forwards: boolean): Promise<void> {
  const step = stepping.then(async () => {
    if (!run.value || chosenLanes.value.length === 0) return;
    const tick = cursorTicks.value[0] ?? visible.value[forwards ? 'start' : 'end'] / tickSeconds.value;
    const edge = await engine.findEdge({ captureId: run.value.captureId, lane: chosenLanes.value[0], tick, forwards });
    if (edge !== null) jumpTo(edge * tickSeconds.value);
  });
  stepping = step.catch(() => {});
  return step;
}
