import { z } from 'zod';
import type { Level } from '../capture/labels.ts';
import type { LaneOutline, LaneWindow } from '../capture/zoom/envelope.ts';
import { MAX_BUCKETS } from '../capture/zoom/window.ts';
import { termSchema } from '../measure/formula/term.ts';
import type { LaneMetrics } from '../measure/metrics.ts';
import { criterionSchema, type Match, type Pulse } from '../measure/search.ts';
import { MAX_SPECTRUM_LINES, type Spectrum } from '../measure/spectrum.ts';
import { indexSchema, oneCapture, spanSchema, takes, type Api } from './call.ts';

const lane = z.union([termSchema, z.strictObject({ channel: indexSchema, minus: indexSchema.optional() })]);
const oneLane = oneCapture.extend({ lane });
export type OneLane = z.infer<typeof oneLane>;

const lanes = oneCapture.extend({ lanes: z.array(lane).max(1024) });
const step = oneLane.extend({ tick: z.number(), forwards: z.boolean() });
const spectrum = oneLane.extend({ span: spanSchema, lines: z.int().min(1).max(MAX_SPECTRUM_LINES).optional() });
const search = oneLane.extend({ criterion: criterionSchema, span: spanSchema, most: z.int().min(0) });

/** The calls that read lanes. All times are ticks of the capture that `captureId` names. */
export const LANE_CALLS = {
  traceWindow: takes(lanes.extend({ span: spanSchema, buckets: z.int().min(1).max(MAX_BUCKETS) })).gives<
    LaneWindow[]
  >(),
  measureLanes: takes(lanes.extend({ span: spanSchema })).gives<(LaneMetrics & Pick<LaneOutline, 'caution'>)[]>(),
  sampleLanes: takes(lanes.extend({ tick: z.number() })).gives<Level[]>(),
  /** Without `lines`, there are enough for the signal's edges. */
  laneSpectrum: takes(spectrum).gives<Spectrum>(),
  /** The tick of the lane's nearest change strictly after `tick`, or before it; null if there is none. */
  findEdge: takes(step).gives<number | null>(),
  findMatch: takes(step.extend({ criterion: criterionSchema })).gives<Match | null>(),
  /** Counts the matches that start in the span, and lists the first `most`. */
  listMatches: takes(search).gives<{ count: number; matches: Match[] }>(),
  pulseAt: takes(oneLane.extend({ tick: z.number() })).gives<Pulse | null>(),
  /** The seconds to add to their times so that their lane lies best on ours. */
  alignLanes: takes(z.object({ ours: oneLane, theirs: oneLane })).gives<number>(),
};

export type LaneApi = Api<typeof LANE_CALLS>;
