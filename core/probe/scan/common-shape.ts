import { median, shareOf } from '../../base/numbers.ts';
import type { Span } from '../../capture/capture.ts';
import { hasMiddleLevel, type Line, type Plateau } from '../lines/plateaus.ts';
import { lengthOf, totalLength } from '../statistics.ts';

export type Waveform = 'A' | 'B';

/** One selection of a common: a pulse to each rail in type A, and to one of them in type B. */
export interface Visit extends Span {
  pulses: Plateau[];
}

/** A line that looks like a common, taken alone. */
export interface CommonShape {
  line: Line;
  waveform: Waveform;
  low: number;
  high: number;
  /** How far the idle levels lie from the rails, as a part of the swing: 1/bias. It is 1 for a static drive. */
  step: number;
  /** How far the idle levels' mean lies above the middle, as a part of the swing. A divider that is off makes it so. */
  skew: number;
  visits: Visit[];
  /** The usual length of a visit. */
  slot: number;
  /** The share of its visits that come on time. */
  regularity: number;
}

/** Of the step: an idle level that is further out is too near a rail to be told from it. */
const MAX_SKEW = 0.6;

function isWithin({ start, end }: Span, span: Span): boolean {
  return start > span.start && end < span.end;
}

function isNear(value: number, usual: number, part: number): boolean {
  return Math.abs(value - usual) <= usual * part;
}

function regularityOf(visits: readonly Visit[], span: Span): number {
  const whole = visits.filter((visit) => isWithin(visit, span));
  const periods = whole.slice(1).map(({ start }, index) => start - whole[index].start);
  const period = median(periods);
  return periods.length === 0 ? 1 : shareOf(periods, (other) => isNear(other, period, 0.2));
}

/** The plateau at which these, in their order, have taken up this part of their whole time. */
function atShareOfTime(plateaus: readonly Plateau[], part: number): Plateau | undefined {
  let remaining = totalLength(plateaus) * part;
  return plateaus.find((plateau) => (remaining -= lengthOf(plateau)) <= 0);
}

function visitOf(pulses: Plateau[]): Visit {
  return { start: pulses[0].start, end: pulses[pulses.length - 1].end, pulses };
}

function staticShape(line: Line, span: Span): CommonShape | undefined {
  const { plateaus, low, high } = line;
  const lengths = plateaus.map(lengthOf);
  const isOneCycle = lengths.length === 2 && Math.abs(lengths[0] - lengths[1]) <= 1 + lengths[0] * 0.03;
  const inner = isOneCycle ? lengths : plateaus.filter((plateau) => isWithin(plateau, span)).map(lengthOf);
  if (inner.length === 0) return undefined;
  const slot = inner.length === 1 ? 2 * inner[0] : median(inner.slice(1).map((length, index) => length + inner[index]));
  if (shareOf(lengths, (length) => length > slot * 0.7) > 0.1) return undefined;
  // A segment line at 1/2 bias also has two levels, but their lengths follow its content.
  const repeats = inner.slice(2).map((length, index) => isNear(length, inner[index], 0.3));
  if (shareOf(repeats, (isRepeat) => !isRepeat) > 0.3) return undefined;
  const visits = plateaus.flatMap((_, index) => (index % 2 === 0 ? [visitOf(plateaus.slice(index, index + 2))] : []));
  return { line, waveform: 'A', low, high, step: 1, skew: 0, visits, slot, regularity: regularityOf(visits, span) };
}

