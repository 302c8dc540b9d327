import { extent, median, quantile, sum, tabulate } from '../../base/numbers.ts';
import type { Capture, Span, Trace } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import { lengthOf, totalLength } from '../statistics.ts';

/** A level that a line settles at, from the start of the edge that leads to it. */
export interface Plateau extends Span {
  volts: number;
}

/** A channel without its noise, slow edges and spikes. */
export interface Line {
  channel: number;
  trace: Trace;
  plateaus: Plateau[];
  /** The noise's standard deviation, in volts. */
  noise: number;
  low: number;
  high: number;
  /** Levels closer than this are one. */
  tolerance: number;
  /** How long it usually stays at a peak or a trough; infinite if it shows no whole one. */
  pulse: number;
}

/** Of a line's swing. The finest step in use, 1/17 bias for 1/256 duty, is just above it. */
const FINEST_STEP = 0.045;
const OVERSHOOT = 0.125;
/** Of a step. */
const SPIKE = 0.2;
const NOISE_SAMPLES = 4000;
/** The median of |a − b| for two unit normals. */
const MEDIAN_DIFFERENCE = 0.954;
/** A level that lasts less than this part of the line's usual pulse is an edge or a spike. */
export const MIN_LEVEL_LENGTH = 0.3;

/** From the differences between neighbouring samples. A trace stores no repeats, so those are counted back in. */
export function noiseOf({ times, values }: Trace, span: Span, swing: number, usualSwing: number): number {
  const count = Math.min(values.length - 1, NOISE_SAMPLES);
  const picks = tabulate(count, (index) => 1 + Math.floor((index * (values.length - 1)) / count));
  const period = quantile(
    picks.map((index) => times[index] - times[index - 1]),
    0.1,
  );
  const changing = Math.min(1, (values.length * period) / lengthOf(span));
  if (!(changing > 0.5)) return 0;
  const steps = picks.map((index) => Math.abs(values[index] - values[index - 1]));
  const noise = quantile(steps, 1 - 0.5 / changing) / MEDIAN_DIFFERENCE;
  // With one value a level, the differences are the signal.
  const isOnlyNoise = swing < usualSwing * 0.3 && new Set(steps).size > 2;
  return noise > swing / 12 && !isOnlyNoise ? 0 : noise;
}

/** The scope's least step, which a quiet line flickers by. It is 0 if the least change may be the signal's. */
function quantumOf({ values }: Trace, swing: number): number {
  const changes = values.subarray(1, NOISE_SAMPLES).map((volts, index) => Math.abs(volts - values[index]));
  const usual = quantile(changes, 0.25);
  return usual < swing / 8 && usual < 1.5 * extent(changes).min ? usual : 0;
}

/** Page's cumulative sum test: a piece ends where the samples began to stray from its mean. */
function splitAtSteps({ times, values }: Trace, end: number, slack: number, alarm: number): Plateau[] {
  const pieces: Plateau[] = [];
  const timeAt = (index: number): number => (index < times.length ? times[index] : end);
  for (let first = 0; first < values.length;) {
    let [area, above, below] = [values[first] * (timeAt(first + 1) - times[first]), 0, 0];
    let [next, settledArea] = [first + 1, area];
    for (let index = next; index < values.length; index++) {
      const stray = values[index] - settledArea / (timeAt(next) - times[first]);
      above = Math.max(0, above + stray - slack);
      below = Math.max(0, below - stray - slack);
      if (above > alarm || below > alarm) break;
      area += values[index] * (timeAt(index + 1) - times[index]);
      if (above === 0 && below === 0) [next, settledArea] = [index + 1, area];
    }
    pieces.push({ start: times[first], end: timeAt(next), volts: settledArea / (timeAt(next) - times[first]) });
    first = next;
  }
  return pieces;
}

