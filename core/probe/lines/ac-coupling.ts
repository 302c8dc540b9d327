import { fitGain } from '../../base/line-fit.ts';
import { extent, mean } from '../../base/numbers.ts';
import type { Span, Trace } from '../../capture/capture.ts';
import { lengthOf } from '../statistics.ts';
import { resample } from './samples.ts';

const SAMPLES_A_STEP = 16;
/** A change of this part of the swing within two samples is an edge. */
const EDGE = 0.08;
/** The part of a step after an edge that may not have settled. */
const SETTLING = 0.25;
/** A droop of less than this part of a level in a step changes nothing. */
const MIN_DROOP = 0.004;

/** The stretches between edges, but for those after a step towards 0 V: a slow edge falls there as a droop would. */
function flatsOf(samples: Float64Array, perStep: number): Float64Array[] {
  const { min, max } = extent(samples);
  const flats: Float64Array[] = [];
  let start = 0;
  for (let index = 0; index < samples.length; index++) {
    const isEdge = index + 2 >= samples.length || Math.abs(samples[index + 2] - samples[index]) > EDGE * (max - min);
    if (!isEdge) continue;
    const flat = samples.subarray(start + Math.ceil(SETTLING * perStep), index + 1);
    const before = samples[Math.max(0, start - 2)];
    if (flat.length > 2 && (flat[0] - before) * flat[0] > 0) flats.push(flat);
    start = index + 1;
  }
  return flats;
}

/** Behind a coupling capacitor, a level falls by its own integral times this rate, per sample. 0 if it does not. */
function droopRateOf(samples: Float64Array, perStep: number): number {
  const flats = flatsOf(samples, perStep).map((flat) => [...flat]);
  if (flats.length < 2) return 0;
  const integrals = flats.flatMap((flat) => {
    let integral = 0;
    return centred(flat.map((volts) => (integral += volts)));
  });
  const { gain, gainError } = fitGain(integrals, flats.flatMap(centred));
  return -gain > Math.max(4 * (gainError ?? Infinity), MIN_DROOP / perStep) ? -gain : 0;
}

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** The slope whose removal leaves the samples in the narrowest band, by ternary search. */
function driftOf(samples: Float64Array): number {
  const bandWithout = (slope: number): number => {
    const { min, max } = extent(samples.map((volts, index) => volts - slope * index));
    return max - min;
  };
  let high = bandWithout(0) / samples.length;
  let low = -high;
  for (let round = 0; round < 24; round++) {
    const [lower, upper] = [(2 * low + high) / 3, (low + 2 * high) / 3];
    if (bandWithout(lower) < bandWithout(upper)) high = upper;
    else low = lower;
  }
  return (low + high) / 2;
}

/** The line as it was before the scope's coupling capacitor, but for its DC. Nothing, if its levels do not droop. */
export function undoDroop(trace: Trace, span: Span, step: number): Trace | undefined {
  const width = Math.max(1, Math.round(step / SAMPLES_A_STEP));
  if (!(step / width >= 5) || width > lengthOf(span)) return undefined;
  const rate = droopRateOf(resample(trace, span, width), step / width) / width;
  if (rate === 0) return undefined;
  const { times } = trace;
  let integral = 0;
  const values = trace.values.map((volts, index) => {
    if (index > 0) integral += trace.values[index - 1] * (times[index] - times[index - 1]);
    return volts + rate * integral;
  });
  // The channel's own offset was integrated too, into a ramp.
  const drift = driftOf(resample({ times, values }, span, width)) / width;
  return { times, values: values.map((volts, index) => volts - drift * (times[index] - span.start)) };
}
