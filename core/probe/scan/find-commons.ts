import { median, quantile, sum } from '../../base/numbers.ts';
import type { Hints } from '../hints.ts';
import { multilevelLines, swingOf, type Line } from '../lines/plateaus.ts';
import { lengthOf } from '../statistics.ts';
import { commonShape, isStatic, type CommonShape } from './common-shape.ts';
import type { LiveTime } from './dead-time.ts';
import { arePeers, isBrief, judgeBy, type Judgement, type Role } from './roles.ts';
import { scanOf, type Scan } from './scan.ts';
import { edgesOf } from './slots.ts';

/** One way to read the capture: a set of commons, and what that makes of every other line. */
export interface Reading {
  scan: Scan;
  others: Map<number, Judgement>;
}

export interface Identified extends Reading {
  /** The commons of another reading that fits as well. */
  rival?: number[];
}

const ROLE_SCORES: Record<Role, number> = {
  segment: 1,
  'odd-common': 0.4,
  'odd-segment': 0.3,
  still: 0,
  misfit: 0,
  foreign: 0,
};
/** In a brief capture, an odd common is most likely one whose turn has not come. */
const WAITING_BONUS = 0.5;
const MAX_READINGS = 24;

function channelsOf({ commons }: Scan): number[] {
  return commons.map(({ line }) => line.channel);
}

/** Compared in order: the first score that differs decides. */
function scoresOf({ scan, others }: Reading, hints: Hints): number[] {
  // A line that is selected in several rows as a common is in one speaks for the opposite polarity.
  const roles = [...others.values()].map(({ role, selectedRows = 0 }) =>
    role === 'odd-common' && selectedRows > 1 ? 'misfit' : role,
  );
  const waiting = isBrief(scan) ? roles.filter((role) => role === 'odd-common').length : 0;
  const { commons, duty = commons.length + waiting } = scan;
  const channels = channelsOf(scan);
  return [
    Math.round(10 * (commons.length + waiting * WAITING_BONUS + sum(roles.map((role) => ROLE_SCORES[role])))),
    Number(channels.some((channel) => hints.namedLikeCommon.has(channel))),
    Number(!channels.some((channel) => hints.namedLikeSegment.has(channel))),
    Math.min(...commons.map(({ regularity }) => regularity)),
    duty,
    Number(commons.length === duty),
    Number(commons.length === 1),
  ];
}

function compareScores(a: number[], b: number[]): number {
  return a.map((score, index) => b[index] - score).find((difference) => difference !== 0) ?? 0;
}

/** The lines whose edges can mark a scan's phases: none is much faster than its commons. */
function linesInStep(lines: readonly Line[], { slot }: CommonShape): Line[] {
  return lines.filter(({ plateaus }) => quantile(plateaus.map(lengthOf), 0.5) > slot * 0.2);
}

function readingOf(commons: CommonShape[], lines: Line[], live: LiveTime, hints: Hints): Reading {
  const rest = lines.filter((line) => !commons.some((common) => common.line === line));
  const read = (edgeSources: Line[]): Reading => {
    const scan = scanOf(commons, live, edgesOf([...commons.map(({ line }) => line), ...edgeSources]), hints.duty);
    const judge = judgeBy(scan);
    return { scan, others: new Map(rest.map((line) => [line.channel, judge(line)])) };
  };
  const rough = read([]);
  if (rough.scan.duty === commons.length) return rough;
  // Unseen commons leave gaps, which the segment lines' edges divide. Which lines those are may hang on the division.
  const inStep = linesInStep(rest, commons[0]);
  const { others } = read(inStep);
  return read(
    inStep.filter(({ channel }) =>
      [others, rough.others].some((roles) => roles.get(channel)?.role.endsWith('segment')),
    ),
  );
}

/** Whether the slots follow one another without a gap, each of type A in both polarities. */
function isOrderly({ phases }: Scan): boolean {
  const inner = phases.slice(1, -1);
  return inner.every(({ slot, isLow }, index) => {
    const before = inner[index - 1];
    return !before || slot === before.slot + 1 || (slot === before.slot && isLow !== before.isLow);
  });
}

