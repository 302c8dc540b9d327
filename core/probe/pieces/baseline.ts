import { InputError, orInputError } from '../../base/errors.ts';
import type { Span } from '../../capture/capture.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { glassOf } from '../../panel/integrate.ts';
import { analyse } from '../analyse.ts';
import type { Analysis } from '../analysis.ts';
import type { Hints } from '../hints.ts';
import { channelsToProbe } from '../lines/channels.ts';
import { ProbeRefusal } from '../refusal.ts';
import { lengthOf, overlapOf, widened } from '../statistics.ts';
import { readPiece } from './read-piece.ts';

/** In seconds: the lengths of the excerpts in which the drive is sought. The longer are for very slow drives. */
const EXCERPTS = [1, 8];
/** Where a drive that is not at the end is sought, in parts of the range from its start. */
const OTHER_PLACES = [0, 0.5, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875];
const MIN_OTHER_EXCERPT = 0.08;
/** How far around too short a window the drive is sought. */
const MARGINS = [0.04, 0.5];
/** In seconds: the furthest that a probe looks outside its window. */
export const MAX_MARGIN = Math.max(...MARGINS);
/** With fewer cycles than this, the start of a capture says nothing that its end did not. */
export const MIN_CYCLES_TO_SWEEP = 6;

export function cyclesIn(span: Span, { cycle }: Analysis): number {
  return lengthOf(span) / lengthOf(cycle);
}

/** The glass's lines that were captured, commons first. */
export function capturedLines({ capture }: Analysis, channelCount: number): number[] {
  const { com, seg } = glassOf(capture);
  return [...com, ...seg].filter((channel) => channel < channelCount);
}

function excerptsOf(range: Span, whole: Span, tickSeconds: number): Span[] {
  const ticksOf = (seconds: number): number => Math.ceil(seconds / tickSeconds);
  const tails = EXCERPTS.map((seconds) => overlapOf(range, { start: range.end - ticksOf(seconds), end: range.end }));
  const length = Math.min(ticksOf(EXCERPTS[0]), Math.floor(lengthOf(range) / 3));
  const others = (length < ticksOf(MIN_OTHER_EXCERPT) ? [] : [1, ...OTHER_PLACES]).map((place) => {
    const start = range.start + Math.floor((lengthOf(range) - length) * place);
    return { start, end: start + length };
  });
  const around = MARGINS.map((seconds) => overlapOf(whole, widened(tails[0], ticksOf(seconds))));
  return [...tails, ...others, ...around].filter(
    (span, index, all) => all.findIndex(({ start, end }) => start === span.start && end === span.end) === index,
  );
}

/** The drive and the lines that the rest is held to, from a short excerpt: at the end of the range if it can, and else elsewhere. */
export function findBaseline(reader: CaptureReader, hints: Hints, range: Span): Analysis {
  const { info } = reader;
  const channels = channelsToProbe(info.channels, hints);
  const tryOn = (span: Span): Analysis | InputError =>
    orInputError(() => analyse(readPiece(reader, channels, span), hints));
  let refusal: InputError | undefined;
  for (const span of excerptsOf(range, info, info.tickSeconds)) {
    const found = tryOn(span);
    if (found instanceof InputError) {
      if (!(found instanceof ProbeRefusal)) throw found;
      refusal = !refusal || lengthOf(span) === lengthOf(info) ? found : refusal;
      continue;
    }
    if (cyclesIn(range, found) < MIN_CYCLES_TO_SWEEP) return found;
    // A line that has died by the end is no longer recognised there, but is at the start.
    const early = tryOn({
      start: range.start,
      end: range.start + Math.floor(Math.min(lengthOf(range) / 2, 8 * lengthOf(found.cycle))),
    });
    const countOf = (analysis: Analysis): number => capturedLines(analysis, info.channels.length).length;
    return !(early instanceof InputError) && countOf(early) > countOf(found) ? early : found;
  }
  throw refusal ?? new InputError('The capture is empty.');
}
