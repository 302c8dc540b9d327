import type { Outcome } from '../base/errors.ts';
import type { Span } from '../capture/capture.ts';
import type { RecordMark } from '../capture/records/window.ts';
import type { LaneWindow } from '../capture/zoom/envelope.ts';
import type { Comparison } from '../compare/compare.ts';
import type { LaneColour } from '../drawing/palette.ts';
import type { CurveAnalysis } from '../optics/fit.ts';
import type { Project } from '../project/project.ts';
import type { Run } from '../project/run.ts';
import type { Transfer } from '../sim/journal.ts';
import type { StudyResult } from '../studies/plan.ts';

/** Lanes that share a time axis. */
export interface TraceGroup {
  title: string;
  lanes: { channel: number; colour: LaneColour; envelope: LaneWindow }[];
  /** How many there are to choose from. */
  total: number;
  span: Span;
  transfers: RecordMark[];
}

export interface SourceResult {
  run: Run;
  madeBy: string;
  groups: TraceGroup[];
  /** As many as a table shows. */
  firstTransfers: Transfer[];
}

/** Each list is in the order of the project's own. */
export interface ReportContent {
  project: Project;
  sources: Outcome<SourceResult>[];
  curves: Outcome<CurveAnalysis>[];
  readings: Outcome<Comparison>[];
  studies: Outcome<StudyResult>[];
}
