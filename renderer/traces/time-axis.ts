import type { Span } from '../../core/capture/capture.ts';
import { clamp, tabulate } from '../../core/numbers.ts';
import { formatSI } from '../../core/units.ts';

/** The smallest of `steps` × a power of ten that is at least `value`. */
export function roundUp(value: number, steps: readonly number[] = [1, 2, 5, 10]): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return (steps.find((step) => step * decade >= value * (1 - 1e-9)) ?? 10) * decade;
}

/** Round times about 90 px apart. */
export function rulerTimes({ start, end }: Span, width: number): number[] {
  const step = roundUp(((end - start) * 90) / Math.max(width, 90));
  const first = Math.ceil(start / step - 1e-9);
  return tabulate(Math.floor(end / step + 1e-9) - first + 1, (index) => (first + index) * step);
}

/** Slides, and if need be shrinks or widens, a range to lie within `whole`. */
export function confined({ start, end }: Span, whole: Span, shortest: number): Span {
  const length = clamp(end - start, shortest, whole.end - whole.start);
  const first = clamp(start, whole.start, whole.end - length);
  return { start: first, end: first + length };
}

export function timeAt({ start, end }: Span, fraction: number): number {
  return start + fraction * (end - start);
}

export function fractionAt({ start, end }: Span, time: number): number {
  return (time - start) / (end - start);
}

/** With enough digits to tell the two ends apart. */
export function rangeText({ start, end }: Span): string {
  const digits = clamp(Math.ceil(Math.log10(Math.max(Math.abs(start), Math.abs(end)) / (end - start))) + 2, 4, 12);
  return `${formatSI(start, 's', digits)} to ${formatSI(end, 's', digits)}`;
}
