import { InputError } from '../base/errors.ts';
import type { Observation } from '../base/findings.ts';
import { commonest, extent, mean, median, quantile, shareOf, sortedUnique, sum, tabulate } from '../base/numbers.ts';
import type { Capture, Span } from '../capture/capture.ts';
import { integratePanel } from '../panel/integrate.ts';
import type { Analysis } from './analysis.ts';
import { completeDrive } from './drive.ts';
import { centreOf, swingOf, type Line, type Plateau } from './lines/plateaus.ts';
import { flatTrace } from './lines/samples.ts';
import { rangeOf } from './range.ts';
import { tooShort } from './refusal.ts';
import type { Waveform } from './scan/common-shape.ts';
import { LiveTime } from './scan/dead-time.ts';
import { edgesOf, slotsInGap } from './scan/slots.ts';
import { lengthOf, totalLength } from './statistics.ts';
import { ZERO_LINE } from './wording.ts';

/** Of the peak: magnitudes closer than this are one. */
const SAME_MAGNITUDE = 0.12;
const MAX_STEPS = 256;

/** What the trace's pattern in time says. */
interface Timing {
  duty: number;
  waveform: Waveform;
  /** Moments one AC cycle apart, in live time. */
  marks: number[];
  /** Set if a multiple of the duty would give the same trace. */
  isLeast?: boolean;
}

/** The line's levels, about its centre, grouped by magnitude from the least. */
function groupsOf(plateaus: readonly Plateau[], peak: number): Plateau[][] {
  const groups: Plateau[][] = [];
  for (const plateau of plateaus.toSorted((a, b) => Math.abs(a.volts) - Math.abs(b.volts))) {
    const last = groups.at(-1);
    if (last && Math.abs(plateau.volts) - Math.abs(last[last.length - 1].volts) < SAME_MAGNITUDE * peak)
      last.push(plateau);
    else groups.push([plateau]);
  }
  return groups.filter((group) => totalLength(group) > 0.002 * totalLength(plateaus));
}

function magnitudeOf(group: readonly Plateau[]): number {
  return sum(group.map((plateau) => Math.abs(plateau.volts) * lengthOf(plateau))) / totalLength(group);
}

/** From the stretches in which the crossing's own row is selected. */
function timingOfSelections(line: Line, isSelected: (plateau: Plateau) => boolean): Timing | undefined {
  const { plateaus } = line;
  const runs: (Span & { pulses: number })[] = [];
  plateaus.forEach((plateau, index) => {
    if (!isSelected(plateau)) return;
    const last = runs.at(-1);
    if (last?.end === plateau.start && index > 0) Object.assign(last, { end: plateau.end, pulses: last.pulses + 1 });
    else runs.push({ start: plateau.start, end: plateau.end, pulses: 1 });
  });
  const begun = runs.filter(({ start }) => start > plateaus[0].start);
  const whole = begun.filter(({ end }) => end < plateaus[plateaus.length - 1].end);
  if (begun.length < 2 || whole.length === 0) return undefined;
  const slot = mean(whole.map(lengthOf));
  const frames = begun.slice(1).map(({ start }, index) => ({ start: begun[index].start, end: start }));
  const frame = median(frames.map(lengthOf));
  if (shareOf(frames, (other) => Math.abs(lengthOf(other) / frame - 1) < 0.1) < 0.7) return undefined;
  // At 1/2 bias an unlit crossing rests at 0 V throughout its slot, so only the other rows show the half slots.
  const idles = plateaus.slice(1, -1).filter((plateau) => !isSelected(plateau));
  const hasHalfSlots = quantile(idles.map(lengthOf), 0.05) < 0.7 * slot;
  const waveform = commonest(whole.map(({ pulses }) => pulses)) === 2 || hasHalfSlots ? 'A' : 'B';
  const edges = edgesOf([line]);
  const duties = frames.slice(-8).map((gap) => slotsInGap(gap, slot, waveform === 'A' ? 2 : 1, edges));
  const marks = begun
    .map(({ start }) => start)
    .filter((_, index) => waveform === 'A' || (begun.length - index) % 2 === 1);
  return { duty: commonest(duties) ?? 0, waveform, marks };
}

/** At 1/3 bias an unlit crossing has one magnitude throughout, so only the repeating pattern of signs tells the duty. */
function timingOfSigns({ plateaus }: Line, knownDuty?: number): Timing | undefined {
  const inner = plateaus.slice(1, -1).slice(-4 * MAX_STEPS);
  const shortest = quantile(inner.map(lengthOf), 0.05);
  // A run of n steps may be the shortest, as when every other segment of the line is unlit.
  const fits = [1, 2, 3].map((parts) => {
    const step = mean(inner.map(lengthOf).filter((length) => length < 1.25 * shortest)) / parts;
    const counts = inner.map((plateau) => lengthOf(plateau) / step);
    return shareOf(counts, (count) => Math.abs(count - Math.round(count)) < 0.15 + count / 50) > 0.9 ? step : undefined;
  });
  const step = fits.find(Boolean);
  if (!step) return undefined;
  const steps = inner.flatMap((plateau) => {
    const count = Math.max(1, Math.round(lengthOf(plateau) / step));
    return tabulate(count, (at) => ({
      isHigh: plateau.volts > 0,
      start: plateau.start + (lengthOf(plateau) * at) / count,
    }));
  });
  const signs = steps.map(({ isHigh }) => isHigh);
  const holds = (apart: number, isSame: boolean, stride = 1, first = 0): boolean =>
    signs.every((sign, at) => at < apart || (at - first) % stride !== 0 || (sign === signs[at - apart]) === isSame);
  const duties = knownDuty
    ? [knownDuty]
    : tabulate(Math.min(MAX_STEPS, Math.floor(signs.length / 2.8)), (at) => at + 1);
  const duty = duties.find((tried) => 2 * tried < signs.length && holds(2 * tried, true));
  if (!duty) return undefined;
  const isTypeA = [0, 1].some((first) => holds(1, false, 2, first));
  if (!isTypeA && !holds(duty, false)) return undefined;
  const marks = steps.filter((_, at) => (steps.length - 1 - at) % (2 * duty) === 0).map(({ start }) => start);
  return { duty, waveform: isTypeA ? 'A' : 'B', marks, isLeast: !knownDuty };
}

