import type { Observation } from '../../base/findings.ts';
import { formatPercent, formatSI } from '../../base/units.ts';
import { checkDc } from '../../diagnosis/drive.ts';
import { DC_LIMIT_VOLTS } from '../../panel/picture.ts';
import { stepOf } from '../analysis.ts';
import { centreOf, swingOf } from '../lines/plateaus.ts';
import { lengthOf } from '../statistics.ts';
import { MIN_SAMPLES_A_STEP } from '../unclear.ts';
import { crossingName, listOf, namesOf } from '../wording.ts';
import { DOUBTFUL_SAMPLES, indexOfLargest, linesOfCrossing, type CheckContext } from './context.ts';

const DC_REMEDY =
  "Zero the scope's channels first. If it stays, look for a stuck line, a polarity that is not reversed evenly, or a weak bias divider, whose edges are slower than those to the rails.";
/** Parts of the supply: what two channels' offsets and gains can add up to, and how far one's gain can be out. */
const MAX_SCOPE_OFFSET = 0.1;
const MAX_GAIN_ERROR = 0.08;
/** Of the supply: an 8-bit scope cannot place a level better than this. */
const MIN_IDLE_SHIFT = 0.02;
/** Nor can the levels that slow edges are heading for be placed better than this. */
const MIN_SLOW_IDLE_SHIFT = 0.04;

/** Edges fall between samples, and each that is caught late or early looks like a little DC. So does noise. */
function dcDoubtOf(context: CheckContext): number {
  const { drive, samplePeriod, cycle } = context;
  // Coarse samples beat with the steps, so that most edges of a cycle can err the same way.
  const samples = DOUBTFUL_SAMPLES * (stepOf(context) < MIN_SAMPLES_A_STEP * samplePeriod ? 2 : 1);
  return (samples * drive.supply * samplePeriod) / lengthOf(cycle) + drive.noise / 2;
}

/** The part of each crossing's DC that is a small shift of all of one channel's levels against the other's. */
function scopeOffsetsOf(context: CheckContext): Float64Array {
  const { kind, lines, drive, panel } = context;
  const { supply, bias } = drive;
  const isHealthySwing = (swing: number): boolean =>
    [1, Math.abs(1 - 4 / bias)].some((part) => Math.abs(swing / supply - part) < MAX_GAIN_ERROR);
  const centres = new Map(
    lines
      .filter((line) => kind === 'difference' || isHealthySwing(swingOf(line)))
      .map((line) => [line.channel, centreOf(line)]),
  );
  const captured = new Set(lines.map(({ channel }) => channel));
  return panel.dc.map((_, at) => {
    const [com, seg] = linesOfCrossing(context, at);
    const comCentre = centres.get(captured.has(com) ? com : context.reference) ?? Number.NaN;
    const offset = comCentre - (kind === 'difference' ? 0 : (centres.get(seg) ?? Number.NaN));
    return kind !== 'one-polarity' && Math.abs(offset) < MAX_SCOPE_OFFSET * supply ? offset : 0;
  });
}

