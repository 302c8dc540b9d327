import type { Observation } from '../../base/findings.ts';
import { extent, sortedUnique, sum } from '../../base/numbers.ts';
import { formatPercent, formatSI, formatVolts } from '../../base/units.ts';
import type { Span } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import { checkLineTimes, MAX_LINE_SPREAD } from '../../diagnosis/drive.ts';
import { glassOf, integratePanel } from '../../panel/integrate.ts';
import { isLitAt } from '../../panel/thresholds.ts';
import { stepOf } from '../analysis.ts';
import type { ProbedDrive } from '../drive.ts';
import type { Line } from '../lines/plateaus.ts';
import { DROP_TOLERANCE } from '../range.ts';
import { lengthOf, overlapOf } from '../statistics.ts';
import { crossingName, namesOf } from '../wording.ts';
import { DOUBTFUL_SAMPLES, indexOfLargest, linesOfCrossing, type CheckContext } from './context.ts';

/** Two lines are one if they differ by less than this part of the supply, besides their noise. */
const BRIDGED_SHARE = 0.02;
/** How far a crossing may be from theory, for the scope's gain and ordinary edges. */
const MAX_ERROR = 0.12;
/** Of a step. Edges with this time constant cost a lit crossing up to a tenth of its Vrms. */
const SLOWEST_EDGES = 0.1;
/** The error in Vrms from which slow edges matter. */
const MIN_ERROR = 0.05;

/** For each crossing, how far its Vrms is from theory, leaving out DC and noise. Unlit in a static drive, it is against on. */
function errorsOf({ panel, drive: { theory, noise }, range }: CheckContext): Float64Array {
  return panel.vrms.map((vrms, at) => {
    const alternating = Math.sqrt(Math.max(0, vrms ** 2 - panel.dc[at] ** 2 - 2 * noise ** 2));
    const ideal = isLitAt(range, vrms) ? theory.on : theory.off;
    return ideal > 0 ? alternating / ideal - 1 : (alternating / theory.on) ** 2;
  });
}

function halfLitCrossings({ drops }: CheckContext): number[] {
  return [...(drops ?? []).entries()].flatMap(([at, drop]) =>
    Math.abs(drop - 0.5) < 0.5 - DROP_TOLERANCE ? [at] : [],
  );
}

/** The first two of these lines that move as one, whatever their offsets, with the RMS of their difference. */
function findTwins(
  { capture, cycle, drive: { supply, noise } }: CheckContext,
  lines: number[],
): { pair: number[]; volts: number } | undefined {
  if (lines.length < 2) return undefined;
  const { vrms, dc } = integratePanel({ ...capture, glass: { com: lines, seg: lines, cycleTicks: 0 } }, cycle);
  const apart = vrms.map((volts, index) => Math.sqrt(Math.max(0, volts ** 2 - dc[index] ** 2)));
  const at = apart.findIndex(
    (volts, index) => index % lines.length > index / lines.length && volts < 2 * noise + BRIDGED_SHARE * supply,
  );
  return at < 0
    ? undefined
    : { pair: [lines[Math.floor(at / lines.length)], lines[at % lines.length]], volts: apart[at] };
}

function offTheory(context: CheckContext, at: number, cause: string, advice: string): Observation {
  const { capture, panel, range, drive } = context;
  const pins = namesOf(capture, linesOfCrossing(context, at));
  const vrms = panel.vrms[at];
  const [state, ideal] = isLitAt(range, vrms) ? ['a lit', drive.theory.on] : ['an unlit', drive.theory.off];
  const error = ideal > 0 ? `${formatPercent(Math.abs(vrms / ideal - 1), 0)} off` : 'against';
  return {
    rule: 'off-theory',
    severity: 'warning',
    pins,
    measured: vrms,
    limit: ideal,
    unit: 'V',
    message:
      `${crossingName(pins)} gets ${formatVolts(vrms, 3)}, ${error} the ${formatVolts(ideal, 3)} that theory gives ${state} crossing. ${cause}`.trim(),
    hint: { text: advice },
  };
}

/** Segment lines that show the same are equal in any healthy drive, so only those with a crossing half lit are suspect. */
export function checkBridges(context: CheckContext): Observation[] {
  const { capture, commons, lines } = context;
  const halfLit = halfLitCrossings(context).filter((at) =>
    lines.some(({ channel }) => channel === linesOfCrossing(context, at)[1]),
  );
  const suspects = sortedUnique(halfLit.map((at) => linesOfCrossing(context, at)[1]));
  const twins = findTwins(context, commons) ?? findTwins(context, suspects);
  if (twins) {
    const pins = namesOf(capture, twins.pair);
    const message = `${pins.join(' and ')} move as one, within ${formatSI(twins.volts, 'V', 2)}, and should not.`;
    const hint = { text: 'Look for a solder bridge between them.' };
    return [{ rule: 'lines-bridged', severity: 'warning', pins, measured: twins.volts, unit: 'V', message, hint }];
  }
  const errors = errorsOf(context);
  return suspects.map((line) => {
    const own = halfLit.filter((at) => linesOfCrossing(context, at)[1] === line);
    const worst = own[indexOfLargest(Float64Array.from(own, (at) => errors[at]))];
    const { name } = capture.channels[line];
    const cause = `${name} sits between its on and off levels, so the likely cause is a bridge to another line.`;
    return offTheory(context, worst, cause, `Look for solder or a leak between ${name} and the pins beside it.`);
  });
}

