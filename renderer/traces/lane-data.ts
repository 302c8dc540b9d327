import type { Run } from '../../core/api/engine-api.ts';
import { laneName, type Lane, type Span } from '../../core/capture/capture.ts';
import type { Envelope } from '../../core/capture/envelope.ts';
import { clamp } from '../../core/numbers.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { run } from '../state/results.ts';
import { roundUp } from './time-axis.ts';

export type LaneRole = 'com' | 'seg' | 'pixel';

export interface LaneTrace {
  envelope: Envelope;
  tickSeconds: number;
  /** Where the fetched part ends, in ticks. */
  end: number;
}

export function roleOf({ capture }: Run, { channel, minus }: Lane): LaneRole {
  if (minus !== undefined) return 'pixel';
  return capture.glass?.com.includes(channel) ? 'com' : 'seg';
}

/** The volts from a lane's middle to its edge. Lanes of one role share it, so that they can be compared by eye. */
export function reachOf({ peaks }: Run, role: LaneRole): number {
  return roundUp(role === 'pixel' ? peaks.com + peaks.seg : peaks[role], [1, 1.2, 1.6, 2, 2.4, 3, 4, 5, 6, 8, 10]);
}

/** The lanes' envelopes by name, fetched a screen ahead on each side so that panning shows no gap. */
export function useLaneTraces(wanted: () => { lanes: Lane[]; seconds: Span; width: number }): Map<string, LaneTrace> {
  const answer = useFollow(
    () => (run.value && wanted().width > 0 ? { ...run.value, ...wanted() } : undefined),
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
  return answer?.value ?? new Map();
}
