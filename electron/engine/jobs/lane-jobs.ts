import type { Progress } from '../../../core/base/progress.ts';
import type { Span } from '../../../core/capture/capture.ts';
import type { CaptureReader } from '../../../core/capture/reader.ts';
import { evaluate, type Evaluation } from '../../../core/measure/formula/evaluate.ts';
import type { Term } from '../../../core/measure/formula/term.ts';
import { laneMetrics, type LaneMetrics } from '../../../core/measure/metrics.ts';
import { bestOffset, openingOf } from '../../../core/measure/overlay/align.ts';
import { findMatch, listMatches, type Criterion } from '../../../core/measure/search.ts';
import { spectrumOf } from '../../../core/measure/spectrum.ts';
import { CaptureWriter } from '../store/capture-writer.ts';
import { withReader, type StoredCapture } from '../store/captures.ts';
import { writeStore } from '../store/database.ts';
import { readerJob } from './reader-job.ts';

export interface StoredChannel {
  capture: StoredCapture;
  channel: number;
}

type Part = StoredChannel & { span: Span };
type LaneJob = { term: Term; main: StoredCapture; other?: StoredCapture; target: StoredCapture };
type Search = StoredChannel & { criterion: Criterion };

/** Stores a formula's result as a capture of one channel, with a zoom index like any other. */
export function deriveLane({ term, main, other = main, target }: LaneJob, progress?: Progress): Evaluation {
  const fill = (readers: { main: CaptureReader; other: CaptureReader }): Evaluation =>
    writeStore(target.file, (store) => {
      const writer = new CaptureWriter(store, target.id);
      const evaluation = evaluate(term, readers, writer, progress);
      writer.finish(evaluation.info, { kind: 'formula' });
      return evaluation;
    });
  return withReader(main, (ours) => withReader(other, (theirs) => fill({ main: ours, other: theirs })));
}

function measureStored(parts: Part[], progress: Progress): LaneMetrics[] {
  return parts.map(({ capture, channel, span }, index) => {
    progress(index / parts.length);
    return withReader(capture, (reader) => laneMetrics(reader, channel, span));
  });
}

function alignStored(pair: StoredChannel[]): number {
  const [ours, theirs] = pair.map(({ capture, channel }) =>
    withReader(capture, (reader) => openingOf(reader, channel)),
  );
  return bestOffset(ours, theirs);
}

export const LANE_JOBS = {
  deriveLane,
  measureStored,
  alignStored,
  spectrumStored: readerJob((reader, { channel, span, lines }: Part & { lines?: number }) =>
    spectrumOf(reader, channel, span, lines),
  ),
  findStored: readerJob(
    (reader, { channel, criterion, tick, forwards }: Search & { tick: number; forwards: boolean }) =>
      findMatch(reader, channel, criterion, tick, forwards),
  ),
  listStored: readerJob((reader, { channel, criterion, span, most }: Search & Part & { most: number }) =>
    listMatches(reader, channel, criterion, { ...span, start: Math.ceil(span.start) - 1 }, most),
  ),
};
