import { extent, floorIndex, median, quantile, shareOf, sum } from '../../base/numbers.ts';
import type { Span, Trace } from '../../capture/capture.ts';
import { TraceBuilder } from '../../capture/trace-builder.ts';
import { cheapest, lengthOf } from '../statistics.ts';
import type { Line } from './plateaus.ts';
import { changePeriodOf, resample } from './samples.ts';

const SAMPLES_A_STEP = 40;
/** The time constant is sought among these parts of a step, over this many steps, and then refined. */
const TRIED_TIME_CONSTANTS = [0.08, 0.2, 0.5];
const STEPS_TRIED = 24;
/** In samples: the time constant that stands for a sharp edge. */
const SHARP = 0.3;
/** Of a step. Quicker edges settle in time for their levels to be read as they are. */
const SLOWEST_TO_READ = 0.075;
/** A level that lasts longer is fitted in several parts, which bounds the search. */
const MAX_FIT_STEPS = 3;
/** What one more edge must save, in variances of the noise. */
const EDGE_COST = 25;
/** Of the swing: how far a real edge may be from an exponential. */
const MODEL_ERROR = 0.008;

/** Samples `start` to `end` approach `level` exponentially, leaving a sum of squares of `residual`. */
interface Approach extends Span {
  level: number;
  residual: number;
}

/** Least squares of level + height × decay, where the decay is 1 at the first sample. */
class ApproachFit {
  readonly start: number;
  /** Of the best fit of everything before `start`. */
  readonly costBefore: number;
  #count = 0;
  #decay = 1;
  #sumDecay = 0;
  #sumDecaySquared = 0;
  #sumVolts = 0;
  #sumVoltsSquared = 0;
  #sumProduct = 0;

  constructor(start: number, costBefore = 0) {
    this.start = start;
    this.costBefore = costBefore;
  }

  add(volts: number, ratio: number): void {
    this.#count++;
    this.#sumDecay += this.#decay;
    this.#sumDecaySquared += this.#decay ** 2;
    this.#sumVolts += volts;
    this.#sumVoltsSquared += volts ** 2;
    this.#sumProduct += volts * this.#decay;
    this.#decay *= ratio;
  }

  get #height(): number {
    const spread = this.#sumDecaySquared - this.#sumDecay ** 2 / this.#count;
    return this.#count < 2 ? 0 : (this.#sumProduct - (this.#sumDecay * this.#sumVolts) / this.#count) / spread;
  }

  get level(): number {
    return (this.#sumVolts - this.#height * this.#sumDecay) / this.#count;
  }

  get residual(): number {
    return this.#sumVoltsSquared - this.level * this.#sumVolts - this.#height * this.#sumProduct;
  }
}

function fitApproach(samples: Float64Array, { start, end }: Span, tau: number): Approach {
  const fit = new ApproachFit(start);
  const ratio = Math.exp(-1 / tau);
  for (let index = start; index < end; index++) fit.add(samples[index], ratio);
  return { start, end, level: fit.level, residual: fit.residual };
}

/** The cheapest division into approaches, by dynamic programming that drops the starts which can no longer win. */
function divide(samples: Float64Array, tau: number, edgeCost: number, longest: number): Approach[] {
  const ratio = Math.exp(-1 / tau);
  const startOfLast = new Int32Array(samples.length + 1);
  let open: ApproachFit[] = [];
  let cost = 0;
  samples.forEach((volts, index) => {
    open.push(new ApproachFit(index, cost));
    let least = Infinity;
    for (const fit of open) {
      fit.add(volts, ratio);
      const total = fit.costBefore + fit.residual;
      if (total < least) [least, startOfLast[index + 1]] = [total, fit.start];
    }
    cost = least + edgeCost;
    open = open.filter((fit) => fit.costBefore + fit.residual < cost && index - fit.start < longest);
  });
  const approaches: Approach[] = [];
  for (let end = samples.length; end > 0; end = startOfLast[end])
    approaches.push(fitApproach(samples, { start: startOfLast[end], end }, tau));
  return approaches.toReversed();
}

