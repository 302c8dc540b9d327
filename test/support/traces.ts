import * as fc from 'fast-check';
import { TraceBuilder } from '../../core/capture/trace-builder.ts';

/** One level a tick: the brute-force form of a signal. */
export const samplesOf = (length) =>
  fc.array(fc.constantFrom(-3.3, -1, 0, 0, 0.25, 5), { minLength: length, maxLength: length });

export function traceOf(samples, start = 0) {
  const builder = new TraceBuilder();
  samples.forEach((value, index) => builder.set(start + index, value));
  return builder.take();
}

export const average = (values) => values.reduce((total, value) => total + value, 0) / values.length;
export const rms = (values) => Math.sqrt(average(values.map((value) => value * value)));
