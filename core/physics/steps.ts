import { InputError } from '../base/errors.ts';
import { extent } from '../base/numbers.ts';
import { formatSI } from '../base/units.ts';
import type { Span } from '../capture/capture.ts';
import { LineCursor } from '../capture/line-cursor.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { piecesOf } from '../capture/steady.ts';
import { glassChannels } from '../panel/integrate-span.ts';
import { glassOf } from '../panel/integrate.ts';

/** A stretch of time in which no driver changes. */
export interface Step {
  /** Seconds from the start of the span. */
  start: number;
  seconds: number;
  rowVolts: Float64Array;
  columnVolts: Float64Array;
}

/** What the drivers apply to a glass over a span, which the solvers take to repeat. */
export interface Excitation {
  rows: number;
  cols: number;
  seconds: number;
  /** Those of a long span are read from the capture anew on each pass, and each then lasts only until the next. */
  steps: Step[] | (Iterable<Step> & { length: number });
}

/** A level takes 8 bytes, and a step as much again as this many. */
const MAX_KEPT_LEVELS = 2 ** 22;
const STEP_OVERHEAD = 32;
/** Either takes about a minute. */
const MAX_STEPS = 5e6;
const MAX_PIXEL_STEPS = 1e10;
const ROUNDING_VOLTS = 1e-12;

/** Every step has the same two arrays, overwritten. */
function* readSteps(reader: CaptureReader, span: Span): Generator<Step> {
  const { tickSeconds } = reader.info;
  const rows = glassOf(reader.info).com.length;
  const cursors = glassChannels(reader).map((channel) => new LineCursor(reader.chunks(channel, span), span.start));
  const levels = new Float64Array(cursors.length);
  const [rowVolts, columnVolts] = [levels.subarray(0, rows), levels.subarray(rows)];
  for (let tick = span.start; tick < span.end;) {
    let next = span.end;
    for (let line = 0; line < cursors.length; line++) {
      if (cursors[line].time <= tick) levels[line] = cursors[line].take();
      if (cursors[line].time < next) next = cursors[line].time;
    }
    yield { start: (tick - span.start) * tickSeconds, seconds: (next - tick) * tickSeconds, rowVolts, columnVolts };
    tick = next;
  }
}

/** Stops once there are more than `most`. Frames that repeat are counted once, so the count may be a few too high. */
export function countSteps(reader: CaptureReader, span: Span, most: number): number {
  let count = 0;
  for (const piece of piecesOf(reader, glassChannels(reader), span))
    for (const steps = readSteps(reader, piece); !steps.next().done;) if ((count += piece.count) > most) return count;
  return count;
}

export function excitationOf(reader: CaptureReader, span: Span): Excitation {
  const { com, seg } = glassOf(reader.info);
  const [rows, cols] = [com.length, seg.length];
  const seconds = (span.end - span.start) * reader.info.tickSeconds;
  const kept: Step[] = [];
  for (const step of readSteps(reader, span)) {
    if (kept.length * (rows + cols + STEP_OVERHEAD) > MAX_KEPT_LEVELS) {
      const most = Math.min(MAX_STEPS, Math.floor(MAX_PIXEL_STEPS / (rows * cols)));
      const length = countSteps(reader, span, most);
      if (length > most) throw tooManySteps(seconds, most);
      return { rows, cols, seconds, steps: { length, [Symbol.iterator]: () => readSteps(reader, span) } };
    }
    kept.push({ ...step, rowVolts: step.rowVolts.slice(), columnVolts: step.columnVolts.slice() });
  }
  return { rows, cols, seconds, steps: kept };
}

function tooManySteps(seconds: number, most: number): InputError {
  return new InputError(
    `The lines change more than ${most.toLocaleString('en-US')} times in these ${formatSI(seconds, 's')}, which is too often for real glass.`,
    {},
    { text: 'Choose a shorter window, use fewer rows or shades, or turn it off.' },
  );
}

/** The second half of the cycle, if it is the first with every pixel's voltage reversed, as most schemes have it. */
export function mirroredHalf({ steps }: Excitation): Step[] | undefined {
  if (!Array.isArray(steps) || steps.length % 2 === 1) return undefined;
  const half = steps.slice(steps.length / 2);
  const isMirrored = half.every((twin, index) => {
    const step = steps[index];
    const twiceMiddle = step.rowVolts[0] + twin.rowVolts[0];
    const mirrors = (side: 'rowVolts' | 'columnVolts'): boolean =>
      step[side].every((volts, line) => Math.abs(volts + twin[side][line] - twiceMiddle) < ROUNDING_VOLTS);
    return step.seconds === twin.seconds && mirrors('rowVolts') && mirrors('columnVolts');
  });
  return isMirrored ? half : undefined;
}

/** From the lowest level on any line to the highest. */
export function swingOf({ steps }: Excitation): number {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const { rowVolts, columnVolts } of steps)
    for (const { min, max } of [extent(rowVolts), extent(columnVolts)])
      [lowest, highest] = [Math.min(lowest, min), Math.max(highest, max)];
  return highest - lowest;
}
