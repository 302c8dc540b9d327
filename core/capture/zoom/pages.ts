import type { Trace } from '../capture.ts';
import type { Envelope } from './envelope.ts';

/**
 * A run of changes, merged wherever they share a bucket of 2^`shift` ticks. An entry has the time of its first change,
 * the last value, and the extremes of its own values. Buckets start at multiples of their width, so fine ones nest in
 * coarse ones. Plain changes are a page with a shift of 0.
 */
export interface ZoomPage extends Envelope<Float64Array> {
  shift: number;
}

export function plainPage({ times, values, labels }: Trace): ZoomPage {
  return { times, values, low: values, high: values, labels, shift: 0 };
}

export function blankEnvelope(length: number): Envelope<Float64Array> {
  const all = new Float64Array(length * 4);
  const [times, values, low, high] = [0, 1, 2, 3].map((part) => all.subarray(part * length, (part + 1) * length));
  return { times, values, low, high };
}