/** Part of a cycle can pass for a whole one of a lower duty, but not once the other lines are counted. */
function isCredible({ scan, others }: Reading, lines: readonly Line[], hints: Hints): boolean {
  const count = (...roles: Role[]): number => [...others.values()].filter(({ role }) => roles.includes(role)).length;
  const [reference] = scan.commons;
  if (scan.duty === 1 && !isStatic(reference)) return false;
  const misfits = count('misfit', 'odd-segment');
  const isShort = scan.phases.length < 6 * (scan.duty ?? Infinity);
  const fits = scan.commons.length + count('segment', 'odd-common');
  if (isShort && !isOrderly(scan)) return false;
  const isBarelyWhole = scan.phases.length < 3 * (scan.duty ?? 0) + 1;
  const hasEveryCommon = scan.commons.length > 1 && scan.commons.length === scan.duty;
  if (isBarelyWhole && misfits + (hasEveryCommon ? 0 : count('still', 'foreign')) > fits / 10) return false;
  // Once the pattern has repeated, a line that is still all that time is dead, and says nothing against it.
  const hasRepeated = !isStatic(reference) && scan.phases.length >= 3.5 * (scan.duty ?? Infinity);
  const still = hasRepeated ? 0 : count('still');
  if (isShort && misfits + still + count('foreign') > fits) return false;
  // A static drive has no third level, so a line with one may be a common whose next turn was not captured.
  const sharesRails = ({ low, high }: Line): boolean =>
    Math.abs(low - reference.low) + Math.abs(high - reference.high) < 0.15 * (high - low);
  if (isStatic(reference) && multilevelLines(lines).some((line) => isShort || sharesRails(line))) return false;
  if (isStatic(reference))
    return (fits > 1 || hints.namedLikeCommon.has(reference.line.channel)) && misfits <= fits / 5;
  return !isShort || misfits + (scan.commons.length === scan.duty ? 0 : still) <= fits / 2 + 1;
}

/** The user is believed, unless a few steps have passed for a scan with fewer rows than they named. */
function fitsNamed(reading: Reading, named: number, lines: readonly Line[], hints: Hints): boolean {
  const { duty = named, phases } = reading.scan;
  if (duty < named) return phases.length > 4 * named;
  return phases.length > 3 || isCredible(reading, lines, hints);
}

/** Tries each line that looks like a common, and keeps the reading that accounts for most of the others. */
export function findCommons(realLines: Line[], live: LiveTime, hints: Hints): Identified | undefined {
  const lines = realLines.map((line) => live.compress(line));
  const usualSwing = quantile(lines.map(swingOf).filter(Boolean), 0.7);
  const usualEdges = median(lines.map(({ plateaus }) => plateaus.length).filter((count) => count > 1));
  const shapes = lines
    .filter(({ channel }) => hints.com?.includes(channel) ?? !hints.seg?.includes(channel))
    .filter((line) => swingOf(line) > 0.1 * usualSwing)
    .flatMap((line) => commonShape(line, live.span) ?? [])
    .filter((shape) => hints.duty === undefined || isStatic(shape) === (hints.duty === 1))
    .toSorted(
      (a, b) =>
        Number(hints.namedLikeCommon.has(b.line.channel)) - Number(hints.namedLikeCommon.has(a.line.channel)) ||
        Number(isStatic(a)) - Number(isStatic(b)) ||
        b.regularity - a.regularity,
    );
  const tried = new Set<CommonShape>();
  const readings: Reading[] = [];
  for (const shape of shapes) {
    if (tried.has(shape) || readings.length >= MAX_READINGS) continue;
    const commons = [shape];
    for (const other of shapes) {
      if (other !== shape && commons.every((common) => arePeers(common, other))) commons.push(other);
    }
    for (const common of commons) tried.add(common);
    // A fast clock would cost much to try, and the glass's other lines rule it out.
    if (isStatic(shape) && shape.line.plateaus.length > usualEdges * 4 && readings.length > 0) continue;
    const reading = readingOf(commons, lines, live, hints);
    if (hints.com ? fitsNamed(reading, hints.com.length, lines, hints) : isCredible(reading, lines, hints))
      readings.push(reading);
    if (!isStatic(shape) && [...reading.others.values()].every(({ role }) => role === 'segment') && commons.length > 8)
      break;
  }
  const [best, ...rest] = readings
    .map((reading) => ({ reading, scores: scoresOf(reading, hints) }))
    .toSorted((a, b) => compareScores(a.scores, b.scores));
  if (!best) return undefined;
  // The last score is only a habit of users. So is the one before, where a few segment lines can make a whole scan.
  const habits = (best.reading.scan.duty ?? Infinity) <= 3 ? 2 : 1;
  const rival = rest.find(({ scores }) => compareScores(scores.slice(0, -habits), best.scores) === 0);
  return { ...best.reading, rival: rival && channelsOf(rival.reading.scan) };
}