function multiplexedShape(line: Line, span: Span): CommonShape | undefined {
  const { plateaus } = line;
  const middle = (line.low + line.high) / 2;
  const fromRail = ({ volts }: Plateau): number => Math.min(volts - line.low, line.high - volts);
  // A common idles for at least half of the time, so the level that splits its time at two thirds is an idle one.
  const idle = atShareOfTime(
    plateaus.toSorted((a, b) => fromRail(a) - fromRail(b)),
    0.7,
  );
  if (!idle || fromRail(idle) < line.tolerance) return undefined;
  const isPulse = (plateau?: Plateau): boolean => plateau !== undefined && fromRail(plateau) < fromRail(idle) * 0.4;
  const runs: Plateau[][] = [];
  plateaus.forEach((plateau, index) => {
    if (!isPulse(plateau)) return;
    if (isPulse(plateaus[index - 1])) runs[runs.length - 1].push(plateau);
    else runs.push([plateau]);
  });
  const [visits, pulses] = [runs.map(visitOf), runs.flat()];
  // A visit beside the capture's unsettled end may have lost its second pulse.
  const whole = visits.filter((visit) => isWithin(visit, { ...span, end: plateaus[plateaus.length - 1].end }));
  if (whole.length === 0 && pulses.length === visits.length) return undefined;
  const judged = whole.length > 0 ? whole : visits;
  const waveform = shareOf(judged, (visit) => visit.pulses.length === 2) >= 0.5 ? 'A' : 'B';
  const perVisit = waveform === 'A' ? 2 : 1;
  const inner = pulses.filter((pulse) => isWithin(pulse, span));
  const slot = whole.length > 0 ? median(whole.map(lengthOf)) : perVisit * median(inner.map(lengthOf));
  const isUsual = (visit: Visit): boolean => visit.pulses.length === perVisit && isNear(lengthOf(visit), slot, 0.5);
  if (!(slot > 0) || (whole.length > 0 && shareOf(whole, isUsual) < 0.7)) return undefined;
  const [low, high] = [false, true].map((isHigh) =>
    median(pulses.map(({ volts }) => volts).filter((volts) => volts > middle === isHigh)),
  );
  const idles = plateaus.filter((plateau) => !isPulse(plateau));
  const ascending = idles.toSorted((a, b) => a.volts - b.volts);
  const [lower, upper] = [0.22, 0.78].map((part) => atShareOfTime(ascending, part)?.volts ?? Number.NaN);
  const step = (1 - (upper - lower) / (high - low)) / 2;
  const skew = (lower + upper - low - high) / 2 / (high - low);
  const shape: CommonShape = {
    line,
    waveform,
    low,
    high,
    step,
    skew,
    visits,
    slot,
    regularity: regularityOf(visits, span),
  };
  return waveform === 'B' && !isHalfBias(shape) && idlesBesidePulses(shape) ? undefined : shape;
}

/**
 * In a frame of type B, a common idles on the far side from its pulse, so it never has the near idle level both before
 * and after one. Two bridged segment lines may.
 */
function idlesBesidePulses({ line: { plateaus }, low, high, step, skew, visits, slot }: CommonShape): boolean {
  const isBeside = (pulse: Plateau, idle?: Plateau): boolean => {
    if (!idle || lengthOf(idle) < 0.7 * slot) return false;
    const near = (pulse.volts > (low + high) / 2 ? 1 - step : step) + skew;
    return Math.abs((idle.volts - low) / (high - low) - near) < (0.5 - step) / 2;
  };
  const isFlanked = ({ pulses: [pulse] }: Visit): boolean => {
    const at = plateaus.lastIndexOf(pulse);
    return isBeside(pulse, plateaus[at - 1]) && isBeside(pulse, plateaus[at + 1]);
  };
  return shareOf(visits.slice(-20), isFlanked) > 0.6;
}

export function commonShape(line: Line, span: Span): CommonShape | undefined {
  if (line.plateaus.length < 2) return undefined;
  const shape = hasMiddleLevel(line) ? multiplexedShape(line, span) : staticShape(line, span);
  return shape && shape.regularity >= 0.6 && shape.step > 0 && Math.abs(shape.skew) < shape.step * MAX_SKEW
    ? shape
    : undefined;
}

export function isStatic({ step }: CommonShape): boolean {
  return step === 1;
}

/** At 1/2 bias a common idles at the same level in both polarities. */
export function isHalfBias({ step }: CommonShape): boolean {
  return step > 0.43 && step < 1;
}
