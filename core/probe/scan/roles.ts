import { extent, floorIndex, median, modulo, shareOf } from '../../base/numbers.ts';
import type { Span } from '../../capture/capture.ts';
import { measure } from '../../capture/measure.ts';
import type { Line, Plateau } from '../lines/plateaus.ts';
import { totalLength } from '../statistics.ts';
import { isHalfBias, isStatic, type CommonShape } from './common-shape.ts';
import { readablePhases, settledPart, type Phase, type Scan } from './scan.ts';

/**
 * What a line is to a scan. An `odd-common` idles with the commons but is not selected as they are, and an
 * `odd-segment` keeps time and polarity at levels of its own: bridged lines do both. A `misfit` only keeps time.
 */
export type Role = 'segment' | 'odd-segment' | 'odd-common' | 'still' | 'misfit' | 'foreign';

export interface Judgement {
  role: Role;
  /** For an odd common, the slot in which it strays furthest from the idle level. */
  slot?: number;
  /** For a line with exactly a common's levels, the number of rows in which it is at a rail. */
  selectedRows?: number;
  /** Set for a segment line that is all lit or all unlit. */
  isUniform?: boolean;
}

const CYCLES_JUDGED = 4;
const MAX_PLATEAUS_COMPARED = 64;
/** In each half cycle. */
const MAX_STATIC_CHANGES = 0.11;
/** These are parts of the swing. */
const LEVEL_TOLERANCE = 0.1;
const MAX_OFFSET = 0.4;

/** Whether two lines idle together, as two commons of one glass do. */
export function arePeers(a: CommonShape, b: CommonShape): boolean {
  const ratio = (a.high - a.low) / (b.high - b.low);
  if (isStatic(a) || a.waveform !== b.waveform || Math.abs(a.step - b.step) > 0.06) return false;
  if (ratio < 0.8 || ratio > 1.25 || Math.max(a.slot / b.slot, b.slot / a.slot) > 2.8) return false;
  return idlesWith(a, b) && idlesWith(b, a);
}

/** Whether `a` idles opposite `b`'s pulses, and else at `b`'s own level. Two bridged segment lines follow the data instead. */
function idlesWith(a: CommonShape, b: CommonShape): boolean {
  const starts = a.line.plateaus.map(({ start }) => start);
  const levelDuring = ({ start, end }: Span): number =>
    (a.line.plateaus[floorIndex(starts, (start + end) / 2)].volts - a.low) / (a.high - a.low);
  const isOpposite = (pulse: Plateau): boolean =>
    Math.abs(levelDuring(pulse) - a.skew - (pulse.volts < (b.low + b.high) / 2 ? 1 - a.step : a.step)) <
    Math.min(0.12, a.step / 2);
  const pulses = b.visits.slice(-20).flatMap((visit) => visit.pulses);
  const isIdle = (level: number): boolean => Math.abs(level - 0.5) < 0.5 - a.step / 2;
  const recent = b.line.plateaus.slice(-MAX_PLATEAUS_COMPARED);
  const apart = recent.filter((plateau) => {
    const [own, other] = [(plateau.volts - b.low) / (b.high - b.low), levelDuring(plateau)];
    return isIdle(own) && isIdle(other) && Math.abs(own - other) > Math.max(0.2, 0.7 * (1 - 2 * a.step));
  });
  return shareOf(pulses, isOpposite) > 0.7 && (apart.length < 2 || totalLength(apart) < 0.08 * totalLength(recent));
}

/** Each phase with the next that selects the same row in the other polarity. */
export function oppositePairs(phases: readonly Phase[], { commons, duty }: Scan): [number, number][] {
  const [phasesApart, slotsApart] = commons[0].waveform === 'A' ? [1, 0] : [duty ?? 1, duty];
  return phases.flatMap((phase, index): [number, number][] => {
    const other = phases.at(index + phasesApart);
    const isOpposite = other && other.isLow !== phase.isLow && other.slot - phase.slot === slotsApart;
    return isOpposite ? [[index, index + phasesApart]] : [];
  });
}

/** Whether the capture may have ended before every common had its turn in both polarities. */
export function isBrief({ phases, duty = Infinity }: Scan): boolean {
  return phases.length < 2 * duty + 2;
}

