import { floorIndex, mean, median, tabulate } from '../../base/numbers.ts';
import type { Span } from '../../capture/capture.ts';
import type { Line } from '../lines/plateaus.ts';
import { cheapest, lengthOf } from '../statistics.ts';
import { isStatic, type CommonShape, type Visit } from './common-shape.ts';

const SLOTS_FOR_PITCH = 32;

/** One row's turn. It has an owner and a visit if that row's common was captured. */
export interface Slot extends Span {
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
export function snap(edges: Edges, time: number, reach: number): number {
  const near = edgesIn(edges, { start: time - reach, end: time + reach });
  if (near.length === 0) return time;
  return edges.times[cheapest(near, (index) => -edges.sizes[index])];
}

/** One pulse is too coarse a ruler for a long gap, so the count whose grid best meets the edges in it is taken. */
export function slotsInGap(gap: Span, slot: number, perSlot: number, edges: Edges): number {
  const estimate = lengthOf(gap) / slot;
  const doubt = Math.min(12, Math.floor(estimate * 0.12 + 0.7));
  if (doubt === 0 || estimate > 1000) return Math.round(estimate);
  const places = edgesIn(edges, gap).map((index) => (edges.times[index] - gap.start) / lengthOf(gap));
  const misfit = (count: number): number => {
    const errors = places.map((place) => Math.abs(place * count * perSlot - Math.round(place * count * perSlot)));
    return mean([0, ...errors]) + Math.abs(count - estimate) / (estimate + 2);
  };
  const counts = tabulate(2 * doubt + 1, (index) => Math.round(estimate) - doubt + index);
  return cheapest(counts, misfit);
}

/** The commons' visits in order, with the slots of unseen commons filled in between and around them. */
export function slotsOf(commons: CommonShape[], span: Span, edges: Edges): Slot[] {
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
