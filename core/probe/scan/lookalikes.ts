import { extent, median, shareOf } from '../../base/numbers.ts';
import type { Hints } from '../hints.ts';
import { hasMiddleLevel, type Line } from '../lines/plateaus.ts';
import { isHalfBias, type CommonShape } from './common-shape.ts';
import type { Reading } from './find-commons.ts';
import { readablePhases, type Scan } from './scan.ts';

function periodOf({ visits }: CommonShape): number {
  return median(visits.slice(2).map(({ start }, index) => start - visits[index + 1].start));
}

/** Whether the line has the common's own levels, and is not so much faster or slower that it could be a clock or a button. */
function sharesLevels({ plateaus }: Line, { line, low, high, step }: CommonShape): boolean {
  const isLevel = (volts: number): boolean =>
    [0, step, 1 - step, 1].some((level) => Math.abs((volts - low) / (high - low) - level) < 0.06);
  const edgeRatio = plateaus.length / line.plateaus.length;
  return plateaus.length > 3 && edgeRatio < 12 && shareOf(plateaus, ({ volts }) => isLevel(volts)) > 0.9;
}

/** A common's idle level follows the polarity. A line whose other rows have content of their own does not. */
function idlesAsCommon(scan: Scan, duty: number): boolean {
  const phases = readablePhases(scan);
  const cycles = phases.length / (2 * duty);
  const followers = phases.slice(1).map((phase, index) => ({ phase, before: phases[index] }));
  const turns = followers.filter(({ phase, before }) => phase.isLow !== before.isLow).length;
  return scan.commons[0].waveform === 'A' ? followers.length - turns < cycles : turns < 2 * cycles + 2;
}

/** A common of type B goes to the other rail each time. A segment line at 1/4 bias stays with one for a frame. */
function repeatsRail({ waveform, visits, low, high }: CommonShape): boolean {
  const rails = visits.map(({ pulses }) => pulses[0].volts > (low + high) / 2);
  return waveform === 'B' && rails.filter((rail, index) => rail === rails[index - 1]).length > 0.4 * rails.length;
}

/**
 * Whether the supposed commons are segment lines. One with a single segment lit has exactly a common's waveform, in the
 * opposite polarity. The other segment lines give it away: they have its levels, but are "selected" in several rows or in none.
 */
export function areSegmentLines(
  { scan, others }: Reading,
  duty: number,
  lines: readonly Line[],
  hints: Hints,
): boolean {
  const { commons } = scan;
  const channels = commons.map(({ line }) => line.channel);
  if (hints.com || channels.some((channel) => hints.namedLikeCommon.has(channel))) return false;
  if (channels.every((channel) => hints.namedLikeSegment.has(channel))) return true;
  const unrelated = lines.filter(
    (line) => /misfit|foreign/.test(others.get(line.channel)?.role ?? '') && sharesLevels(line, commons[0]),
  );
  // Segment lines at 1/2 bias go from rail to rail as static ones do, but not all at once.
  if (duty === 1) return unrelated.length * 5 > others.size - unrelated.length + 1;
  const judged = [...others.values()];
  const mirrors = judged.flatMap(({ selectedRows }) => selectedRows ?? []);
  const segments = judged.filter(({ role }) => role === 'segment');
  // Segment lines at 1/4 bias rest halfway, as commons at 1/2 bias do, and one that is all lit fits either.
  if (segments.length > 0) {
    const hasOtherSegments = unrelated.some(hasMiddleLevel) || (duty > 4 && mirrors.length > 0);
    return isHalfBias(commons[0]) && hasOtherSegments && segments.every(({ isUniform }) => isUniform);
  }
  if (commons.length === 1 && !idlesAsCommon(scan, duty)) return true;
  if (isHalfBias(commons[0]) && commons.every(repeatsRail)) return true;
  const slots = extent(commons.map(({ slot }) => slot));
  if (unrelated.length > 0 || (commons.length < duty && slots.max > 1.7 * slots.min)) return true;
  // A driver's spare commons idle, or repeat others.
  if (commons.length === duty && duty > 2) return mirrors.some((rows) => rows > 1);
  const periods = commons.map(periodOf).filter(Number.isFinite);
  return (
    mirrors.length > 0 ||
    judged.some(({ role }) => role === 'misfit') ||
    periods.some((period) => Math.abs(period / periods[0] - 1) > 0.15)
  );
}
