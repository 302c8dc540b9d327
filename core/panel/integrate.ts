import { InputError } from '../base/errors.ts';
import { clamp, floorIndex, sum } from '../base/numbers.ts';
import { ignoreProgress, type Progress } from '../base/progress.ts';
import { formatSI } from '../base/units.ts';
import type { Capture, CaptureInfo, Glass, Span, Trace } from '../capture/capture.ts';
import { dropRoundingResidue, measure } from '../capture/measure.ts';
import { TraceBuilder } from '../capture/trace-builder.ts';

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
 * many rows there are, once the waveform that all idle rows share is taken out, so a pixel costs the same in any panel.
 */
export function integratePanel(
  capture: Capture,
  span: Span = lastCycle(capture),
  progress: Progress = ignoreProgress,
): PanelVoltages {
  checkSpan(capture, span);
  const { com, seg } = glassOf(capture);
  const rowTraces = com.map((index) => capture.channels[index]);
  const rowMetrics = rowTraces.map((trace) => measure(trace, span));
  const { idle, departures } = splitIdle(rowTraces, span);
  const { moments, firstStep, stepStart, stepEnd, stepVolts } = rowSteps([...departures, idle], span);
  const vrms = new Float64Array(com.length * seg.length);
  const dc = new Float64Array(vrms.length);
  const running = new Float64Array(moments.length);
  const productWith = (row: number): number => {
    let product = 0;
    for (let step = firstStep[row]; step < firstStep[row + 1]; step++) {
      product += stepVolts[step] * (running[stepEnd[step]] - running[stepStart[step]]);
    }
    return product;
  };
  for (let col = 0; col < seg.length; col++) {
    const column = capture.channels[seg[col]];
    const { rms: columnRms, mean: columnMean } = measure(column, span);
    fillRunningIntegral(running, column, moments);
    const idleProduct = productWith(com.length);
    for (let row = 0; row < com.length; row++) {
      const product = idleProduct + productWith(row);
      const { rms: rowRms, mean: rowMean } = rowMetrics[row];
      const squares = rowRms * rowRms + columnRms * columnRms;
      const meanSquare = dropRoundingResidue(squares - (2 * product) / (span.end - span.start), squares);
      vrms[row * seg.length + col] = Math.sqrt(Math.max(0, meanSquare));
      dc[row * seg.length + col] = dropRoundingResidue(rowMean - columnMean, rowRms + columnRms);
    }
    progress((col + 1) / seg.length);
  }
  return { rows: com.length, cols: seg.length, vrms, dc };
}

export function checkSpan(capture: CaptureInfo, span: Span): void {
  const at = (ticks: number): string => formatSI(ticks * capture.tickSeconds, 's');
  const [first, last] = [Math.min(span.start, span.end), Math.max(span.start, span.end)];
  const outside = (ticks: number, bound: string): InputError =>
    new InputError(`The window must lie within the capture, which ${bound}, but it reaches to ${at(ticks)}.`);
  if (first < capture.start) throw outside(first, `begins at ${at(capture.start)}`);
  if (last > capture.end) throw outside(last, `ends at ${at(capture.end)}`);
  if (!(span.start < span.end))
    throw new InputError(`The window must run forwards, but it is from ${at(span.start)} to ${at(span.end)}.`);
}

/** With fewer rows, finding their idle waveform costs more than it saves. */
const MIN_ROWS_TO_SPLIT = 6;

/** Writes each row as a shared waveform plus its departures from that, where this leaves fewer steps to sum. */
function splitIdle(rows: Trace[], span: Span): { idle: Trace; departures: Trace[] } {
  const unsplit = { idle: { times: Float64Array.of(span.start), values: Float64Array.of(0) }, departures: rows };
  if (rows.length < MIN_ROWS_TO_SPLIT) return unsplit;
  // Of three rows far apart at most one is selected, so their median is the idle level.
  const apart = [0, 1, 2].map((third) => rows[Math.floor((third * rows.length) / 3)]);
  const idle = combine(apart, span, ([a, b, c]) => clamp(a, Math.min(b, c), Math.max(b, c)));
  if (idle.values.every((volts) => volts === 0)) return unsplit;
  const departures = rows.map((row) => combine([row, idle], span, (levels) => levels[0] - levels[1]));
  const stepsIn = (traces: Trace[]): number =>
    sum(traces.map(({ values }) => values.reduce((count, volts) => count + (volts === 0 ? 0 : 1), 0)));
  return stepsIn([idle, ...departures]) < stepsIn(rows) ? { idle, departures } : unsplit;
}

/** A function of several traces' levels, over a span. */
function combine(traces: Trace[], span: Span, levelOf: (levels: number[]) => number): Trace {
  const builder = new TraceBuilder();
  const cursors = traces.map(({ times }) => floorIndex(times, span.start));
  const levels = traces.map(() => 0);
  for (let time = span.start; time < span.end;) {
    let next = span.end;
    for (let index = 0; index < traces.length; index++) {
      const { times, values } = traces[index];
      while (cursors[index] + 1 < times.length && times[cursors[index] + 1] <= time) cursors[index]++;
      levels[index] = values[cursors[index]];
      if (cursors[index] + 1 < times.length) next = Math.min(next, times[cursors[index] + 1]);
    }
    builder.set(time, levelOf(levels));
    time = next;
  }
  return builder.take();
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
  const moments = new Float64Array([span.start].concat(starts, ends))
    .toSorted()
    .filter((time, index, sorted) => index === 0 || time !== sorted[index - 1]);
  const indexOf = (time: number): number => floorIndex(moments, time);
  return {
    moments,
    firstStep,
    stepStart: new Int32Array(starts.map(indexOf)),
    stepEnd: new Int32Array(ends.map(indexOf)),
    stepVolts: new Float64Array(volts),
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