/** In samples. */
function findTimeConstant(samples: Float64Array, perStep: number, edgeCost: number): number {
  const divideAt = (tau: number): Approach[] => divide(samples, tau, edgeCost, MAX_FIT_STEPS * perStep);
  // Any time constant fits a sharp edge, with a height of 0, so a slow one has to do better.
  let best = cheapest(
    [SHARP, ...TRIED_TIME_CONSTANTS.map((part) => part * perStep)],
    (tau) => sum(divideAt(tau).map(({ residual }) => residual + edgeCost)) - (tau === SHARP ? edgeCost : 0),
  );
  if (best === SHARP) return best;
  for (const factor of [1.3, 1.12, 1.04]) {
    const approaches = divideAt(best);
    best = cheapest(
      [-2, -1, 0, 1, 2].map((power) => best * factor ** power),
      (tau) => sum(approaches.map((approach) => fitApproach(samples, approach, tau).residual)),
    );
  }
  return best;
}

/** Whether the line spends much of a step away from the levels that were found in it. */
function isUnsettled({ trace: { times, values }, plateaus, noise }: Line, step: number): boolean {
  const { min, max } = extent(values);
  const band = Math.max(0.08 * (max - min), 4 * noise);
  const strayTimes = plateaus.slice(-200).map(({ start, end, volts }) => {
    let ticks = 0;
    for (let index = floorIndex(times, start); index + 1 < times.length && times[index] < end; index++)
      if (Math.abs(values[index] - volts) > band) ticks += times[index + 1] - times[index];
    return ticks;
  });
  // A slow edge may also have been cut into a flight of brief levels.
  if (plateaus.length > 6 && shareOf(plateaus, (plateau) => lengthOf(plateau) < 0.4 * step) > 0.3) return true;
  return quantile(strayTimes, 0.85) > Math.max(0.19 * step, 1.5 * changePeriodOf({ times, values }));
}

/** The levels that a line with slow edges is heading for, as clean steps. */
interface Sharpened extends Trace {
  /** In ticks. */
  timeConstant: number;
}

/** Nothing, if the edges are quick or the line is not made of exponentials. */
function sharpenEdges({ trace, noise }: Line, span: Span, step: number): Sharpened | undefined {
  const period = changePeriodOf(trace);
  const width = period * Math.max(1, Math.round(step / period / SAMPLES_A_STEP));
  const perStep = step / width;
  if (!(perStep >= 5)) return undefined;
  const samples = resample(trace, span, width);
  const { min, max } = extent(samples);
  // Sloping samples make the line's own estimate of its noise too high. Second differences hardly see the slope.
  const bends = samples.subarray(2).map((volts, index) => Math.abs(volts - 2 * samples[index + 1] + samples[index]));
  const scatter = Math.max(median(bends) / 1.65, (0.5 * noise) / Math.sqrt(width / period));
  const edgeCost = EDGE_COST * (scatter ** 2 + (MODEL_ERROR * (max - min)) ** 2);
  const deepest = samples.indexOf(min);
  const reach = Math.ceil((STEPS_TRIED * perStep) / 2);
  const tau = findTimeConstant(samples.subarray(Math.max(0, deepest - reach), deepest + reach), perStep, edgeCost);
  if (tau < Math.max(2 * SHARP, (SLOWEST_TO_READ * perStep) / 2)) return undefined;
  // The level of a brief approach is a wild extrapolation, so its time goes to the next.
  const lasting = divide(samples, tau, edgeCost, MAX_FIT_STEPS * perStep).filter(
    (approach) => lengthOf(approach) >= Math.max(4, 0.4 * perStep, Math.min(tau, 0.7 * perStep)),
  );
  if (sum(lasting.map(lengthOf)) < 0.75 * samples.length) return undefined;
  const builder = new TraceBuilder();
  lasting.forEach(({ start, end, level }, index) => {
    const from = index === 0 ? start : lasting[index - 1].end;
    // What the capture's ends cut short stays as it was measured.
    if (index === 0) builder.set(span.start, samples[0]);
    builder.set(span.start + from * width, level);
    if (index === lasting.length - 1 && end < samples.length)
      builder.set(span.start + end * width, samples[samples.length - 1]);
  });
  return { ...builder.take(), timeConstant: tau * width };
}

/** By channel. Lines are left as they are unless some are too slow to read. `step` is in ticks. */
export function sharpenSlowLines(lines: readonly Line[], span: Span, step: number): Map<number, Sharpened> {
  const suspects = lines.filter((line) => isUnsettled(line, step)).slice(0, 3);
  const isSlow = (line: Line): boolean => (sharpenEdges(line, span, step)?.timeConstant ?? 0) > SLOWEST_TO_READ * step;
  if (!suspects.some(isSlow)) return new Map();
  return new Map(
    lines.flatMap((line) => {
      const sharp = sharpenEdges(line, span, step);
      return sharp ? [[line.channel, sharp]] : [];
    }),
  );
}
