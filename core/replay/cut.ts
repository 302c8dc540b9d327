import { InputError } from '../base/errors.ts';
import { floorIndex } from '../base/numbers.ts';
import { formatSI } from '../base/units.ts';
import { toTicks, type CaptureInfo, type Span, type TimeWindow } from '../capture/capture.ts';
import { joinTraces } from '../capture/labels.ts';
import type { LogicLine } from '../capture/logic-lines.ts';

/**
 * What a glass shows at a time was sent before it, so a cut replay begins this many changes earlier, on the busiest
 * line. That is several screens on any bus, and costs the same however long the capture is.
 */
const LEAD_IN_CHANGES = 2 ** 18;
/** The replay begins in the longest pause among the first of them, and so between transfers. */
const SEARCHED_FOR_PAUSE = LEAD_IN_CHANGES / 4;

/** A capture's mapped lines over any span. */
type LinesOver = (span: Span) => LogicLine[];

function countChanges(line: LogicLine): number {
  let count = -1;
  for (const { times } of line.pieces()) if ((count += times.length) > LEAD_IN_CHANGES) break;
  return count;
}

function leadInStart(linesOver: LinesOver, first: number, from: number): number {
  for (let reach = LEAD_IN_CHANGES; ; reach *= 2) {
    const lines = linesOver({ start: Math.max(first, from - reach), end: from });
    const busy = lines.filter((line) => countChanges(line) > LEAD_IN_CHANGES);
    if (busy.length === 0 && from - reach <= first) return first;
    if (busy.length > 0) return Math.max(...busy.map(pauseIn));
  }
}

function pauseIn(line: LogicLine): number {
  const { times } = joinTraces([...line.pieces()]);
  const earliest = floorIndex(times, line.span.end) - LEAD_IN_CHANGES;
  let longest = earliest;
  for (let index = earliest; index < earliest + SEARCHED_FOR_PAUSE; index++)
    if (times[index + 1] - times[index] > times[longest + 1] - times[longest]) longest = index;
  return Math.floor((times[longest] + times[longest + 1]) / 2);
}

/** The ticks to replay, so that the glass is right between the times of interest. */
export function spanToReplay(
  capture: CaptureInfo,
  { from = -Infinity, to = Infinity }: TimeWindow,
  linesOver: LinesOver,
): Span {
  if (from >= to)
    throw new InputError(`The replay would end at ${formatSI(to, 's')}, before it begins at ${formatSI(from, 's')}.`);
  const end = Math.min(capture.end, Math.ceil(toTicks(capture, to)));
  if (end <= capture.start) {
    const begins = formatSI(capture.start * capture.tickSeconds, 's');
    throw new InputError(`The replay would end at ${formatSI(to, 's')}, but the capture begins at ${begins}.`);
  }
  const wanted = Math.min(end, Math.floor(toTicks(capture, from)));
  return { start: wanted > capture.start ? leadInStart(linesOver, capture.start, wanted) : capture.start, end };
}
