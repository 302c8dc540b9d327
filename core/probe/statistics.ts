import { sum } from '../numbers.ts';

/** The value that this fraction of the others lie below; NaN if there are none. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  return Float64Array.from(values).toSorted()[Math.floor(values.length * fraction)] ?? Number.NaN;
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The fraction of the items that pass; 0 if there are none. */
export function share<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  return items.filter(passes).length / Math.max(1, items.length);
}

export function commonest(values: readonly number[]): number | undefined {
  return [...Map.groupBy(values, (value) => value)].toSorted((a, b) => b[1].length - a[1].length).at(0)?.[0];
}

export function lengthOf({ start, end }: { start: number; end: number }): number {
  return end - start;
}

export function totalLength(spans: readonly { start: number; end: number }[]): number {
  return sum(spans.map(lengthOf));
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}
