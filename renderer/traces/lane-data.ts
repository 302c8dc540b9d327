import { useEffect } from 'preact/hooks';
import type { Run } from '../../core/api/engine-api.ts';
import { laneName, LOGIC_SYMBOLS, type ChannelInfo, type Lane, type Span } from '../../core/capture/capture.ts';
import type { Envelope } from '../../core/capture/envelope.ts';
import type { Level } from '../../core/capture/labels.ts';
import { clamp, extent } from '../../core/numbers.ts';
import { hex } from '../../core/sim/logic.ts';
import { formatFixed } from '../../core/units.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { run as currentRun } from '../state/results.ts';
import { roundUp } from './time-axis.ts';

export type LaneRole = 'com' | 'seg' | 'pixel' | 'other';

export interface LaneTrace {
  envelope: Envelope;
  tickSeconds: number;
  /** Where the fetched part ends, in ticks. */
  end: number;
}

export function roleOf({ capture: { glass } }: Run, { channel, minus }: Lane): LaneRole {
  if (minus !== undefined) return 'pixel';
  if (glass?.com.includes(channel)) return 'com';
  return glass?.seg.includes(channel) ? 'seg' : 'other';
}

export interface Scale {
  low: number;
  high: number;
}

const STEPS = [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10];

/** What lies at a lane's bottom and top. All rows share a scale, as do all columns, so they can be compared by eye. */
export function scaleOf(run: Run, lane: Lane): Scale {
  const role = roleOf(run, lane);
  if (run.capture.channels[lane.channel].kind !== 'analog') return { low: 0, high: 1 };
  const over = (channels: number[]): { min: number; max: number } =>
    extent(channels.flatMap((channel) => Object.values(run.ranges[channel])));
  const { com = [], seg = [] } = run.capture.glass ?? {};
  const outward = (value: number): number => (value > 0 ? roundUp(value, STEPS) : 0);
  if (role === 'pixel') {
    const reach = outward(Math.max(over(com).max - over(seg).min, over(seg).max - over(com).min)) || 1;
    return { low: -reach, high: reach };
  }
  const { min, max } = over({ com, seg, other: [lane.channel] }[role]);
  return { low: -outward(-min), high: outward(max) || (min < 0 ? 0 : 1) };
}

/** A value as its lane's label shows it. */
export function valueText({ kind, unit = 'V', bits }: ChannelInfo, level: Level): string {
  if (typeof level === 'string') return kind === 'bus' && /^(.)\1*$/.test(level) ? level[0].toUpperCase() : level;
  if (kind === 'analog') return `${formatFixed(level, 3)} ${unit}`;
  return kind === 'logic'
    ? LOGIC_SYMBOLS[level].toUpperCase()
    : hex(level, Math.ceil((bits ? Math.abs(bits.msb - bits.lsb) + 1 : 1) / 4));
}

/** Every lane now on screen, for the cursors to snap to. */
export const drawnTraces = new Set<Map<string, LaneTrace>>();

/** The lanes' envelopes by name, fetched a screen ahead on each side so that panning shows no gap. */
export function useLaneTraces(wanted: () => { lanes: Lane[]; seconds: Span; width: number }): Map<string, LaneTrace> {
  const answer = useFollow(
    () => (currentRun.value && wanted().width > 0 ? { ...currentRun.value, ...wanted() } : undefined),
    async ({ captureId, capture, lanes, seconds, width }) => {
      const { tickSeconds } = capture;
      const screen = (seconds.end - seconds.start) / tickSeconds;
      const span = {
        start: Math.max(capture.start, seconds.start / tickSeconds - screen),
        end: Math.min(capture.end, seconds.end / tickSeconds + screen),
      };
      const buckets = clamp(Math.ceil((width * (span.end - span.start)) / screen), 1, 16_384);
      const envelopes = await engine.traceWindow({ captureId, lanes, span, buckets });
      return new Map(
        lanes.map((lane, index) => [
          laneName(capture, lane),
          { envelope: envelopes[index], tickSeconds, end: span.end },
        ]),
      );
    },
  );
  const traces = answer?.value;
  useEffect(() => {
    if (!traces) return undefined;
    drawnTraces.add(traces);
    return () => drawnTraces.delete(traces);
  }, [traces]);
  return traces ?? new Map();
}
