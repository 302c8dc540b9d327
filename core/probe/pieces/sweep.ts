import { InputError, orInputError } from '../../base/errors.ts';
import { findingOf, type Finding } from '../../base/findings.ts';
import { clamp, extent, modulo, tabulate } from '../../base/numbers.ts';
import type { Progress } from '../../base/progress.ts';
import { formatSI } from '../../base/units.ts';
import type { Capture, Span } from '../../capture/capture.ts';
import { joinTraces } from '../../capture/labels.ts';
import type { CaptureReader } from '../../capture/reader.ts';
import { isFault, notesLast } from '../../diagnosis/causes.ts';
import { glassOf } from '../../panel/integrate.ts';
import { analyse } from '../analyse.ts';
import type { Analysis } from '../analysis.ts';
import type { Hints } from '../hints.ts';
import { USUAL_LOGIC_VOLTS, withLogicAsVolts } from '../lines/channels.ts';
import { flatTrace } from '../lines/samples.ts';
import { lengthOf, overlapOf, widened } from '../statistics.ts';
import { capturedLines, cyclesIn, MIN_CYCLES_TO_SWEEP } from './baseline.ts';
import { InterruptionWatch } from './interruptions.ts';
import { maxChangesOf, readPiece, sliceOf } from './read-piece.ts';

/** A piece is as many cycles, between these, as can be read without averaging. */
const PIECE_CYCLES = { min: 4, max: 48 };
/** The drive can be found again in this many cycles. */
const MIN_CYCLES = 2.5;
const CHECKED_CYCLES = 6;
/** These rules say something new for each line. */
const PER_LINE_RULES = ['line-stuck', 'off-theory', 'lines-bridged'];

/** Takes each piece of the probed capture in turn. The capture covers the span, and may run past it. */
export type PieceVisitor = (capture: Capture, span: Span) => void;

export interface Swept {
  /** Of the last piece in which the glass was driven. */
  last: Analysis;
  findings: Finding[];
}

function findingsOf({ observations, cycle, capture }: Analysis): Finding[] {
  return observations.map((one) => findingOf(one, one.severity === 'info' ? null : cycle.start * capture.tickSeconds));
}

/** Each fault once, as it was first seen, and then the notes. */
class FindingList {
  readonly #byKey = new Map<string, Finding>();

