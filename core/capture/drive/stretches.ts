import { floorIndex } from '../../base/numbers.ts';
import type { Span } from '../capture.ts';
import type { Steady } from '../steady.ts';
import { DriveCursor } from './cursor.ts';
import { pageEnd, type DrivenLine, type DriveRecord } from './record.ts';
import { blinkEnd, cycleSteps, periodSteps, type DriveScan } from './scan.ts';

/** Over fewer blinks than this, each half of one is a steady stretch of its own. */
const MIN_BLINKS = 8;

interface DriveStretch extends Span {
  scan: DriveScan;
}

/** The span, cut at each tick at which the drive changed. The cost follows the changes. */
function* driveStretches(record: DriveRecord, span: Span): Generator<DriveStretch> {
  let start = span.start;
  for (let index = floorIndex(record.starts, start); start < span.end; index++) {
    const { times, changes, scans } = record.page(index);
    let scan = scans[0];
    for (let change = 0; change <= times.length && start < span.end; change++) {
      const end = Math.min(span.end, change < times.length ? times[change] : pageEnd(record, index));
      if (end > start) {
        yield { start, end, scan };
        start = end;
      }
      if (changes[change] < 0) scan = scans[-1 - changes[change]];
    }
  }
}

/** The span, cut only where something changed for one line. Its scan has no blink unless the line takes part in it. */
function* lineStretches(line: DrivenLine, span: Span): Generator<DriveStretch> {
  const cursor = new DriveCursor(line);
  let stretch: DriveStretch | undefined;
  for (let start = span.start; start < span.end; start = cursor.end) {
    cursor.moveTo(start);
    if (!stretch || cursor.isChanged) {
      if (stretch) yield { ...stretch, end: start };
      stretch = { start, end: span.end, scan: cursor.blinks ? cursor.scan : { ...cursor.scan, stepsPerBlink: 0 } };
    }
  }
  if (stretch) yield stretch;
}

/** Where all of a record's lines repeat themselves. */
export function steadyDrive(record: DriveRecord, span: Span): Iterable<Steady> {
  return steadyParts(driveStretches(record, span));
}

export function steadyLine(line: DrivenLine, span: Span): Iterable<Steady> {
  return steadyParts(lineStretches(line, span));
}

function* steadyParts(stretches: Iterable<DriveStretch>): Generator<Steady> {
  for (const { start, end, scan } of stretches) {
    const cycle = cycleSteps(scan) * scan.stepTicks || 1;
    if (end - start <= cycle) continue;
    const period = periodSteps(scan) * scan.stepTicks || 1;
    if (end - start >= MIN_BLINKS * period) yield { start, end, period };
    else
      for (let from = start; from < end; from = blinkEnd(scan, from))
        yield { start: from, end: Math.min(end, blinkEnd(scan, from)), period: cycle };
  }
}
