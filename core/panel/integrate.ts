import type { Capture, CaptureInfo, Glass, Span, Trace } from '../capture/capture.ts';
import { dropRoundingResidue, measure } from '../capture/measure.ts';
import { InputError } from '../errors.ts';
import { clamp, floorIndex, sortedUnique } from '../numbers.ts';
import { ignoreProgress, type Progress } from '../progress.ts';
import { formatSI } from '../units.ts';

/** Each pixel's voltage, row by row. */
export interface PanelVoltages {
  rows: number;
  cols: number;
  vrms: Float64Array;
  dc: Float64Array;
}

export function glassOf({ glass }: CaptureInfo): Glass {
  if (!glass) throw new InputError('This capture does not say which channels are rows and columns.');
  return glass;
}

export function lastCycle(capture: CaptureInfo): Span {
  return { start: Math.max(capture.start, capture.end - glassOf(capture).cycleTicks), end: capture.end };
}

/**
 * RMS and DC of COM − SEG at every crossing.
 *
 * ∫(r − c)² = ∫r² − 2∫r·c + ∫c². Only the middle term belongs to the pixel, and it is a sum over the row's steps
 * of the level times a difference of the column's running integral. A scanned row has a handful of steps however
 * many rows there are, so a pixel costs the same in any panel.
 */
export function integratePanel(
  capture: Capture,
  span: Span = lastCycle(capture),
  progress: Progress = ignoreProgress,
): PanelVoltages {
  checkSpan(capture, span);
  const { com, seg } = glassOf(capture);
  const rowTraces = com.map((index) => capture.channels[index]);
  const rowFigures = rowTraces.map((trace) => measure(trace, span));
  const { moments, firstStep, stepStart, stepEnd, stepVolts } = rowSteps(rowTraces, span);
  const vrms = new Float64Array(com.length * seg.length);
  const dc = new Float64Array(vrms.length);
  const running = new Float64Array(moments.length);
  for (let col = 0; col < seg.length; col++) {
    const column = capture.channels[seg[col]];
    const { rms: columnRms, mean: columnMean } = measure(column, span);
    fillRunningIntegral(running, column, moments);
    for (let row = 0; row < com.length; row++) {
      let product = 0;
      for (let step = firstStep[row]; step < firstStep[row + 1]; step++) {
        product += stepVolts[step] * (running[stepEnd[step]] - running[stepStart[step]]);
      }
      const { rms: rowRms, mean: rowMean } = rowFigures[row];
      const squares = rowRms * rowRms + columnRms * columnRms;
      const meanSquare = dropRoundingResidue(squares - (2 * product) / (span.end - span.start), squares);
      vrms[row * seg.length + col] = Math.sqrt(Math.max(0, meanSquare));
      dc[row * seg.length + col] = dropRoundingResidue(rowMean - columnMean, rowRms + columnRms);
    }
    progress((col + 1) / seg.length);
  }
  return { rows: com.length, cols: seg.length, vrms, dc };
}

function checkSpan(capture: CaptureInfo, span: Span): void {
  if (span.start >= capture.start && span.start < span.end && span.end <= capture.end) return;
  const words = ({ start, end }: Span): string =>
    `${formatSI(start * capture.tickSeconds, 's')} to ${formatSI(end * capture.tickSeconds, 's')}`;
  throw new InputError(`The window ${words(span)} must run forwards and lie within the capture, ${words(capture)}.`);
}

/** Every row's steps at other than 0 V, with their ends as indices into the sorted `moments`. */
interface RowSteps {
  moments: Float64Array;
  /** Row r owns the steps from `firstStep[r]` up to `firstStep[r + 1]`. */
  firstStep: Int32Array;
  stepStart: Int32Array;
  stepEnd: Int32Array;
  stepVolts: Float64Array;
}

function rowSteps(rowTraces: Trace[], span: Span): RowSteps {
  const firstStep = new Int32Array(rowTraces.length + 1);
  const starts: number[] = [];
  const ends: number[] = [];
  const volts: number[] = [];
  rowTraces.forEach(({ times, values }, row) => {
    for (let index = floorIndex(times, span.start); index < times.length && times[index] < span.end; index++) {
      if (values[index] === 0) continue;
      starts.push(Math.max(times[index], span.start));
      ends.push(clamp(times[index + 1] ?? span.end, span.start, span.end));
      volts.push(values[index]);
    }
    firstStep[row + 1] = volts.length;
  });
  const moments = Float64Array.from(sortedUnique([span.start, ...starts, ...ends]));
  const indexOf = (time: number): number => floorIndex(moments, time);
  return {
    moments,
    firstStep,
    stepStart: Int32Array.from(starts, indexOf),
    stepEnd: Int32Array.from(ends, indexOf),
    stepVolts: Float64Array.from(volts),
  };
}

/** Sets `running[i]` to the trace's integral from `moments[0]` to `moments[i]`. */
function fillRunningIntegral(running: Float64Array, { times, values }: Trace, moments: Float64Array): void {
  let index = floorIndex(times, moments[0]);
  let since = moments[0];
  let integral = 0;
  for (let moment = 0; moment < moments.length; moment++) {
    while (index + 1 < times.length && times[index + 1] <= moments[moment]) {
      integral += values[index] * (times[index + 1] - since);
      since = times[++index];
    }
    running[moment] = integral + values[index] * (moments[moment] - since);
  }
}