  add(findings: readonly Finding[]): void {
    for (const finding of findings) {
      const { rule, pins } = finding;
      const key = [
        rule,
        ...(PER_LINE_RULES.includes(rule) || finding.severity === 'info' ? pins.slice(-1) : []),
      ].join();
      if (!this.#byKey.has(key)) this.#byKey.set(key, finding);
    }
  }

  get all(): Finding[] {
    return [...this.#byKey.values()].toSorted(notesLast);
  }
}

/** Holds every piece to the lines and the duty of the baseline. */
function hintsFrom(baseline: Analysis, hints: Hints, channelCount: number): Hints {
  const { com, seg } = glassOf(baseline.capture);
  if (baseline.kind === 'difference') return { ...hints, difference: baseline.reference };
  return { ...hints, com: com.filter((channel) => channel < channelCount), seg, duty: baseline.drive.duty };
}

/** A piece's rows begin at a captured common, and the baseline's may not. */
function inRowOrderOf(baseline: Analysis, piece: Analysis, channelCount: number): Analysis {
  const [wanted, found] = [baseline, piece].map(({ capture }) => glassOf(capture).com);
  const shift = found.indexOf(baseline.reference) - wanted.indexOf(baseline.reference);
  const channels = [...piece.capture.channels];
  wanted.forEach((channel, row) => {
    if (channel >= channelCount) channels[channel] = piece.capture.channels[found[modulo(row + shift, found.length)]];
  });
  return { ...piece, capture: { ...piece.capture, channels, glass: baseline.capture.glass } };
}

function spansOf(range: Span, ticks: number): Span[] {
  const count = Math.max(1, Math.round(lengthOf(range) / ticks));
  const boundAt = (index: number): number => range.start + Math.round((lengthOf(range) * index) / count);
  return tabulate(count, (index) => ({ start: boundAt(index), end: boundAt(index + 1) }));
}

/** The last run of cycles in which the glass is driven, less those in which the drive starts or stops. */
function drivenPartOf(piece: Capture, cycles: Span[], isDriven: boolean[]): Span | undefined {
  const last = isDriven.lastIndexOf(true);
  if (last < 0) return undefined;
  const first = isDriven.lastIndexOf(false, last) + 1;
  return {
    start: first === 0 ? piece.start : cycles[first].end,
    end: last === cycles.length - 1 ? piece.end : cycles[last].start,
  };
}

/** The piece with the baseline's glass. Where it was not analysed, the commons that were not captured follow one that was. */
function withGlass(piece: Capture, baseline: Analysis, analysis: Analysis | undefined): Capture {
  const channels = baseline.capture.channels.map((channel, index) => {
    const standIn = baseline.kind === 'difference' ? flatTrace(piece, 0) : piece.channels[baseline.reference];
    const own = piece.channels.at(index) ?? standIn;
    const made = analysis?.capture.channels.at(index);
    if (!analysis || !made) return { ...channel, times: own.times, values: own.values };
    const { start, end } = analysis.capture;
    const parts = [
      { trace: own, start: piece.start, end: start },
      { trace: made, start, end },
      { trace: own, start: end, end: piece.end },
    ].filter((part) => lengthOf(part) > 0);
    return { ...channel, ...(parts.length === 1 ? made : joinTraces(parts.map((part) => sliceOf(part.trace, part)))) };
  });
  return { ...piece, channels, glass: baseline.capture.glass };
}

function partOf(piece: Capture, span: Span): Capture {
  if (lengthOf(span) === lengthOf(piece)) return piece;
  return { ...piece, ...span, channels: piece.channels.map((channel) => ({ ...channel, ...sliceOf(channel, span) })) };
}

function driveChanged({ start, end }: Span, tickSeconds: number): Finding {
  const message = `The lines do not keep to the same drive between here and ${formatSI(end * tickSeconds, 's')}.`;
  const hint = { text: 'Probe that span by itself.', flag: '--from, --to' };
  return findingOf({ rule: 'drive-changed', severity: 'warning', message, hint }, start * tickSeconds);
}

function cyclesPerPiece(baseline: Analysis, lines: number[]): number {
  const changes = extent(lines.map((channel) => baseline.capture.channels[channel].times.length)).max;
  // The baseline may itself have been averaged, and then the true density is higher still.
  const isDense = changes > 0.9 * maxChangesOf(lines);
  const fitting = (maxChangesOf(lines) / changes) * cyclesIn(baseline.capture, baseline) - 2;
  return isDense ? PIECE_CYCLES.min : clamp(0.6 * fitting, PIECE_CYCLES.min, PIECE_CYCLES.max);
}

/** Checks the whole range a piece at a time, as the drive of the baseline. */
export function sweep(
  reader: CaptureReader,
  baseline: Analysis,
  { hints, range, visit, progress }: { hints: Hints; range: Span; visit?: PieceVisitor; progress: Progress },
): Swept {
  const { info } = reader;
  const isInBaseline = baseline.capture.start <= range.start && baseline.capture.end >= range.end;
  if (isInBaseline && cyclesIn(range, baseline) < MIN_CYCLES_TO_SWEEP) {
    visit?.(baseline.capture, range);
    return { last: baseline, findings: findingsOf(baseline) };
  }
  const lines = capturedLines(baseline, info.channels.length);
  const cycleTicks = lengthOf(baseline.cycle);
  const pinned = hintsFrom(baseline, hints, info.channels.length);
  const spans = spansOf(range, cyclesPerPiece(baseline, lines) * cycleTicks);

  const analysePiece = (piece: Capture, driven: Span): Analysis | InputError => {
    if (isInBaseline && spans.length === 1 && lengthOf(driven) === lengthOf(range)) return baseline;
    // The checks need only the last few cycles. The inferred commons need them all, and the result gains by them.
    const isWhole = visit !== undefined || piece.end === range.end;
    const start = isWhole ? driven.start : Math.max(driven.start, driven.end - CHECKED_CYCLES * cycleTicks);
    const found = orInputError(() => analyse(partOf(piece, { ...driven, start }), pinned));
    return found instanceof InputError ? found : inRowOrderOf(baseline, found, info.channels.length);
  };

  const watch = new InterruptionWatch(baseline, lines);
  const faults = new FindingList();
  let last = baseline;
  spans.forEach((span, index) => {
    progress(index / spans.length);
    // A cycle to either side, so that no step of the piece itself is cut.
    const piece = readPiece(reader, lines, overlapOf(range, widened(span, cycleTicks)));
    const inVolts = withLogicAsVolts(piece, lines, hints.logicLevel ?? USUAL_LOGIC_VOLTS);
    const cycles = spansOf(span, cycleTicks);
    const isDriven = cycles.map((cycle) => watch.check(inVolts, cycle));
    const driven = drivenPartOf(piece, cycles, isDriven);
    const found = driven && lengthOf(driven) > MIN_CYCLES * cycleTicks ? analysePiece(piece, driven) : undefined;
    const analysis = found instanceof InputError ? undefined : found;
    if (analysis) {
      last = analysis;
      faults.add(findingsOf(analysis).filter(isFault));
    } else if (found) faults.add([driveChanged(span, info.tickSeconds)]);
    visit?.(analysis === baseline ? baseline.capture : withGlass(inVolts, baseline, analysis), span);
  });

  const findings = new FindingList();
  findings.add(watch.findings(baseline.capture));
  findings.add(faults.all);
  // The baseline also saw the channels that are not among the glass's lines.
  findings.add(findingsOf(baseline).filter(({ rule, severity }) => severity === 'info' || rule === 'line-stuck'));
  return { last, findings: findings.all };
}
