import { mean, type GridSize } from '../base/numbers.ts';
import type { DriveRecord } from '../capture/drive/record.ts';
import type { DriveScan } from '../capture/drive/scan.ts';
import type { CaptureReader } from '../capture/reader.ts';
import { glassOf } from '../panel/integrate.ts';
import { isLitAt } from '../panel/thresholds.ts';
import { DriveRows } from './drive-rows.ts';
import type { LitGlass } from './screen.ts';

/** One chip's share of a glass's commons or of its segment lines. */
interface DrivenLines {
  drive: DriveRows;
  /** The glass's rows or columns. */
  places: number[];
  /** The record's line for each of them. */
  lines: number[];
}

/** A glass whose every line comes from a drive record. */
export interface DrivenGlass extends GridSize {
  drives: DriveRows[];
  commons: DrivenLines[];
  segments: DrivenLines[];
}

/** Undefined if any line was recorded edge by edge, or is not what the glass takes it for. */
export function drivenGlassOf(reader: CaptureReader): DrivenGlass | undefined {
  const { com, seg } = glassOf(reader.info);
  const drives = new Map<DriveRecord, DriveRows>();
  const shares = (channels: number[], areCommons: boolean): DrivenLines[] | undefined => {
    const byDrive = new Map<DriveRows, DrivenLines>();
    for (const [place, channel] of channels.entries()) {
      const driven = reader.drivenLine?.(channel);
      if (!driven || driven.line < driven.record.commons !== areCommons) return undefined;
      const drive = drives.get(driven.record) ?? new DriveRows(driven.record);
      const share = byDrive.get(drive) ?? { drive, places: [], lines: [] };
      share.places.push(place);
      share.lines.push(driven.line);
      drives.set(driven.record, drive);
      byDrive.set(drive, share);
    }
    return [...byDrive.values()];
  };
  const [commons, segments] = [shares(com, true), shares(seg, false)];
  return commons && segments && { rows: com.length, cols: seg.length, drives: [...drives.values()], commons, segments };
}

/** Whether a crossing is lit: where its segment line is off in its common's slot, where it is on, and where the common has no slot. */
export type Lighting = [off: number, on: number, unselected: number];

/** Integrates the levels of a common and a segment line over a cycle of `duty` slots. */
export function lightingOf(common: DriveScan, segment: DriveScan, duty: number, { range, driven }: LitGlass): Lighting {
  const square = (ofCommon: 'selected' | 'idle', ofSegment: 'on' | 'off'): number =>
    mean([0, 1].map((polarity) => (common.levels[polarity][ofCommon] - segment.levels[polarity][ofSegment]) ** 2));
  const idle = mean([square('idle', 'on'), square('idle', 'off')]);
  const [off, on] = (['off', 'on'] as const).map((level) =>
    Math.sqrt((square('selected', level) + (duty - 1) * idle) / duty),
  );
  if (!driven) return [0, Number(on > off), 0];
  return [Number(isLitAt(range, off)), Number(isLitAt(range, on)), Number(isLitAt(range, Math.sqrt(idle)))];
}

/** Sets one chip's columns in a row of a bitmap, from the drive's row at `offset`. Says whether any changed. */
export function drawRow(
  bitmap: Uint8Array,
  first: number,
  { drive, places, lines }: DrivenLines,
  offset: number,
  [off, on]: readonly number[],
): boolean {
  const { rows } = drive;
  let changed = 0;
  for (let index = 0; index < places.length; index++) {
    const col = places[index];
    const line = lines[index];
    const byte = first + (col >> 3);
    const isOn = (rows[offset + (line >> 3)] >> (line & 7)) & 1;
    const flip = ((bitmap[byte] >> (col & 7)) & 1) ^ (isOn ? on : off);
    bitmap[byte] ^= flip << (col & 7);
    changed |= flip;
  }
  return changed === 1;
}