/** Lit at 1/b bias and unlit at 1/(b + 2) give the same ratio of selected to idle. The duty says which is the usual. */
function biasOf(ratio: number, duty: number): { bias: number; isLit: boolean } {
  const isLit = ratio > 1.5 && duty <= (Math.round(ratio) + 0.5) ** 2;
  return { bias: isLit ? ratio : ratio + 2, isLit };
}

function assumption(name: string, message: string): Observation {
  const hint = { text: 'Capture the common and the segment line on two channels to settle it.' };
  return { rule: 'drive-assumed', severity: 'info', pins: [name], message, hint };
}

function assumptionsOf(name: string, { duty, isLeast }: Timing, bias: number, isLit: boolean): Observation[] {
  if (duty === 1) {
    const message = `${name} is a plain square wave, and was read as a lit segment of a static glass. An unlit segment at 1/3 bias can look the same.`;
    return [assumption(name, message)];
  }
  if (isLeast) {
    const message = `${name} has one magnitude throughout, as an unlit segment does at 1/3 bias. Its pattern repeats as at 1/${duty} duty, but the duty could be a multiple of that.`;
    return [assumption(name, message)];
  }
  if (duty <= 4) return [];
  const [state, other] = isLit ? ['lit', `unlit at 1/${bias + 2}`] : ['unlit', `lit at 1/${bias - 2}`];
  const message = `${name} was read as ${state} at 1/${bias} bias, the more usual at this duty. A segment that is ${other} bias looks the same.`;
  return isLit || bias > 3 ? [assumption(name, message)] : [];
}

/** Reads a line as the voltage across one crossing, COM − SEG. Nothing, if it is not shaped like one. */
export function analyseDifference(source: Capture, measured: Line, noise: number, duty?: number): Analysis | undefined {
  const [centre, peak] = [centreOf(measured), swingOf(measured) / 2];
  if (measured.plateaus.length < 4 || Math.abs(centre) > 0.45 * peak) return undefined;
  const centred = { ...measured, plateaus: measured.plateaus.map((one) => ({ ...one, volts: one.volts - centre })) };
  const groups = groupsOf(centred.plateaus, peak);
  const hasZero = magnitudeOf(groups[0]) < 0.06 * peak;
  if (groups.length > (hasZero ? 3 : 2)) return undefined;
  // Beside two other magnitudes, 0 V is dead time. Beside one, it is the slot of an unlit crossing at 1/2 bias.
  const dead = groups.length === 3 ? (groups.shift() ?? []) : [];
  const live = new LiveTime(
    source,
    dead.toSorted((a, b) => a.start - b.start),
  );
  const line = live.compress(centred);
  const magnitudes = groups.map(magnitudeOf);
  const { min, max } = extent(magnitudes);
  const isZeroSelected = hasZero && dead.length === 0;
  const [selected, idle] = isZeroSelected ? [0, max] : [max, min];
  const timing =
    groups.length === 1
      ? timingOfSigns(line, duty)
      : timingOfSelections(line, ({ volts }) => Math.abs(volts) > (min + max) / 2 !== isZeroSelected);
  if (!timing || timing.duty < groups.length) return undefined;
  if (duty !== undefined && duty !== timing.duty)
    throw new InputError(`The duty was given as 1/${duty}, but the crossing is selected once in ${timing.duty} slots.`);
  const marks = timing.marks.map((time) => Math.round(live.toReal({ start: time, end: time }, 0).start));
  if (marks.length < 2) throw tooShort(source, 2 * lengthOf(source), 'the waveform does not repeat');
  const cycle = { start: marks[marks.length - 2], end: marks[marks.length - 1] };
  const cycleHz = (marks.length - 1) / ((cycle.end - marks[0]) * source.tickSeconds);
  const { bias: measuredBias, isLit } =
    timing.duty === 1 ? { bias: 1, isLit: true } : biasOf(selected / idle, timing.duty);
  const drive = completeDrive({
    duty: timing.duty,
    measuredBias,
    supply: isLit ? selected : selected + 2 * idle,
    deadShare: live.deadShareOf(cycle),
    waveform: timing.waveform,
    cycleHz,
    levels: sortedUnique([selected, idle].flatMap((volts) => [centre - volts, centre + volts])),
    noise,
  });
  const capture: Capture = {
    ...source,
    channels: [...source.channels, { name: ZERO_LINE, kind: 'analog', ...flatTrace(source, 0) }],
    glass: { com: [line.channel], seg: [source.channels.length], cycleTicks: lengthOf(cycle) },
  };
  const drops = Float64Array.of(isLit ? 0 : 1);
  return {
    capture,
    kind: 'difference',
    reference: line.channel,
    cycle,
    drive,
    range: rangeOf(drops, integratePanel(capture, cycle), drive.theory),
    drops,
    observations: assumptionsOf(source.channels[line.channel].name, timing, drive.bias, isLit),
  };
}
