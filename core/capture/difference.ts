import type { Trace } from './capture.ts';
import { TraceBuilder } from './trace-builder.ts';

/** `a` minus `b`, from the first moment at which both have a value. */
export function difference(a: Trace, b: Trace): Trace {
  const builder = new TraceBuilder();
  let nextA = 0;
  let nextB = 0;
  while (nextA < a.times.length || nextB < b.times.length) {
    const time = Math.min(a.times[nextA] ?? Infinity, b.times[nextB] ?? Infinity);
    if (a.times[nextA] === time) nextA++;
    if (b.times[nextB] === time) nextB++;
    if (nextA > 0 && nextB > 0) builder.set(time, a.values[nextA - 1] - b.values[nextB - 1]);
  }
  return builder.take();
}