/** Judges lines by their levels in the last few cycles of a scan. */
export function judgeBy(scan: Scan): (line: Line) => Judgement {
  const { commons, ownSlots, duty = Infinity } = scan;
  const [reference] = commons;
  const { low, high, step, skew } = reference;
  const phases = readablePhases(scan).slice(-Math.max(isStatic(reference) ? 64 : 16, 2 * duty * CYCLES_JUDGED));
  const pairs = oppositePairs(phases, scan);
  const rowOf = (slot: number): number => (Number.isFinite(duty) ? modulo(slot, duty) : slot);
  const seenRows = new Set(ownSlots.map(rowOf));
  const starts = phases.map(({ start }) => start);
  const isOnBoundary = ({ start: time }: Span): boolean => {
    const { start, end } = phases[floorIndex(starts, time)];
    return Math.min(time - start, end - time) < (end - start) * 0.2;
  };
  return ({ trace, noise, plateaus }) => {
    const edges = plateaus.filter(({ start }) => start > starts[0]);
    const isInStep = shareOf(edges, isOnBoundary) >= 0.75;
    const unrelated: Judgement = { role: isInStep ? 'misfit' : 'foreign' };
    const read = (phase: Phase, from?: number, to?: number): { level: number; spread: number } => {
      const { mean, rms } = measure(trace, settledPart(phase, from, to));
      const variance = Math.max(0, rms ** 2 - mean ** 2 - noise ** 2);
      return { level: (mean - low) / (high - low), spread: Math.sqrt(variance) / (high - low) };
    };
    if (shareOf(phases, (phase) => read(phase, 0.35).spread < LEVEL_TOLERANCE) < 0.85) return unrelated;
    // A divider that is off moves every level but the rails.
    const levels = phases
      .map((phase) => read(phase).level)
      .map((level) => (Math.abs(level - 0.5) < 0.5 - step / 2 ? level - skew : level));
    const { min, max } = extent(levels);
    const offsets = pairs.map(([first, second]) => (levels[first] + levels[second] - 1) / 2);
    const offset = offsets.length > 0 ? median(offsets) : 0;
    if (max - min < Math.max(0.06, (5 * noise) / (high - low))) {
      // At 1/4 bias, a segment line with nothing lit rests halfway in both polarities.
      const isBlank = Math.abs(step - 0.25) < 0.04 && Math.abs(offset) < LEVEL_TOLERANCE;
      if (isBlank) return { role: 'segment' };
      if (isBrief(scan) && isHalfBias(reference) && Math.abs(offset) < LEVEL_TOLERANCE) return { role: 'odd-common' };
      if (max - min < 0.06 || Math.abs(step - 0.2) > 0.04 || Math.abs(offset) > LEVEL_TOLERANCE)
        return { role: 'still' };
    }
    const isBalanced =
      pairs.length === 0 || shareOf(offsets, (other) => Math.abs(other - offset) < 0.06) >= (isBrief(scan) ? 0.9 : 0.6);
    if (!isBalanced || Math.abs(offset) > MAX_OFFSET) return unrelated;
    // In either polarity, the distance from the selected common.
    const drives = phases.map(({ isLow, slot }, index) => ({
      slot,
      drive: isLow ? levels[index] - offset : 1 - levels[index] + offset,
    }));
    if (shareOf(drives, ({ drive }) => drive > -0.2 && drive < 1.2) < 0.9) return unrelated;
    const fromIdle = ({ drive }: { drive: number }): number => Math.abs(drive - (1 - step));
    const whileSeen = drives.filter(({ slot }) => seenRows.has(rowOf(slot)));
    const isIdle = (phase: { drive: number }): boolean => fromIdle(phase) < step * 0.3;
    const isAtRail = ({ drive }: { drive: number }): boolean =>
      Math.min(Math.abs(drive), isHalfBias(reference) ? Math.abs(1 - drive) : 1) < step * 0.25;
    const hasCommonLevels =
      !isStatic(reference) &&
      (drives.some(isIdle) || !isHalfBias(reference)) &&
      shareOf(drives, (phase) => isIdle(phase) || isAtRail(phase)) > 0.9;
    const selectedRows = hasCommonLevels
      ? new Set(drives.filter(isAtRail).map(({ slot }) => rowOf(slot))).size
      : undefined;
    // A common that is bridged to another may be selected with it.
    const idles =
      shareOf(whileSeen, isIdle) > 0.45 &&
      shareOf(whileSeen, (phase) => isIdle(phase) || phase.drive < step * 0.3) > 0.8;
    if (!isStatic(reference) && idles && drives.every(({ drive }) => drive < 1 - step / 2))
      return {
        role: 'odd-common',
        slot: drives.reduce((a, b) => (fromIdle(b) > fromIdle(a) ? b : a)).slot,
        selectedRows,
      };
    const offLevel = isStatic(reference) || isHalfBias(reference) ? 0 : 1 - 2 * step;
    // Static lines go from rail to rail. With more leeway, the idle commons of a high duty would pass for them.
    const offTolerance = isStatic(reference) ? LEVEL_TOLERANCE : Math.min(0.2, step * 0.6);
    const isInTable = ({ drive }: { drive: number }): boolean =>
      Math.abs(drive - 1) < Math.min(LEVEL_TOLERANCE, step / 2) || Math.abs(drive - offLevel) < offTolerance;
    // Over a few phases, an unrelated line may meet the table by chance.
    const isSure = isInStep || phases.length > 24 || max - min < 0.3;
    if (!isSure || shareOf(drives, isInTable) <= 0.95)
      return isInStep ? { role: 'odd-segment', selectedRows } : unrelated;
    const states = drives.map(({ drive }) => Math.abs(drive - 1) < Math.abs(drive - offLevel));
    const changes = states.filter((isLit, index) => index > 0 && isLit !== states[index - 1]).length;
    // What changes every few cycles of a supposed static drive is another row of a multiplexed one.
    if (isStatic(reference) && changes > Math.max(1, phases.length * MAX_STATIC_CHANGES)) return unrelated;
    return { role: 'segment', isUniform: changes === 0 };
  };
}