/** Joins equal neighbours, and gives each gap to the level after it. */
export function joinLevels(pieces: readonly Plateau[], tolerance: number, span: Span): Plateau[] {
  const joined: Plateau[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && Math.abs(piece.volts - last.volts) < tolerance) {
      last.volts += ((piece.volts - last.volts) * lengthOf(piece)) / (lengthOf(last) + lengthOf(piece));
      last.end = piece.end;
    } else joined.push({ ...piece, start: last?.end ?? span.start });
  }
  if (joined.length > 0) joined[joined.length - 1].end = span.end;
  return joined;
}

/** How long the line usually stays at its peaks and troughs; the shorter, where the two differ. */
function usualPulse(pieces: readonly Plateau[], swing: number, noise: number): number {
  const { min, max } = extent(pieces.map(({ volts }) => volts));
  const band = Math.min(swing * 0.3, Math.max(swing * FINEST_STEP, 6 * noise));
  const widths = [max, min].map((rail) => {
    const fromRail = ({ volts }: Plateau): number => Math.abs(volts - rail);
    const found: number[] = [];
    let first: number | undefined;
    pieces.forEach((piece, index) => {
      if (fromRail(piece) < band) first ??= index;
      if (first === undefined || fromRail(piece) < swing * 0.4) return;
      const visit = pieces.slice(first, index);
      const atRail = totalLength(visit.filter((other) => fromRail(other) < band));
      // An overshoot reaches furthest, but the level that it falls back to is the pulse.
      const near = totalLength(visit.filter((other) => fromRail(other) < swing * OVERSHOOT));
      if (first > 0) found.push(visit.length > 2 ? Math.max(atRail, near) : atRail);
      first = undefined;
    });
    return found.length > 0 ? median(found) : Infinity;
  });
  return Math.min(...widths);
}

/** The end of a slow edge can pass for a level of its own, just short of the true one. */
function withoutTails(plateaus: readonly Plateau[], reach: number): Plateau[] {
  return plateaus.filter((plateau, index) => {
    const [before, after] = [plateaus[index - 1], plateaus[index + 1]];
    if (!after) return true;
    const rest = after.volts - plateau.volts;
    const part = before ? rest / (after.volts - before.volts) : 0.1;
    return !(Math.abs(rest) < reach && part > 0 && part < 0.3 && lengthOf(plateau) < 1.5 * lengthOf(after));
  });
}

/** A ramp or a sine comes out as a staircase of small steps. */
function isStaircase(plateaus: readonly Plateau[], swing: number): boolean {
  const stairs = plateaus.filter(({ volts }, index) =>
    [plateaus[index - 1], plateaus[index + 1]].every((other) => other && Math.abs(other.volts - volts) < swing * 0.19),
  );
  return totalLength(stairs) > totalLength(plateaus) * 0.4;
}

/** Leaves out edges and spikes. One that is near the level before it is noise on that level. */
function lastingLevels(pieces: readonly Plateau[], shortest: number, tolerance: number): Plateau[] {
  const lasting = pieces.filter((piece) => lengthOf(piece) >= shortest);
  const isKnown = (piece: Plateau): boolean =>
    lengthOf(piece) > shortest / 3 &&
    lasting.some((other) => other !== piece && Math.abs(other.volts - piece.volts) < tolerance);
  const kept: Plateau[] = [];
  pieces.forEach((piece, index) => {
    const last = kept.at(-1);
    // The capture's ends cut a level short, and may come before an edge has settled.
    const isLevel =
      index === pieces.length - 1
        ? !last || lengthOf(piece) > 1.5 * shortest || isKnown(piece)
        : lengthOf(piece) >= shortest || (index === 0 && isKnown(piece));
    if (isLevel) kept.push({ ...piece });
    else if (last?.end === piece.start && Math.abs(piece.volts - last.volts) < tolerance * 1.5) last.end = piece.end;
  });
  return kept;
}

