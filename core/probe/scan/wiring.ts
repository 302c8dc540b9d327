import { InputError } from '../../base/errors.ts';
import { extent, modulo, sortedUnique, tabulate } from '../../base/numbers.ts';
import { plural } from '../../base/units.ts';
import type { Hints } from '../hints.ts';
import type { PreparedLines } from '../lines/prepare.ts';
import type { LiveTime } from './dead-time.ts';
import type { Reading } from './find-commons.ts';
import { isBrief } from './roles.ts';

/** A row of the glass: its place in the scan, and its channel unless its common was not captured. */
export interface Row {
  slot: number;
  channel?: number;
}

export interface Wiring {
  rows: Row[];
  seg: number[];
  leftOut: number[];
  /** Lines of the glass that are not driven. Those that could be either kind are in no row or column. */
  stuck: number[];
}

const hasSegments = (others: Reading['others']): boolean => [...others.values()].some(({ role }) => role === 'segment');

/** Commons that are not selected as they should be: stuck, bridged, or not reached in a short capture. */
export function oddCommons({ scan, others }: Reading, hints: Hints): number[] {
  // Beside one common and some segment lines, such a line is more likely a segment line that is bridged.
  const isUnlikely = scan.commons.length === 1 && !isBrief(scan) && hasSegments(others) && !hints.seg;
  return [...others]
    .filter(([channel, { role }]) => {
      if (hints.com) return hints.com.includes(channel);
      if (hints.seg?.includes(channel) || hints.namedLikeSegment.has(channel)) return false;
      return (role === 'odd-common' && !isUnlikely) || (role !== 'segment' && hints.namedLikeCommon.has(channel));
    })
    .map(([channel]) => channel);
}

function isSegmentLine({ others }: Reading, channel: number, hints: Hints): boolean {
  if (hints.namedLikeSegment.has(channel)) return true;
  const { role = '', selectedRows } = others.get(channel) ?? {};
  // A driver's spare commons repeat others, or idle. So does a lit segment line that is bridged to an unlit one.
  const isSpareCommon = role === 'odd-common' && (selectedRows === 1 || (selectedRows === 0 && !hasSegments(others)));
  return /segment|common/.test(role) && !isSpareCommon && !hints.namedLikeCommon.has(channel);
}

const LIKE_SUPPLY = /^(?:v(?:dd|cc|ss|ee|lcd|bat|ref|\d)|gnd|\+?\d+v)/i;

/**
 * The still channels that are more likely dead lines than supplies or unused inputs: those that pick up their neighbours,
 * and in a capture of commons alone, those that would just complete the commons, lie between two of them, or rest at
 * none of the drive's levels.
 */
function deadLines({ scan, others }: Reading, spare: number[], missing: number, prepared: PreparedLines): number[] {
  const { low, high, step } = scan.commons[0];
  const still = prepared.lines.filter(
    ({ channel }) =>
      spare.includes(channel) &&
      others.get(channel)?.role === 'still' &&
      !LIKE_SUPPLY.test(prepared.capture.channels[channel].name),
  );
  const commons = extent(scan.commons.map(({ line }) => line.channel));
  return still
    .filter(({ channel, low: volts }) => {
      const isAmongCommons = channel > commons.min && channel < commons.max && still.length < missing;
      if (still.length === missing || isAmongCommons) return true;
      const isAt = (level: number): boolean => Math.abs((volts - low) / (high - low) - level) < 0.04;
      // A supply or a bias level has ripple too.
      if (volts > high || [step, 1 - step, 1].some(isAt)) return false;
      return prepared.conditions.get(channel)?.isFloating || (still.length < missing && !isAt(0));
    })
    .map(({ channel }) => channel);
}

/** A frame begins after the dead time, or in type B where the polarity turns. Otherwise nothing marks it. */
function openingSlot({ scan }: Reading, live: LiveTime, duty: number): number | undefined {
  const openers = scan.phases.filter((phase, index) => {
    const previous = scan.phases[index - 1];
    if (!previous || previous.slot === phase.slot) return false;
    if (scan.commons[0].waveform === 'B') return previous.isLow !== phase.isLow;
    return live.dead.length > 0 && phase.real.start - previous.real.end > scan.slot * 0.1;
  });
  const slots = new Set(openers.map(({ slot }) => modulo(slot, duty)));
  return slots.size === 1 ? [...slots][0] : undefined;
}

export function wire(reading: Reading, duty: number, live: LiveTime, hints: Hints, prepared: PreparedLines): Wiring {
  const { channels } = prepared.capture;
  const { scan, others } = reading;
  const rows = tabulate(duty, (slot): Row => ({ slot }));
  scan.commons.forEach(({ line }, index) => (rows[modulo(scan.ownSlots[index], duty)].channel ??= line.channel));
  const odd = oddCommons(reading, hints);
  for (const channel of odd) {
    const own = rows[modulo(others.get(channel)?.slot ?? 0, duty)];
    const row = [own, ...rows].find((candidate) => candidate.channel === undefined);
    if (row) row.channel = channel;
    else if (hints.com) {
      throw new InputError(
        `${plural(hints.com.length, 'common')} were named, but the scan has ${plural(duty, 'row')}: "${channels[channel].name}" is not selected in any.`,
      );
    }
  }
  const rest = [...others.keys()].filter((channel) => !rows.some((row) => row.channel === channel));
  const seg = hints.seg ?? rest.filter((channel) => isSegmentLine(reading, channel, hints));
  const spare = rest.filter((channel) => !seg.includes(channel));
  const freeRows = rows.filter(({ channel }) => channel === undefined);
  const dead = deadLines(reading, spare, seg.length === 0 && !hints.com ? freeRows.length : 0, prepared);
  if (seg.length === 0 && dead.length <= freeRows.length)
    dead.forEach((channel, index) => (freeRows[index].channel = channel));
  const com = rows.flatMap(({ channel }) => channel ?? []);
  const stuck = sortedUnique([...com, ...seg, ...dead]).filter((channel) => others.get(channel)?.role === 'still');
  const leftOut = hints.seg ? [] : spare.filter((channel) => !dead.includes(channel));

  const byName = (a: number, b: number): number =>
    channels[a].name.localeCompare(channels[b].name, 'en', { numeric: true });
  const isNamed = com.every((channel) => hints.namedLikeCommon.has(channel));
  const order = hints.com ?? (isNamed ? com.toSorted(byName) : undefined);
  const rowOf = (channel: number): Row => rows.find((row) => row.channel === channel) ?? rows[0];
  if (order?.length === duty) return { rows: order.map(rowOf), seg, leftOut, stuck };
  const opening = !order && com.length > 1 ? openingSlot(reading, live, duty) : undefined;
  const first = opening ?? rowOf(order?.[0] ?? Math.min(...com)).slot;
  return { rows: [...rows.slice(first), ...rows.slice(0, first)], seg, leftOut, stuck };
}