export function checkTheory(context: CheckContext): Observation[] {
  const errors = errorsOf(context);
  const worst = indexOfLargest(errors);
  // A selection that is caught a sample long or short changes Vrms by up to half that part of a step.
  const doubt = (context.samplePeriod * context.drive.duty) / lengthOf(context.cycle);
  if (!(Math.abs(errors[worst]) > MAX_ERROR + doubt)) return [];
  const advice = "Check each probe's 1×/10× setting, then look for a bridge, a leak or a weak driver on these lines.";
  return [offTheory(context, worst, '', advice)];
}

/** The most DC that the captured lines would give with sharp edges. */
function spreadOfMeans({ lines, cycle }: CheckContext): number {
  const { min, max } = extent(lines.map(({ trace }) => measure(trace, cycle).mean));
  return max - min;
}

/** Whether some crossing's Vrms gives another state than the driver meant. */
function hasOverlap({ drops, panel, range }: CheckContext): boolean {
  return panel.vrms.some((vrms, at) => Math.abs((drops?.[at] ?? 0.5) - Number(isLitAt(range, vrms))) < DROP_TOLERANCE);
}

export function checkEdges(context: CheckContext, dc: readonly Observation[]): Observation[] {
  const { capture, lines } = context;
  const step = stepOf(context);
  const slow = lines.filter(({ condition }) => condition.timeConstant > SLOWEST_EDGES * step);
  const errors = errorsOf(context);
  const error = errors[indexOfLargest(errors)];
  // Edges that are slower to the bias levels than to the rails are not symmetric, and so leave DC.
  const volts = dc.find(({ rule }) => rule === 'dc-on-glass')?.measured;
  const isDcCause = volts !== undefined && spreadOfMeans(context) < volts / 2;
  if (slow.length === 0 || (Math.abs(error) < MIN_ERROR && !isDcCause)) return [];
  const measured = extent(slow.map(({ condition }) => condition.timeConstant)).max * capture.tickSeconds;
  const effect =
    errors.length > 0
      ? `Vrms is up to ${formatPercent(Math.abs(error), 0)} off theory`
      : 'the glass gets less than theory';
  const dcEffect = isDcCause ? `, and the glass gets ${formatSI(volts, 'V', 3)} of DC` : '';
  const overlap = hasOverlap(context)
    ? ' Lit and unlit crossings overlap in Vrms, so the picture is not the one that was meant.'
    : '';
  return [
    {
      rule: 'slow-edges',
      severity: isDcCause ? 'error' : 'warning',
      pins: namesOf(capture, slow),
      measured,
      limit: SLOWEST_EDGES * step * capture.tickSeconds,
      unit: 's',
      message: `The edges have a time constant of ${formatSI(measured, 's', 2)}, in a step of ${formatSI(step * capture.tickSeconds, 's', 3)}, so ${effect}${dcEffect}.${overlap}`,
      hint: { text: 'Lower the frame rate, or stiffen the bias with smaller resistors or a higher drive setting.' },
    },
  ];
}

/** For how long a common is nearer to a rail than to its idle levels. */
function ticksSelected({ plateaus, low, high }: Line, span: Span, { supply, bias }: ProbedDrive): number {
  const selected = plateaus.filter(({ volts }) => Math.min(volts - low, high - volts) < supply / bias / 2);
  return sum(selected.map((plateau) => Math.max(0, lengthOf(overlapOf(plateau, span)))));
}

export function checkSelections(context: CheckContext): Observation[] {
  const { capture, lines, cycle, live, drive, samplePeriod } = context;
  const span = live ? { start: live.fromReal(cycle.start), end: live.fromReal(cycle.end) } : cycle;
  const ticks = glassOf(capture).com.map((common) => {
    const line = lines.find(({ channel }) => channel === common);
    return line ? ticksSelected(line, span, drive) : 0;
  });
  const { min, max } = extent(ticks.filter(Boolean));
  if (!(max > MAX_LINE_SPREAD * min + DOUBTFUL_SAMPLES * samplePeriod)) return [];
  return checkLineTimes(
    capture,
    ticks.map((count) => (count * capture.tickSeconds * drive.cycleHz) / drive.frameHz),
  );
}
