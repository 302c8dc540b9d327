export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export interface Extent {
  min: number;
  max: number;
}

/** An iterator that has seen many kinds of list boxes every number, which a panel of 150,000 pixels cannot afford. */
function extentByIndex(values: Float64Array): Extent {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] < min) min = values[index];
    if (values[index] > max) max = values[index];
  }
  return { min, max };
}

/** Unlike `Math.min(...values)`, safe on arrays of any length. */
export function extent(values: Iterable<number>): Extent {
  if (values instanceof Float64Array) return extentByIndex(values);
  let min = Infinity;
  let max = -Infinity;
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { min, max };
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(mean(values.map((value) => value * value)));
}

export function sortedUnique(values: Iterable<number>): number[] {
  return [...new Set(values)].toSorted((a, b) => a - b);
}

export function tabulate<T>(length: number, item: (index: number) => T): T[] {
  // Quicker than `Array.from`, and like it refuses a length that no array can have.
  const items = Array<T>(length > 0 ? Math.floor(length) : 0);
  for (let index = 0; index < items.length; index++) items[index] = item(index);
  return items;
}

/** The index of the last element at or below `value` in an ascending array, or 0 if there is none. */
export function floorIndex(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** How many decimals it takes to write a value, up to six. */
export function decimalPlaces(value: number): number {
  return (
    String(Number(value.toFixed(6)))
      .split('.')
      .at(1)?.length ?? 0
  );
}

/** The value that this fraction of the others lie below; NaN if there are none. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  return Float64Array.from(values).toSorted()[Math.floor(values.length * fraction)] ?? Number.NaN;
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function commonest(values: readonly number[]): number | undefined {
  return [...Map.groupBy(values, (value) => value)].toSorted((a, b) => b[1].length - a[1].length).at(0)?.[0];
}

export interface GridSize {
  rows: number;
  cols: number;
}

/** Cells that lie row by row, as `[row][col]`. */
export function gridOf(cells: Float64Array | Uint8Array, { rows, cols }: GridSize): number[][] {
  return tabulate(rows, (row) => [...cells.subarray(row * cols, (row + 1) * cols)]);
}

export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}

/** Removes the noise that arithmetic leaves in the last digits of a decimal quantity. */
export function tidyNumber(value: number): number {
  return Number(value.toPrecision(15));
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : greatestCommonDivisor(b, a % b);
}

export function leastCommonMultiple(a: number, b: number): number {
  return (a / greatestCommonDivisor(a, b)) * b;
}

/** The fraction of the items that pass; 0 if there are none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item, index: number) => unknown): number {
  let count = 0;
  for (let index = 0; index < items.length; index++) if (test(items[index], index)) count++;
  return count / Math.max(1, items.length);
}
