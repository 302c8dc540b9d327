import { InputError } from '../../base/errors.ts';
import { extent, median } from '../../base/numbers.ts';
import type { Capture, Channel } from '../../capture/capture.ts';
import { integratePanel } from '../../panel/integrate.ts';
import type { Analysis } from '../analysis.ts';
import { scanNotes } from '../checks/notes.ts';
import { driveOf } from '../drive.ts';
import type { Hints } from '../hints.ts';
import { withTraces, type PreparedLines } from '../lines/prepare.ts';
import { dropsOf, rangeOf } from '../range.ts';
import { noCommon, segmentsOnly, tooShort } from '../refusal.ts';
import { lengthOf } from '../statistics.ts';
import { isStatic } from './common-shape.ts';
import { lastCycleOf } from './cycle.ts';
import type { LiveTime } from './dead-time.ts';
import type { Identified } from './find-commons.ts';
import { inferCommon } from './infer.ts';
import { areSegmentLines } from './lookalikes.ts';
import { readablePhases } from './scan.ts';
import { oddCommons, wire } from './wiring.ts';

/** In seconds: static glass is seldom driven at over 125 Hz, so one edge in less than this is not a cycle. */
const MIN_STATIC_CYCLE = 0.008;

/** Whether all that was found is one line that could be anything. */
function isFragment(capture: Capture, { scan, others }: Identified, hints: Hints): boolean {
  const [common, ...peers] = scan.commons;
  const { plateaus, channel } = common.line;
  if (plateaus.length === 2 && lengthOf(capture) * capture.tickSeconds < MIN_STATIC_CYCLE) return true;
  const roles = [...others.values()].map(({ role }) => role);
  if (peers.length > 0 || roles.some((role) => /segment|common/.test(role))) return false;
  if (hints.seg || hints.com || hints.namedLikeSegment.size > 0 || hints.namedLikeCommon.has(channel)) return false;
  return isStatic(common) || (scan.duty === undefined && roles.length > 0);
}

function dutyOf(capture: Capture, live: LiveTime, found: Identified, hints: Hints): number {
  const { duty, commons, slot } = found.scan;
  if (duty !== undefined && hints.duty !== undefined && duty !== hints.duty)
    throw new InputError(`The duty was given as 1/${hints.duty}, but the commons are selected once in ${duty} slots.`);
  if (duty !== undefined) return duty;
  // No common is selected twice. They may yet all be there, if they leave no slot unaccounted for.
  const count = commons.length + oddCommons(found, hints).length;
  if (count > 1 && lengthOf(live.span) < (count + 0.8) * slot) return count;
  const { min, max } = extent(readablePhases(found.scan).map((phase) => phase.slot));
  const likeliest = Math.max(1 - min, max + 1, Math.round((1 / commons[0].step - 1) ** 2), 2);
  throw tooShort(
    capture,
    2 * likeliest * slot,
    'no common is selected twice, so the duty is unknown',
    `, which is two cycles at the likely duty of 1/${likeliest}, or give the duty`,
  );
}

/** Reads the lines as a glass's pins, given which of them are its commons. */
export function analyseScan(prepared: PreparedLines, live: LiveTime, found: Identified, hints: Hints): Analysis {
  const { capture: source, lines, conditions } = prepared;
  if (isFragment(source, found, hints)) throw noCommon(source, lines, hints);
  const { scan } = found;
  const duty = dutyOf(source, live, found, hints);
  const wiring = wire(found, duty, live, hints, prepared);
  const segments = lines.filter(({ channel }) => wiring.seg.includes(channel));
  const cycle = lastCycleOf(source, live, scan, duty, segments);
  if (areSegmentLines(found, duty, lines, hints)) throw segmentsOnly(source, lines, hints);

  const channels: Channel[] = [...source.channels];
  const reference = channels[scan.commons[0].line.channel];
  // With no segment line there is no crossing to need the missing commons.
  const rows = wiring.rows.filter(({ channel }) => channel !== undefined || segments.length > 0);
  const com = rows.map(({ slot, channel }) => {
    if (channel !== undefined) return channel;
    const trace = inferCommon(reference, scan, duty, slot, source);
    return channels.push({ name: `${reference.name}+${slot}`, kind: 'analog', ...trace }) - 1;
  });
  const capture = { ...source, channels, glass: { com, seg: wiring.seg, cycleTicks: lengthOf(cycle.span) } };
  const ideal = withTraces(
    capture,
    lines.map(({ channel, trace }) => [channel, trace]),
  );
  const noises = [...scan.commons.map(({ line }) => line), ...segments].map(
    ({ channel }) => conditions.get(channel)?.noise ?? 0,
  );
  const { drive, idleShift } = driveOf(ideal, live, scan, cycle, duty, median(noises));
  const drops = dropsOf(ideal, rows, cycle, drive);
  return {
    capture,
    kind: 'scan',
    reference: scan.commons[0].line.channel,
    drive,
    cycle: cycle.span,
    range: rangeOf(drops, integratePanel(capture, cycle.span), drive.theory),
    live,
    drops,
    idleShift,
    observations: scanNotes(capture, found, wiring, live, hints),
  };
}
