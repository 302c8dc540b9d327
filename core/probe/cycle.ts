import type { Capture, Span } from '../capture/capture.ts';
import { measure } from '../capture/measure.ts';
import { InputError } from '../errors.ts';
import { mean, median, quantile, tabulate } from '../numbers.ts';
import { formatSI } from '../units.ts';
import type { LiveTime } from './dead-time.ts';
import type { Hints } from './identify.ts';
import { swingOf, type Line } from './plateaus.ts';
import { oppositePairs } from './roles.ts';
import { settledPart, type Phase, type Scan } from './scan.ts';
import { lengthOf } from './statistics.ts';

export interface Cycle {
  /** The last whole AC cycle. */
  span: Span;
  phases: Phase[];
  /** The mean length of the capture's cycles. */
  ticks: number;
}

/** A capture of exactly one cycle may measure this much short of it. */
const SHORTFALL = 0.015;
/** In seconds. */
const SHORTEST_USUAL_CYCLE = 0.015;
const USUAL_CYCLE = 0.035;

/** The capture cannot be read as a glass's pins, as against a mistake in the settings. */
export class ProbeRefusal extends InputError {
  readonly rule: string;
  /** The seconds that the capture should last. */
  readonly needed: number | null;

  constructor(rule: string, message: string, needed: number | null = null) {
    super(message);
    this.rule = rule;
    this.needed = needed;
  }
}

export function tooShort(capture: Capture, ticks: number, reason: string, advice = ''): ProbeRefusal {
  const [has, needs] = [lengthOf(capture), ticks].map((length) => formatSI(length * capture.tickSeconds, 's', 3));
  const message = `The capture lasts ${has}, and does not show one whole AC cycle: ${reason}. Capture at least ${needs}${advice}.`;
  return new ProbeRefusal('capture-too-short', message, ticks * capture.tickSeconds);
}

/** Where no line shows a common's whole pattern. */
export function noCommon(capture: Capture, lines: readonly Line[], hints: Hints): ProbeRefusal {
  const swing = Math.max(...lines.map(swingOf));
  const moving = lines.filter((line) => swingOf(line) > swing * 0.15 && line.plateaus.length > 1);
  const inner = moving.flatMap(({ plateaus }) => plateaus.slice(1, -1).map(lengthOf));
  const phase = inner.length > 0 ? quantile(inner, 0.2) : lengthOf(capture);
  // Idle commons all rest at one level, so the largest group of lines that do gives the duty, less the selected one.
  const means = lines.map(({ plateaus }) => plateaus.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0].volts);
  const idle = Math.max(...means.map((volts) => means.filter((other) => Math.abs(other - volts) < swing * 0.1).length));
  const duty = hints.duty ?? Math.max(hints.com?.length ?? idle, 1);
  const needed = Math.max(2 * duty * phase, 2 * lengthOf(capture), USUAL_CYCLE / capture.tickSeconds);
  const isBrief = lengthOf(capture) * capture.tickSeconds < SHORTEST_USUAL_CYCLE;
  // One slot more than the duty allows for dead time.
  if (isBrief || (moving.length > 0 && lengthOf(capture) < 2 * (Math.max(duty, 4) + 1) * phase))
    return tooShort(capture, needed, 'no common is selected in both polarities', ', which should cover one');
  const which = hints.com ? 'None of the named commons moves' : 'No channel moves';
  return new ProbeRefusal(
    'no-common',
    `${which} as a common does, to both rails in turn at a steady rate. Capture a common and a segment line for at least one whole AC cycle (100 ms covers most glass), with five or more samples a step.`,
  );
}

/** Whether every segment line mirrors itself between the two polarities, as it does unless its content changes. */
function isSteady(phases: Phase[], scan: Scan, segments: readonly Line[]): boolean {
  const { low, high, step } = scan.commons[0];
  const pairs = oppositePairs(phases, scan);
  return segments.every(({ trace }) => {
    const sums = pairs.map((pair) => mean(pair.map((index) => measure(trace, settledPart(phases[index])).mean)));
    const usual = median(sums);
    return sums.every((volts) => Math.abs(volts - usual) < ((high - low) * Math.min(step, 0.5)) / 2);
  });
}

export function lastCycleOf(capture: Capture, live: LiveTime, scan: Scan, duty: number, segments: Line[]): Cycle {
  const count = 2 * duty;
  const slots = scan.commons[0].waveform === 'A' ? duty : count;
  const { phases } = scan;
  // From the end of one phase to the end of its like, so that dead time is counted once. The last phase is cut.
  const cycles = tabulate(Math.max(0, phases.length - 1 - count), (index) => ({
    index,
    start: Math.round(phases[index].real.end),
    end: Math.round(phases[index + count].real.end),
  }));
  if (cycles.length === 0) {
    const needed = slots * scan.slot;
    const stretched = needed + live.deadPerCycle(needed);
    if (lengthOf(live.span) < needed * (1 - SHORTFALL) - 1) {
      const drive = duty === 1 ? 'a static drive' : `1/${duty} duty, type ${scan.commons[0].waveform},`;
      throw tooShort(capture, stretched, `${drive} takes ${count} steps`);
    }
    const start = lengthOf(capture) < stretched * (1 + SHORTFALL / 3) ? capture.start : capture.end - stretched;
    const span = { start: Math.round(start), end: capture.end };
    return { span, phases: phases.filter(({ real }) => real.end > span.start), ticks: lengthOf(span) };
  }
  const usual = median(cycles.map(lengthOf));
  const regular = cycles.filter((cycle) => Math.abs(lengthOf(cycle) - usual) <= usual * 0.1);
  const phasesOf = ({ index }: { index: number }): Phase[] => phases.slice(index + 1, index + 1 + count);
  // Across a change of content, type B shows a DC that no cycle of its own has.
  const last =
    regular.slice(-count).findLast((cycle) => isSteady(phasesOf(cycle), scan, segments)) ?? regular[regular.length - 1];
  return { span: { start: last.start, end: last.end }, phases: phasesOf(last), ticks: mean(regular.map(lengthOf)) };
}
