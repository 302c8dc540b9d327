import type { Span } from '../capture/capture.ts';
import { commonest, floorIndex, mean, median, modulo, tabulate } from '../numbers.ts';
import { isHalfBias, isStatic, type CommonShape, type Visit } from './common-shape.ts';
import type { LiveTime } from './dead-time.ts';
import type { Line } from './plateaus.ts';
import { lengthOf } from './statistics.ts';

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

const SLOTS_FOR_PITCH = 32;

interface Slot extends Span {
  owner?: number;
  visit?: Visit;
}

/** Every line's edges, in order, each with the size of its step. */
export interface Edges {
  times: number[];
  sizes: number[];
}

export function edgesOf(lines: readonly Line[]): Edges {
  const edges = lines
    .flatMap(({ plateaus }) =>
      plateaus.slice(1).map(({ start, volts }, index) => ({ start, size: Math.abs(volts - plateaus[index].volts) })),
    )
    .toSorted((a, b) => a.start - b.start);
  return { times: edges.map(({ start }) => start), sizes: edges.map(({ size }) => size) };
}

function edgesIn({ times }: Edges, { start, end }: Span): number[] {
  const found: number[] = [];
  for (let index = floorIndex(times, start); times[index] < end; index++) if (times[index] > start) found.push(index);
  return found;
}

/** The largest step nearby, since noise and slow edges delay a small one's detection. */
function snap(edges: Edges, time: number, reach: number): number {
  const near = edgesIn(edges, { start: time - reach, end: time + reach });
  if (near.length === 0) return time;
  return edges.times[near.reduce((best, index) => (edges.sizes[index] > edges.sizes[best] ? index : best))];
}

/** One pulse is too coarse a ruler for a long gap, so the count whose grid best meets the edges in it is taken. */
function slotsInGap(gap: Span, slot: number, perSlot: number, edges: Edges): number {
  const estimate = lengthOf(gap) / slot;
  const doubt = Math.min(12, Math.floor(estimate * 0.12 + 0.7));
  if (doubt === 0 || estimate > 1000) return Math.round(estimate);
  const places = edgesIn(edges, gap).map((index) => (edges.times[index] - gap.start) / lengthOf(gap));
  const misfit = (count: number): number => {
    const errors = places.map((place) => Math.abs(place * count * perSlot - Math.round(place * count * perSlot)));
    return mean([0, ...errors]) + Math.abs(count - estimate) / (estimate + 2);
  };
  const counts = tabulate(2 * doubt + 1, (index) => Math.round(estimate) - doubt + index);
  const misfits = counts.map(misfit);
  return counts[misfits.indexOf(Math.min(...misfits))];
}

/** The commons' visits in order, with the slots of unseen commons filled in between and around them. */
function slotsOf(commons: CommonShape[], span: Span, edges: Edges): Slot[] {
  const perSlot = commons[0].waveform === 'A' ? 2 : 1;
  const visits = commons
    .flatMap((common, owner) => common.visits.map((visit) => ({ start: visit.start, end: visit.end, owner, visit })))
    .toSorted((a, b) => a.start - b.start);
  const usual = median(commons.map(({ slot }) => slot));
  const whole = visits.filter(({ start, end }) => start > span.start && end < span.end).map(lengthOf);
  const alike = whole.filter((length) => Math.abs(length - usual) < usual * 0.25);
  const length = alike.length > 0 ? mean(alike) : usual;
  const slots: Slot[] = [];
  for (const visit of visits) {
    // At the capture's ends a visit is cut, or has been given the sliver of its neighbour.
    const { pulses } = visit.visit;
    const own = commons[visit.owner].slot;
    const middle = pulses.at(1)?.start;
    if (visit.start <= span.start) visit.start = middle === undefined ? visit.end - own : middle - own / 2;
    if (pulses.at(-1) === commons[visit.owner].line.plateaus.at(-1))
      visit.end = middle === undefined ? visit.start + own : middle + own / 2;
    const last = slots.at(-1);
    if (last && visit.end - last.end < lengthOf(visit) / 2) continue;
    const gap = { start: last?.end ?? visit.start, end: visit.start };
    const count = isStatic(commons[0]) ? 0 : Math.max(0, slotsInGap(gap, length, perSlot, edges));
    const at = (index: number): number => gap.start + (lengthOf(gap) * index) / count;
    for (let index = 0; index < count; index++) slots.push({ start: at(index), end: at(index + 1) });
    slots.push(visit);
  }
  const beyond = (near: Slot[], from: number, direction: number): Slot[] => {
    const pitch = near.length > 2 ? mean(near.map(lengthOf)) : length;
    const added: Slot[] = [];
    // Each step is held to the edges, or a drifting clock would walk away from them.
    for (let time = from; time > span.start && time < span.end;) {
      const next = snap(edges, time + direction * pitch, (pitch / perSlot) * 0.3);
      added.push({ start: Math.min(time, next), end: Math.max(time, next) });
      time = next;
    }
    return added;
  };
  return [
    ...beyond(slots.slice(0, SLOTS_FOR_PITCH), slots[0].start, -1).toReversed(),
    ...slots,
    ...beyond(slots.slice(-SLOTS_FOR_PITCH), slots[slots.length - 1].end, 1),
  ];
}

/** Says, for a moment of a slot in which no seen common is selected, whether the polarity is the low one. */
function polarityReader(commons: CommonShape[], slots: Slot[], duty: number | undefined): PolarityReader {
  const [reference] = commons;
  const middle = (reference.low + reference.high) / 2;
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

type PolarityReader = (slot: number, time: number, half: number) => boolean;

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
  const usual = median((inner.length > 0 ? inner : slots).map(lengthOf));
  const reach = (usual / (commons[0].waveform === 'A' ? 2 : 1)) * 0.3;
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
  return { commons, ownSlots, duty, slot: mean((inner.length > 0 ? inner : slots).map(lengthOf)), phases };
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
