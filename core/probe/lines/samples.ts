import { extent, floorIndex, median, quantile } from '../../base/numbers.ts';
import type { Span, Trace } from '../../capture/capture.ts';
import { lengthOf } from '../statistics.ts';

/** A turn is a retreat of this part of the swing: more than noise, and less than a common's pulse at any bias. */
const TURN = 0.22;
/** Parts of the swing: a line is at a rail from when it comes this near until it goes this far. */
const ARRIVES = 0.13;
const LEAVES = 0.27;
/** Anything briefer is a clock or an accident, and could not be read as a step anyway. */
const MIN_STEP_SAMPLES = 5;
const PERIOD_SAMPLES = 2000;

/** In ticks: the shortest usual time between changes, which for a noisy or slow line is the scope's sample period. */
export function changePeriodOf({ times }: Trace): number {
  const gaps = times.subarray(2, PERIOD_SAMPLES).map((time, index) => time - times[index + 1]);
  return gaps.length > 0 ? quantile(gaps, 0.1) : Infinity;
}

/** The trace's mean over each whole interval of `width` ticks in the span. */
export function resample({ times, values }: Trace, span: Span, width: number): Float64Array {
  const means = new Float64Array(Math.floor(lengthOf(span) / width));
  let index = floorIndex(times, span.start);
  for (let at = 0; at < means.length; at++) {
    let from = span.start + at * width;
    const end = from + width;
    let area = 0;
    for (; index + 1 < times.length && times[index + 1] <= end; index++) {
      area += values[index] * (times[index + 1] - from);
      from = times[index + 1];
    }
    means[at] = (area + values[index] * (end - from)) / width;
  }
  return means;
}

/** How soon the line tends to turn back. */
function turnTimeOf({ times, values }: Trace, swing: number): number {
  const gaps: number[] = [];
  let [direction, furthest, lastTurn] = [1, values[0], Number.NaN];
  for (let index = 1; index < values.length; index++) {
    const advance = (values[index] - furthest) * direction;
    if (advance > 0) furthest = values[index];
    if (advance >= -TURN * swing) continue;
    if (!Number.isNaN(lastTurn)) gaps.push(times[index] - lastTurn);
    [direction, furthest, lastTurn] = [-direction, values[index], times[index]];
  }
  return gaps.length > 0 ? quantile(gaps, 0.2) : Infinity;
}

/** How long the line usually heads for a rail. A slow edge arrives late, by about twice the time that its last part takes. */
function railTimeOf({ times, values }: Trace, rail: number, swing: number): number {
  const stays: number[] = [];
  let arrived: number | undefined;
  let away = 0;
  for (let index = 0; index < values.length; index++) {
    const distance = Math.abs(values[index] - rail) / swing;
    if (distance < ARRIVES) arrived ??= index;
    if (distance < LEAVES) continue;
    if (arrived) {
      const stay = times[index] - times[arrived];
      stays.push(stay + Math.min(2 * (times[arrived] - times[away + 1]), 3 * stay));
    }
    [arrived, away] = [undefined, index];
  }
  return stays.length > 1 ? median(stays) : Infinity;
}

function shortestLevelOf(trace: Trace, minSwing: number): number {
  const { min, max } = extent(trace.values);
  const swing = Math.max(max - min, minSwing);
  const turn = turnTimeOf(trace, swing);
  // In type B a line may climb for a whole frame without turning.
  const stay = Math.min(railTimeOf(trace, min, swing), railTimeOf(trace, max, swing));
  return stay < 0.7 * turn ? stay : turn;
}

export function flatTrace({ start }: Span, volts: number): Trace {
  return { times: Float64Array.of(start), values: Float64Array.of(volts) };
}

/** In ticks: about one step of the drive, however the lines' levels are distorted. */
export function roughStepOf(traces: readonly Trace[], swing: number): number {
  // Against its own small swing, the noise of a blank segment line would pass for turns.
  const steps = traces.map((trace) => shortestLevelOf(trace, 0.8 * swing));
  const period = extent(traces.map(changePeriodOf)).min;
  const readable = steps.filter((ticks) => ticks >= MIN_STEP_SAMPLES * period);
  // Lines without noise change only at their steps, and do not show the sample period.
  return extent(readable.length === 0 || period > 0.4 * median(steps) ? steps : readable).min;
}
