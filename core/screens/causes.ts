import { InputError } from '../base/errors.ts';
import { floorIndex } from '../base/numbers.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { recordAt, type RecordList, type TimedRecord } from '../capture/records/list.ts';
import { glassOf } from '../panel/integrate.ts';
import { changedBetween, lastChange, logOfStretches, type ChangeLog } from './change-log.ts';
import { stretchesOf } from './find-screens.ts';
import type { LitGlass } from './screen.ts';
import type { ChipLog } from './watch-chips.ts';
import { lastWrite } from './write-log.ts';

/** All that is known of what wrote and changed a glass's pixels. */
export interface PixelLog {
  /** As the chips took them if `watched` has them too, and otherwise as they reached the glass. */
  changes: ChangeLog;
  watched?: ChipLog;
}

export interface PixelChange {
  tick: number;
  /** Null if something else did it, such as a reset pin, or if there are no transfers. */
  transfer: TimedRecord | null;
  /** Otherwise the transfer is only the last that began before the glass changed. */
  isExact: boolean;
}

export interface PixelCause {
  /** The transfer that last wrote what the pixel shows, even with the value that it had. */
  write: TimedRecord | null;
  /** Null for a pixel that has been off from the start. */
  change: PixelChange | null;
}

export interface TransferEffect {
  transfer: TimedRecord;
  /** Numbered row by row. */
  pixels: number[];
  isExact: boolean;
}

export function pixelLogOf(reader: CaptureReader, glass: LitGlass, watched: ChipLog | undefined): PixelLog {
  const { com, seg } = glassOf(reader.info);
  const size = { rows: com.length, cols: seg.length };
  return { changes: watched?.changes ?? logOfStretches(stretchesOf(reader, glass), size), watched };
}

/** A transfer is never this many records away from a moment that it covers. */
const MAX_LOOKED_BACK = 256;

/** The records that begin at or before a tick, the latest first. */
function recordsUpTo(list: RecordList, tick: number): TimedRecord[] {
  const found: TimedRecord[] = [];
  let index = list.outlines.findLastIndex(({ start }) => start <= tick);
  for (; index >= 0 && found.length < MAX_LOOKED_BACK; index--) {
    const page = list.page(index);
    for (let at = floorIndex(page.starts, tick); at >= 0 && found.length < MAX_LOOKED_BACK; at--)
      found.push(recordAt(page, at));
  }
  return found;
}

function nextStart(list: RecordList, tick: number): number {
  for (const [index, { end }] of list.outlines.entries()) {
    const next = end > tick ? list.page(index).starts.find((start) => start > tick) : undefined;
    if (next !== undefined) return next;
  }
  return Infinity;
}

function checkReach({ changes, watched }: PixelLog, tick: number): void {
  if (tick >= Math.min(changes.cutAt ?? Infinity, watched?.writes.cutAt ?? Infinity))
    throw new InputError('Too many pixels changed before this moment to trace them all.');
}

/** The transfer that a pixel's own chip, or else another on the glass, was taking at a tick. */
function takenAt({ chips }: ChipLog, transfers: RecordList, pixel: number, tick: number): TimedRecord | null {
  // Of two that meet at the tick, it is the one that ends there.
  const covering = recordsUpTo(transfers, tick).filter(({ part, end }) => end >= tick && chips.includes(part));
  return covering.findLast(({ part }) => part === chips[pixel % chips.length]) ?? covering.at(-1) ?? null;
}

function changeOf(log: PixelLog, transfers: RecordList, pixel: number, moment: number): PixelChange | null {
  const tick = lastChange(log.changes, pixel, moment);
  if (tick === undefined) return null;
  return log.watched?.changes
    ? { tick, transfer: takenAt(log.watched, transfers, pixel, tick), isExact: true }
    : { tick, transfer: transferAt(transfers, tick) ?? null, isExact: false };
}

export function causeOf(log: PixelLog, transfers: RecordList, pixel: number, moment: number): PixelCause {
  checkReach(log, moment);
  const { watched } = log;
  const written = watched && lastWrite(watched.writes, pixel, moment);
  const write = watched && written !== undefined ? takenAt(watched, transfers, pixel, written) : null;
  return { write, change: changeOf(log, transfers, pixel, moment) };
}

/** The transfer at a tick. Between two it is the earlier, since a lane writes a short one's text after it. */
export function transferAt(transfers: RecordList, tick: number): TimedRecord | undefined {
  return recordsUpTo(transfers, tick).at(0);
}

export function effectOf(log: PixelLog, transfers: RecordList, transfer: TimedRecord): TransferEffect {
  const { start, end } = transfer;
  checkReach(log, end);
  const isExact = log.watched?.changes !== undefined;
  // A change at its first tick is the last transfer's, if that ends there.
  const followsOn = start < end && recordsUpTo(transfers, start - 1).at(0)?.end === start;
  const pixels = isExact
    ? changedBetween(log.changes, followsOn ? start : start - 1, end)
    : changedBetween(log.changes, start - 1, nextStart(transfers, start) - 1);
  return { transfer, pixels, isExact };
}