/** `longestStep` caps the line's own idea of a step, which is too long if its content is in long runs. */
function cleaner(
  channel: number,
  trace: Trace,
  span: Span,
  usualSwing: number,
  roughStep: number,
): (longestStep: number) => Line {
  const { min, max } = extent(trace.values);
  const noise = noiseOf(trace, span, max - min, usualSwing);
  const swing = Math.max(0, max - min - 5 * noise);
  const scale = Math.max(swing, Math.min(usualSwing, 2 * swing) * 0.75);
  const tolerance = Math.max(scale * FINEST_STEP, 2.5 * noise, 1.2 * quantumOf(trace, max - min), Number.EPSILON);
  const join = (levels: readonly Plateau[]): Plateau[] =>
    joinLevels(levels, tolerance, { start: span.start, end: levels[levels.length - 1].end });
  const pieces = join(splitAtSteps(trace, span.end, Math.max(scale / 30, 1.5 * noise), 3 * noise));
  for (const piece of pieces)
    piece.volts = measure(trace, { ...piece, start: piece.start + lengthOf(piece) * 0.3 }).mean;
  const pulse = usualPulse(pieces, swing, noise);
  // Where spikes reach furthest, they pass for the pulses.
  const ownStep = Math.min(pulse < SPIKE * roughStep ? roughStep : pulse, extent(pieces.map(lengthOf)).max);
  return (longestStep) => {
    const levels = join(lastingLevels(pieces, MIN_LEVEL_LENGTH * Math.min(ownStep, longestStep), tolerance));
    const plateaus = isStaircase(levels, swing)
      ? [{ ...span, volts: (min + max) / 2 }]
      : join(withoutTails(levels, Math.max(swing * 0.085, tolerance * 1.3)));
    const { min: low, max: high } = extent(plateaus.map(({ volts }) => volts));
    return { channel, trace, plateaus, noise, low, high, tolerance, pulse: usualPulse(plateaus, swing, noise) };
  };
}

/** The lines with more than two levels, but for those that are only noise. */
export function multilevelLines(lines: readonly Line[]): Line[] {
  const swings = lines.map(swingOf).filter(Boolean);
  const least = 0.3 * Math.min(extent(swings).max, 3 * quantile(swings, 0.75));
  return lines.filter((line) => swingOf(line) > least && hasMiddleLevel(line));
}

/** The length of one step of the drive, roughly, going by the lines that can only be a multiplexed glass's. */
export function stepLength(lines: readonly Line[]): number {
  const pulses = multilevelLines(lines).map(({ pulse }) => pulse);
  return pulses.length > 0 ? quantile(pulses, 0.2) : Infinity;
}

export function cleanLines(capture: Capture, channels: readonly number[], roughStep: number): Line[] {
  const swings = channels.map((channel) => extent(capture.channels[channel].values)).map(({ min, max }) => max - min);
  const usualSwing = quantile(swings.filter(Boolean), 0.7) || 0;
  const cleaners = channels.map((channel) =>
    cleaner(channel, capture.channels[channel], { start: capture.start, end: capture.end }, usualSwing, roughStep),
  );
  const step = stepLength(cleaners.map((clean) => clean(Infinity)));
  return cleaners.map((clean) => clean(step));
}

export function swingOf({ low, high }: Line): number {
  return high - low;
}

/** Halfway between the line's highest and lowest settled levels. */
export function centreOf({ plateaus, low, high, tolerance }: Line): number {
  const [bottom, top] = [low, high].map((rail) => {
    const near = plateaus.filter(({ volts }) => Math.abs(volts - rail) <= 1.5 * tolerance);
    return sum(near.map((plateau) => plateau.volts * lengthOf(plateau))) / totalLength(near);
  });
  return (bottom + top) / 2;
}

/** Whether the line rests anywhere but at its two extremes. */
export function hasMiddleLevel(line: Line): boolean {
  const margin = Math.max(line.tolerance * 1.2, 4 * line.noise);
  const middle = line.plateaus.filter(({ volts }) => volts > line.low + margin && volts < line.high - margin);
  return totalLength(middle) > totalLength(line.plateaus) * 0.01;
}
