import type { Finding, Observation, Severity } from '../base/findings.ts';
import { expandNames } from '../base/names.ts';
import { shareOf, sum } from '../base/numbers.ts';
import { formatSI, plural } from '../base/units.ts';
import type { Trace } from '../capture/capture.ts';
import type { ClockCounts, Clocking, PinLines } from '../protocols/clocking.ts';
import { HIGH, levelName, LOW } from '../sim/logic.ts';
import { isGarbled } from './causes.ts';

/** Sampling loses nothing and still measures each pulse if that has this many samples. */
const SAMPLES_PER_PULSE = 4;
const MIN_PULSES = 4;
/** So many pulses of one width are no accident. */
const MIN_EQUAL_PULSES = 16;
/** Shares of the accesses: with so much data never clocked, pulses may have been lost, or plainly were. */
const UNCLOCKED = { suspect: 0.03, plain: 0.25 };

/** A chip's side of a capture. */
export interface HostBus {
  /** What findings call the chip. */
  label: string;
  clocking: Clocking;
  lines: PinLines;
  counts: ClockCounts;
}

export interface Sampling {
  /** In the lines' ticks, and in seconds. */
  ticks: number;
  seconds: number;
  /** False if the period may be only the host's own delay. */
  isSampled: boolean;
}

/** The next of 1, 2, 5, 10 and so on. */
function roundUp(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 2, 5].find((step) => step * decade >= value * 0.999) ?? 10);
}

/** In samples. The first and the last level are cut short by the capture, and are left out. */
function pulseWidths(line: Trace | number | undefined, ticks: number): number[] {
  if (typeof line !== 'object') return [];
  const { times } = line;
  return Array.from(times.subarray(2), (time, index) => Math.round((time - times[index + 1]) / ticks));
}

/** One alone may be an accident. */
const perAccess = (count: number, { accesses }: ClockCounts): number => (count < 2 ? 0 : count / accesses);

/** Faults of the kind that a lost or misplaced edge gives: an error, a wrong count or no transfer, but not a measured time. */
const isFramingFault = ({ rule, severity, unit, limit }: Finding): boolean =>
  !unit && (severity === 'error' || limit !== null || rule === 'nothing-received');

/** A clock near the sample rate is aliased to a slow one, while its data changes at any sample. */
function isAliased(
  { clocking, lines, counts }: HostBus,
  ticks: number,
  pulses: number,
  faults: readonly Finding[],
): boolean {
  const isSerial = expandNames(clocking.data).length === 1;
  const [changes, offPhase] = [sum(counts.changesAtLevel), Math.min(...counts.changesAtLevel)];
  const isAtRandom = perAccess(offPhase, counts) > UNCLOCKED.plain || (isGarbled(faults) && offPhase > 0.3 * changes);
  if (pulses >= MIN_PULSES && isSerial && isAtRandom && counts.glitches >= Math.max(2, 0.05 * changes)) return true;
  const outrunsClock = (line: Trace | number): boolean =>
    pulseWidths(line, ticks).filter((width) => width <= 1).length > 1.25 * Math.max(pulses, MIN_PULSES);
  return faults.some(isFramingFault) && Object.values(lines).some(outrunsClock);
}

/** Pulses of one sample may all have been caught, so it takes two signs of harm to blame them. */
function judgeSampling(bus: HostBus, { ticks, isSampled }: Sampling, faults: readonly Finding[]): Severity | undefined {
  const { clocking, lines, counts } = bus;
  const widths = pulseWidths(lines[clocking.edge[0]], ticks);
  if (isSampled && isAliased(bus, ticks, widths.length, faults)) return 'warning';
  const brief = shareOf(widths, (width) => width <= 1);
  if (widths.length < MIN_PULSES || brief < 0.1) return undefined;
  const isCrowded = isSampled && shareOf(widths, (width, index) => width + widths[index + 1] < 4) > 0.25;
  const unclocked = perAccess(counts.unclocked + (isCrowded ? counts.glitches : 0), counts);
  // A pulse that is longer than a sample is sometimes caught twice. One that never is may be missed.
  const isNeverLonger = isSampled && brief >= 0.5 && counts.accesses >= MIN_EQUAL_PULSES;
  const signs = [
    isCrowded || (isNeverLonger && unclocked > UNCLOCKED.suspect),
    unclocked > UNCLOCKED.suspect,
    unclocked > UNCLOCKED.plain,
    faults.length > 0,
    isSampled && faults.some(isFramingFault),
  ];
  return signs.filter(Boolean).length >= 2 ? 'warning' : isCrowded || isNeverLonger ? 'info' : undefined;
}

