import type { Observation } from '../base/findings.ts';
import type { Capture, Span } from '../capture/capture.ts';
import type { GlassRange } from '../panel/thresholds.ts';
import type { ProbedDrive } from './drive.ts';
import type { LiveTime } from './scan/dead-time.ts';
import { lengthOf } from './statistics.ts';

/** A capture understood as a glass, before it is checked for faults. */
export interface Analysis {
  /** With its glass, and after its own channels any that were made up: inferred commons, or a difference's 0 V. */
  capture: Capture;
  kind: 'scan' | 'difference' | 'one-polarity';
  drive: ProbedDrive;
  /** The common that sets the levels, and that the others were inferred from. */
  reference: number;
  /** The last whole AC cycle. */
  cycle: Span;
  range: GlassRange;
  /** Of pins that have dead time. */
  live?: LiveTime;
  /** For each crossing, how far it falls short of the supply while selected: 0 if lit, 1 if unlit, NaN if unknown. */
  drops?: Float64Array;
  /** In volts: how far the commons' idle levels lie above where they should, about the middle of the supply. */
  idleShift?: number;
  /** What was assumed, inferred or left out, and the lines that are stuck. */
  observations: Observation[];
}

/** In ticks: how long one row is selected in one polarity. */
export function stepOf({ cycle, drive }: Analysis): number {
  return (lengthOf(cycle) * (1 - drive.deadShare)) / (2 * drive.duty);
}
