import { sum } from '../base/numbers.ts';
import type { Span } from '../capture/capture.ts';

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

export function totalLength(spans: readonly Span[]): number {
  return sum(spans.map(lengthOf));
}

export function overlapOf(a: Span, b: Span): Span {
  return { start: Math.max(a.start, b.start), end: Math.min(a.end, b.end) };
}

export function widened({ start, end }: Span, ticks: number): Span {
  return { start: start - Math.round(ticks), end: end + Math.round(ticks) };
}

export function cheapest(candidates: number[], costOf: (candidate: number) => number): number {
  const costs = candidates.map(costOf);
  return candidates[costs.indexOf(Math.min(...costs))];
}
