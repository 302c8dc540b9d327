import { useEffect } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import type { LaneWindow } from '../../core/api/lane-api.ts';
import type { Span } from '../../core/capture/capture.ts';
import type { Level } from '../../core/capture/labels.ts';
import type { Signal, Term } from '../../core/capture/term.ts';
import { clamp } from '../../core/numbers.ts';
import { engine } from '../state/engine.ts';
import { useFollow, useFollower } from '../state/follow.ts';
import { run as currentRun } from '../state/results.ts';
import { cursorTicks } from '../state/selection.ts';
import { isWorking, type TraceLane } from './lane-list.ts';
import type { TimeScale } from './time-axis.ts';

export interface LaneTrace {
  envelope: LaneWindow;
  signal: Signal;
  tickSeconds: number;
  /** The seconds by which an overlaid capture is moved. */
  offset: number;
  /** Where the fetched part ends, in ticks. */
  end: number;
}

/** By the lanes' names. */
export type Traces = ReadonlyMap<string, LaneTrace>;

export interface TraceRequest extends TimeScale {
  run: Pick<Run, 'captureId' | 'capture'>;
  lanes: { name: string; term: Term; signal: Signal }[];
  offset?: number;
}

const NO_TRACES: Traces = new Map();

/** Fetches a screen ahead on each side too, so that panning shows no gap. */
export async function fetchTraces({ run, lanes, seconds, width, offset = 0 }: TraceRequest): Promise<Traces> {
  const { tickSeconds } = run.capture;
  const screen = (seconds.end - seconds.start) / tickSeconds;
  const span: Span = {
    start: Math.max(run.capture.start, (seconds.start - offset) / tickSeconds - screen),
    end: Math.min(run.capture.end, (seconds.end - offset) / tickSeconds + screen),
  };
  if (lanes.length === 0 || span.start >= span.end) return NO_TRACES;
  const buckets = clamp(Math.ceil((width * (span.end - span.start)) / screen), 1, 16_384);
  const windows = await engine.traceWindow({
    captureId: run.captureId,
    lanes: lanes.map(({ term }) => term),
    span,
    buckets,
  });
  return new Map(
    windows.map((envelope, index) => {
      const { name, signal } = lanes[index];
      return [name, { envelope, signal, tickSeconds, offset, end: Math.min(span.end, envelope.outline.end) }];
    }),
  );
}

/** Every lane now on screen, for the cursors to snap to. */
export const drawnTraces = new Set<Traces>();

export function useTraces(wanted: () => TraceRequest | undefined): { traces: Traces; problem?: string } {
  const { answer, problem } = useFollower(() => {
    const request = wanted();
    return request && request.width > 0 && request.lanes.length > 0 ? request : undefined;
  }, fetchTraces);
  const traces = answer.value?.value ?? NO_TRACES;
  useEffect(() => {
    drawnTraces.add(traces);
    return () => drawnTraces.delete(traces);
  }, [traces]);
  return { traces, problem: problem.value?.message };
}

/** Each lane's value under a cursor, by name. */
export function useLevelsAtCursor(
  cursor: number,
  wanted: () => readonly TraceLane[],
): (lane: TraceLane) => Level | undefined {
  const answer = useFollow(
    () => {
      const tick = cursorTicks.value[cursor];
      return tick === null
        ? undefined
        : currentRun.value && { captureId: currentRun.value.captureId, tick, lanes: wanted().filter(isWorking) };
    },
    ({ lanes, ...query }) => engine.sampleLanes({ ...query, lanes: lanes.map(({ term }) => term) }),
  );
  // A formula that has just been changed may be of another kind than its last value.
  return ({ name, signal }) =>
    answer?.value[answer.input.lanes.findIndex((asked) => asked.name === name && asked.signal.kind === signal.kind)];
}
