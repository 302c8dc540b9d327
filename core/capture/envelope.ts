import type { Trace } from './capture.ts';

/**
 * A trace at screen resolution. At `times[i]` it sweeps from `low[i]` to `high[i]`, then holds `values[i]`.
 * Changes that share a bucket merge into one entry, so a glitch stays visible at any zoom.
 */
export interface Envelope extends Trace {
  low: Float64Array;
  high: Float64Array;
}
