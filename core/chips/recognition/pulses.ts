import { median } from '../../base/numbers.ts';
import type { Trace } from '../../capture/capture.ts';

const CHANGES_MEASURED = 2000;
const MIN_EVEN_SHARE = 0.7;

/** Of the first whole pulses at a level. */
export function pulseWidths({ times, values }: Trace, level: number): number[] {
  const widths: number[] = [];
  for (let index = 1; index < Math.min(CHANGES_MEASURED, times.length - 1); index++)
    if (values[index] === level) widths.push(times[index + 1] - times[index]);
  return widths;
}

/** A clock's or a strobe's pulses are all about as wide, where a data line's are not. */
export function hasEvenPulses(line: Trace, level: number): boolean {
  const widths = pulseWidths(line, level);
  const usual = median(widths);
  const even = widths.filter((width) => width <= 1.6 * usual + 1 && width >= usual / 1.6 - 1);
  return widths.length > 0 && even.length >= MIN_EVEN_SHARE * widths.length;
}

/** A square wave that never rests, from its start to `until`. No host's strobe is one. */
export function isOscillator({ times }: Trace, until: number): boolean {
  const longest = 1.5 * Math.min(times[2] - times[1], times[3] - times[2]) + 1;
  return times.every((time, index) => (times[index + 1] ?? until) - time <= longest);
}

/** How many of a clock's edges fall between each mark and the next. */
export function countsBetween(edges: ArrayLike<number>, marks: ArrayLike<number>): number[] {
  const counts: number[] = [];
  for (let mark = 0, edge = 0; mark < marks.length; mark++) {
    const first = edge;
    while (edge < edges.length && edges[edge] <= marks[mark]) edge++;
    if (mark > 0) counts.push(edge - first);
  }
  return counts;
}