/** A driver's pins share their rails, so a small shift of a whole channel is the scope's, and only the rest is a fault. */
export function checkProbedDc(context: CheckContext): Observation[] {
  const { capture, panel, lines, reference } = context;
  const coupled = new Set(
    lines.filter(({ condition }) => condition.acCoupling === 'certain').map(({ channel }) => channel),
  );
  const isKnown = (at: number): boolean =>
    linesOfCrossing(context, at).every(
      (channel, side) => !coupled.has(side === 0 && !context.commons.includes(channel) ? reference : channel),
    );
  const dc = panel.dc.map((volts, at) => (isKnown(at) ? volts : 0));
  const offsets = scopeOffsetsOf(context);
  const most = DC_LIMIT_VOLTS + dcDoubtOf(context);
  const faulty = dc.map((volts, at) => (Math.min(Math.abs(volts), Math.abs(volts - offsets[at])) > most ? volts : 0));
  if (faulty.some(Boolean)) return checkDc(capture, { ...panel, dc: faulty }, DC_REMEDY);
  const worst = indexOfLargest(dc);
  if (!(Math.abs(dc[worst]) > DC_LIMIT_VOLTS && Math.abs(offsets[worst]) > (DC_LIMIT_VOLTS + context.drive.noise) / 2))
    return [];
  const pins = namesOf(capture, linesOfCrossing(context, worst));
  return [
    {
      rule: 'dc-offset',
      severity: 'info',
      pins,
      measured: Math.abs(dc[worst]),
      limit: DC_LIMIT_VOLTS,
      unit: 'V',
      message: `${crossingName(pins)} measures ${formatSI(dc[worst], 'V', 3)} of DC, but all of a channel's levels are shifted alike. A driver's pins share their rails, so that is most likely the scope's offset.`,
      hint: { text: "Zero the scope's channels, or swap the probes, to be sure." },
    },
  ];
}

export function checkCoupling({ capture, lines, kind }: CheckContext): Observation[] {
  const certain = lines.filter(({ condition }) => condition.acCoupling === 'certain');
  // A difference is centred on 0 V by nature.
  const coupled =
    certain.length > 0 || kind === 'difference' ? certain : lines.filter(({ condition }) => condition.acCoupling);
  if (coupled.length === 0) return [];
  const pins = namesOf(capture, coupled);
  const subject = `${listOf(pins)} ${pins.length > 1 ? 'are' : 'is'}`;
  const message =
    certain.length > 0
      ? `${subject} AC-coupled, so DC cannot be judged. Vrms assumes that there is none.`
      : `${subject} centred on 0 V. Unless the supply is split, ${lines.length === 1 ? 'or this is COM − SEG, ' : ''}that is AC coupling, and DC cannot be judged.`;
  return [{ rule: 'ac-coupled', severity: 'info', pins, message, hint: { text: 'Set the scope to DC coupling.' } }];
}

/** Idle levels that are not symmetric about the middle of the supply put DC on every crossing. */
export function checkBiasLevels(context: CheckContext, dc: readonly Observation[]): Observation[] {
  const { capture, commons, drive, idleShift = 0 } = context;
  const { duty, bias, supply, levels, noise } = drive;
  const isSlow = context.lines.some(({ condition }) => condition.timeConstant > 0);
  if (isSlow && Math.abs(idleShift) < MIN_SLOW_IDLE_SHIFT * supply) return [];
  const expectedDc = (Math.abs(idleShift) * (duty - 1)) / duty;
  const measuredDc = dc.find(({ rule }) => rule === 'dc-on-glass')?.measured;
  const isCause = measuredDc !== undefined && expectedDc > measuredDc / 2;
  if (!isCause && !(Math.abs(idleShift) > Math.max(DC_LIMIT_VOLTS, MIN_IDLE_SHIFT * supply) + noise / 2)) return [];
  const middle = (levels[0] + levels[levels.length - 1]) / 2;
  const [found, wanted] = [middle + idleShift, middle].map((volts) => formatSI(volts, 'V', 3));
  const fault =
    bias === 2
      ? `The commons idle at ${found}, but the middle of the supply is ${wanted}.`
      : `The commons' two idle levels average ${found}, but the middle of the supply is ${wanted}.`;
  const effect = isCause
    ? `That puts ${formatSI(measuredDc, 'V', 3)} of DC on the glass.`
    : `That is ${formatPercent(Math.abs(idleShift) / supply, 0)} of the supply, and puts DC on the glass.`;
  return [
    {
      rule: 'bias-level-off',
      severity: isCause ? 'error' : 'warning',
      pins: namesOf(capture, commons),
      measured: middle + idleShift,
      limit: middle,
      unit: 'V',
      message: `${fault} ${effect}`,
      hint: {
        text: "Check the bias divider: its resistors should be equal, and a pin's pull-up or a leak can load it.",
      },
    },
  ];
}
