import { commonest, floorIndex, mean, median, modulo } from '../../base/numbers.ts';
import type { Span } from '../../capture/capture.ts';
import { lengthOf } from '../statistics.ts';
import { isHalfBias, isStatic, type CommonShape } from './common-shape.ts';
import type { LiveTime } from './dead-time.ts';
import { slotsOf, snap, type Edges, type Slot } from './slots.ts';

/** A stretch of live time in which one row is selected in one polarity. */
export interface Phase extends Span {
  /** Counts the selections, from the first common's first. Modulo the duty, it is the row. */
  slot: number;
  /** Whether the selected common is at the low rail. */
  isLow: boolean;
  /** The same stretch of the capture's own time. */
  real: Span;
}

export interface Scan {
  /** The commons that are selected in turn. The first sets the levels. */
  commons: CommonShape[];
  /** The slot in which each is selected. */
  ownSlots: number[];
  /** Unknown until some common has been selected twice. */
  duty: number | undefined;
  /** The mean length of a slot, in live time. */
  slot: number;
  phases: Phase[];
}

type PolarityReader = (slot: number, time: number, half: number) => boolean;

/** Says, for a moment of a slot in which no seen common is selected, whether the polarity is the low one. */
function polarityReader(commons: CommonShape[], slots: Slot[], duty: number | undefined): PolarityReader {
  const [reference] = commons;
  const middle = (reference.low + reference.high) / 2 + reference.skew * (reference.high - reference.low);
  if (!isHalfBias(reference)) {
    const { plateaus } = reference.line;
    const starts = plateaus.map(({ start }) => start);
    return (_, time) => plateaus[floorIndex(starts, time)].volts > middle;
  }
  // The idle level says nothing, so a slot follows the nearest seen one in its frame.
  const seen = slots.flatMap(({ visit }, index) => (visit ? [index] : []));
  const startsLow = (index: number): boolean => {
    const { visit, owner = 0 } = slots[index];
    return (visit?.pulses[0].volts ?? 0) < (commons[owner].low + commons[owner].high) / 2;
  };
  if (reference.waveform === 'A') {
    const isLowFirst = startsLow(seen.find((index) => slots[index].visit?.pulses.length === 2) ?? seen[0]);
    return (_, __, half) => isLowFirst === (half === 0);
  }
  const period = duty ?? slots.length;
  const opener = seen.find((index, at) => at > 0 && startsLow(index) !== startsLow(seen[at - 1])) ?? seen[0];
  return (index) => startsLow(opener) === (modulo(Math.floor((index - opener) / period), 2) === 0);
}

export function scanOf(commons: CommonShape[], live: LiveTime, edges: Edges, knownDuty?: number): Scan {
  const { span } = live;
  const slots = slotsOf(commons, span, edges);
  const owned = commons.map((_, owner) => slots.flatMap((slot, index) => (slot.owner === owner ? [index] : [])));
  const repeats = owned.flatMap((indices) => indices.slice(1).map((index, at) => index - indices[at]));
  const duty = isStatic(commons[0]) ? 1 : (commonest(repeats) ?? knownDuty);
  const origin = commonest(owned[0].map((index) => (duty ? index % duty : index))) ?? 0;
  const ownSlots = owned.map(
    (indices) => commonest(indices.map((index) => (duty ? modulo(index - origin, duty) : index - origin))) ?? 0,
  );
  const isLowAt = polarityReader(commons, slots, duty);
  const inner = slots.filter(({ start, end }) => start > span.start && end < span.end);
  const lengths = (inner.length > 0 ? inner : slots).map(lengthOf);
  const reach = (median(lengths) / (commons[0].waveform === 'A' ? 2 : 1)) * 0.3;
  let count = -origin - 1;
  const phases = slots.flatMap(({ start, end, visit, owner }, index): Phase[] => {
    count++;
    // After a pause in the scan, a seen common puts the count right.
    if (owner !== undefined && duty !== undefined) count += modulo(ownSlots[owner] - count, duty);
    const split = visit?.pulses.at(1)?.start ?? (start + end) / 2;
    const bounds = (commons[0].waveform === 'A' ? [start, split, end] : [start, end]).map((time) =>
      snap(edges, time, Math.min(reach, (end - start) / 5)),
    );
    return bounds.slice(1).flatMap((until, half) => {
      const phase = { start: Math.max(span.start, bounds[half]), end: Math.min(span.end, until) };
      if (lengthOf(phase) <= (live.dead.length > 0 ? reach / 3 : 0)) return [];
      const centre = (phase.start + phase.end) / 2;
      const pulse = visit?.pulses.find((other) => other.end > centre) ?? visit?.pulses.at(-1);
      const { low, high } = commons[owner ?? 0];
      const isLow = pulse ? pulse.volts < (low + high) / 2 : isLowAt(index, centre, half);
      const real = live.toReal(phase, Math.min(reach, lengthOf(phase) / 2));
      return [{ ...phase, slot: count, isLow, real }];
    });
  });
  return { commons, ownSlots, duty, slot: mean(lengths), phases };
}

/** The phases that the capture's ends have not cut too short to read. */
export function readablePhases({ phases, slot, commons }: Scan): Phase[] {
  const usual = commons[0].waveform === 'A' ? slot / 2 : slot;
  // The first has lost its edge, but the last its settled part.
  const least = (index: number): number => (index === 0 ? 0.25 : index === phases.length - 1 ? 0.6 : 0);
  return phases.filter((phase, index) => lengthOf(phase) > usual * least(index));
}

/** The part of a phase in which the lines have settled. */
export function settledPart({ real }: Phase, from = 0.55, to = 0.9): Span {
  return { start: real.start + lengthOf(real) * from, end: real.start + lengthOf(real) * to };
}
