import { toSeconds, type Span } from '../capture/capture.ts';
import { differenceTerm, mismatchSearch, type LanePair, type MismatchLimits } from '../measure/overlay/comparison.ts';
import type { Run } from '../project/run.ts';
import type { LaneApi } from './lane-api.ts';

type Side = Pick<Run, 'captureId' | 'capture'>;

/** A lane of ours and one of another capture, which is moved `offset` seconds later. */
export interface LaneComparison extends MismatchLimits {
  runs: { ours: Side; theirs: Side };
  pair: LanePair;
  offset: number;
}

export interface ComparisonMetrics {
  rms: number;
  otherRms: number;
  differenceRms: number;
  mismatches: number;
  /** In our seconds. */
  firstMismatch: number | null;
}

/** What the window's overlay and `nematic diff` report, over the spans that `sharedSpans` gives. */
export async function compareLanes(
  api: LaneApi,
  { runs, pair, offset, ...limits }: LaneComparison,
  spans: { ours: Span; theirs: Span },
): Promise<ComparisonMetrics> {
  const here = { captureId: runs.ours.captureId, span: spans.ours };
  const placement = { captureId: runs.theirs.captureId, offset };
  const [[ours, gap], [theirs], { count, matches }] = await Promise.all([
    api.measureLanes({ ...here, lanes: [pair.ours, differenceTerm(pair, placement)] }),
    api.measureLanes({ captureId: placement.captureId, lanes: [pair.theirs], span: spans.theirs }),
    api.listMatches({ ...here, ...mismatchSearch(pair, placement, limits), most: 1 }),
  ]);
  const firstMismatch = count > 0 ? toSeconds(runs.ours.capture, matches[0].start) : null;
  return { rms: ours.rms, otherRms: theirs.rms, differenceRms: gap.rms, mismatches: count, firstMismatch };
}