/** `shortestLegal` is the shortest clock pulse that the chip allows, in seconds. */
export function checkSampling(
  bus: HostBus,
  sampling: Sampling,
  shortestLegal: number,
  faults: readonly Finding[],
): Observation[] {
  const severity = judgeSampling(bus, sampling, faults);
  if (!severity) return [];
  const [pin] = bus.clocking.edge;
  const rate = 1 / sampling.seconds;
  const needed = roundUp(Math.max(SAMPLES_PER_PULSE * rate, 2 / shortestLegal));
  const outcome = severity === 'info' ? 'may be lost' : 'are lost or out of order, and the result cannot be trusted';
  return [
    {
      rule: 'undersampled',
      severity,
      pins: [pin],
      message: `${bus.label}: the bus is too fast for a capture at ${formatSI(rate, 'Hz', 3)}, so edges of ${pin} ${outcome}.`,
      hint: { text: `Capture at ${formatSI(needed, 'Hz')} or more.` },
      measured: rate,
      limit: needed,
      unit: 'Hz',
    },
  ];
}

/** The level that a line keeps throughout, if it does. */
function steadyLevel(line: Trace | number | undefined): number | undefined {
  if (typeof line !== 'object') return line;
  const isLow = line.values.map((level) => Number(level === LOW));
  return isLow.every((low) => low === isLow[0]) ? (isLow[0] ? LOW : HIGH) : undefined;
}

function whyNotSelected({ clocking, lines, counts }: HostBus): { pin: string; reason: string; hint: string } {
  const [clock] = clocking.edge;
  const [pin = clock, level = LOW] =
    Object.entries(clocking.selects[0]).find(([select, wanted]) => steadyLevel(lines[select]) !== wanted) ?? [];
  const [wanted, other] = [levelName(level), levelName(level === LOW ? HIGH : LOW)];
  const tie = `If the board ties ${pin} ${wanted}, map it to "${wanted}".`;
  if (counts.edges === 0)
    return {
      pin: clock,
      reason: typeof lines[clock] === 'object' ? `${clock} never pulses` : `${clock} has no channel`,
      hint: `Check which channel is ${clock}, and that the capture is fast enough to see its pulses.`,
    };
  if (typeof lines[pin] !== 'object')
    return { pin, reason: `${pin} has no channel, and stays ${other}`, hint: `Map it to a channel. ${tie}` };
  if (steadyLevel(lines[pin]) !== undefined)
    return { pin, reason: `${pin} stays ${other} throughout`, hint: `It must be ${wanted} while ${clock} pulses.` };
  return {
    pin,
    reason: `${pin} is ${other} at every pulse of ${clock}, and must be ${wanted}`,
    hint: `The host may have the polarity of ${pin} wrong, or be talking to another chip.`,
  };
}

export function neverSelected(bus: HostBus): Observation {
  const { pin, reason, hint } = whyNotSelected(bus);
  const message = `${bus.label}: nothing reached the chip, because it was never clocked while selected: ${reason}.`;
  return { rule: 'never-selected', severity: 'warning', pins: [pin], message, hint: { text: hint } };
}

/** For a chip that was clocked, and still has no transfer and no fault to show for it. */
export function nothingReceived({ label, clocking, counts }: HostBus): Observation {
  const [pin] = clocking.edge;
  return {
    rule: 'nothing-received',
    severity: 'warning',
    pins: [pin],
    message: `${label}: the chip got ${plural(counts.accesses, 'pulse')} of ${pin}, but no whole transfer.`,
    hint: {
      text: 'Check the chip and its pin map, above all the line that starts or latches a transfer, or capture faster or for longer.',
    },
  };
}
