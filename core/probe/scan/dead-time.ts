import { clamp, extent, floorIndex, quantile } from '../../base/numbers.ts';
import type { Span } from '../../capture/capture.ts';
import {
  hasMiddleLevel,
  joinLevels,
  multilevelLines,
  MIN_LEVEL_LENGTH,
  stepLength,
  swingOf,
  type Line,
} from '../lines/plateaus.ts';
import { lengthOf, totalLength } from '../statistics.ts';

/** Time with the dead time cut out: the stretches in which a driver holds every pin at one level. */
export class LiveTime {
  readonly span: Span;
  readonly dead: Span[];
  readonly #starts: number[];
  /** Where each dead stretch falls in live time. */
  readonly #cuts: number[] = [];
  readonly #cutBefore = [0];

  constructor(capture: Span, dead: Span[]) {
    this.dead = dead;
    this.#starts = dead.map(({ start }) => start);
    dead.forEach((stretch, index) => {
      this.#cuts.push(stretch.start - this.#cutBefore[index]);
      this.#cutBefore.push(this.#cutBefore[index] + lengthOf(stretch));
    });
    this.span = { start: capture.start, end: this.fromReal(capture.end) };
  }

  fromReal(tick: number): number {
    if (this.dead.length === 0) return tick;
    const index = floorIndex(this.#starts, tick);
    return tick - this.#cutBefore[index] - clamp(tick - this.#starts[index], 0, lengthOf(this.dead[index]));
  }

  deadShareOf(span: Span): number {
    return 1 - (this.fromReal(span.end) - this.fromReal(span.start)) / lengthOf(span);
  }

  /** A dead stretch within `margin` of either end is left outside. */
  toReal({ start, end }: Span, margin: number): Span {
    return { start: start + this.#cutUpTo(start + margin), end: end + this.#cutUpTo(end - margin) };
  }

  /** The dead time that goes with one cycle of this live length, in a capture too short to show it repeat. */
  deadPerCycle(cycle: number): number {
    const isWhole = (_: Span, index: number): boolean =>
      this.#cuts[index] > this.span.start && this.#cuts[index] < this.span.end;
    const whole = this.dead.filter(isWhole);
    if (whole.length === 0) return totalLength(this.dead);
    const spacing = this.dead.length > 1 ? this.#cuts[1] - this.#cuts[0] : cycle;
    return (totalLength(whole) / whole.length) * Math.max(1, Math.round(cycle / spacing));
  }

  /** The line in live time, without what slivers the cuts leave. */
  compress(line: Line): Line {
    if (this.dead.length === 0) return line;
    const cut = line.plateaus.map(({ start, end, volts }) => ({
      start: this.fromReal(start),
      end: this.fromReal(end),
      volts,
    }));
    const shortest = MIN_LEVEL_LENGTH * quantile(cut.map(lengthOf).filter(Boolean), 0.5);
    const kept = cut.filter(
      (plateau, index) => lengthOf(plateau) >= Math.min(shortest, lengthOf(line.plateaus[index]) * MIN_LEVEL_LENGTH),
    );
    return { ...line, plateaus: joinLevels(kept, line.tolerance, { ...this.span, end: cut[cut.length - 1].end }) };
  }

  #cutUpTo(live: number): number {
    return this.#cuts.length > 0 && this.#cuts[0] <= live ? this.#cutBefore[floorIndex(this.#cuts, live) + 1] : 0;
  }
}

/** The parts of `stretches` that lie within `others`. Both are in order. */
function overlap(stretches: readonly Span[], others: readonly Span[]): Span[] {
  const starts = others.map(({ start }) => start);
  return stretches.flatMap(({ start, end }) => {
    const parts: Span[] = [];
    for (let index = floorIndex(starts, start); starts[index] < end; index++)
      parts.push({ start: Math.max(start, starts[index]), end: Math.min(end, others[index].end) });
    return parts.filter((part) => lengthOf(part) > 0);
  });
}

/** While a drive scans, a common and a segment line never agree, but for 1/2 bias, where they do at both rails alike. */
export function findDeadTime(lines: readonly Line[], capture: Span): LiveTime {
  const swing = quantile(multilevelLines(lines).map(swingOf), 0.75);
  const step = stepLength(lines);
  const sizeable = lines.filter((line) => swingOf(line) > swing * 0.3 && swingOf(line) < swing * 2);
  const multilevel = sizeable.filter(hasMiddleLevel);
  // A line with two levels may be a logic signal, so those are asked only if the others are too few.
  const isUsable = (line: Line): boolean =>
    hasMiddleLevel(line) || (line.pulse > step * 0.3 && line.plateaus.length > 2);
  const compared = multilevel.length > 1 ? multilevel : sizeable.filter(isUsable);
  if (compared.length < 2 || multilevel.length === 0) return new LiveTime(capture, []);
  const [lows, highs] = [multilevel.map((line) => line.low), multilevel.map((line) => line.high)];
  const [low, high] = [quantile(lows, 0.1), quantile(highs, 0.9)];
  const shortest = 0.3 * Math.min(step, lengthOf(capture) / 20);
  // A line's own extreme tells a rail from the idle level beside it, whatever the channel's offset.
  const [atLow, atHigh, halfway] = [
    (volts: number, line: Line) => volts < line.low + swing * 0.09 && volts < low + swing * 0.15,
    (volts: number, line: Line) => volts > line.high - swing * 0.09 && volts > high - swing * 0.15,
    (volts: number) => Math.abs(volts - (low + high) / 2) < swing * 0.08,
  ].map((isAtLevel) => {
    const each = compared.map((line) => line.plateaus.filter(({ volts }) => isAtLevel(volts, line)));
    const together = each
      .reduce<Span[]>(overlap, [capture])
      .filter(
        (stretch) => lengthOf(stretch) > shortest || stretch.start === capture.start || stretch.end === capture.end,
      );
    return { together, time: totalLength(together), rarest: Math.min(...each.map(totalLength)) };
  });
  if (atLow.time > 4 * atHigh.time) return new LiveTime(capture, atLow.together);
  if (atHigh.time > 4 * atLow.time) return new LiveTime(capture, atHigh.together);
  // In true dead time the segment lines would rest halfway too. One that does so alone is bridged.
  const isRailToRail = (line: Line): boolean => Math.abs(line.low - low) + Math.abs(line.high - high) < swing * 0.2;
  if (multilevel.length < 4 && sizeable.some((line) => !hasMiddleLevel(line) && isRailToRail(line)))
    return new LiveTime(capture, []);
  // Commons at 1/2 bias idle halfway together, but spend most of their time there.
  const isRare = halfway.rarest < Math.max(lengthOf(capture) * 0.45, halfway.time * 1.04);
  // So do unlit segment lines at 1/4 bias, but for as many slots as their content says.
  const { min, max } = extent(halfway.together.slice(1, -1).map(lengthOf));
  return new LiveTime(capture, isRare && !(max > 1.8 * min) ? halfway.together : []);
}
