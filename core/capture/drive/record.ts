import type { DriveScan } from './scan.ts';

/** The lines of one chip: its commons, then its segment lines. */
export interface DriveShape {
  commons: number;
  lines: number;
}

/**
 * A stretch of a drive record, which can be read without those before it. A row has a bit for each line, the first line
 * in bit 0 of the first byte: whether a common is selected, or a segment line on, in that row's slot.
 */
export interface DrivePage {
  start: number;
  /** Every row as the page begins, by `rowIndex`. */
  keyFrame: Uint8Array;
  /** The first is in force as the page begins. */
  scans: DriveScan[];
  /** When each change happens, in order. Several may share a tick. */
  times: Float64Array;
  /** The index of the row that the change replaces. Or −1 to take up `scans[0]`, −2 for `scans[1]`, and so on. */
  changes: Int16Array;
  /** The new rows, in the order of their changes. */
  rows: Uint8Array;
}

/** What can be told of a page's lines without reading it. */
export interface DriveSummary {
  /** The lowest and then the highest voltage of an idle common, a selected one, a segment line that is off and one that is on. */
  volts: Float64Array;
  /** A row with the bits that are set in any row that the page shows, then one with those that are clear in any. */
  bits: Uint8Array;
}

/** All that a chip did with its COM and SEG lines. Their waveforms are a function of it. */
export interface DriveRecord extends DriveShape {
  /** The tick at which each page begins. */
  starts: ArrayLike<number>;
  /** `isReadOnce` spares the memory of keeping it, on a walk through the whole record. */
  page(index: number, isReadOnce?: boolean): DrivePage;
  summary(index: number): DriveSummary;
}

/** The line of a record that a channel shows. */
export interface DrivenLine {
  record: DriveRecord;
  line: number;
}

export function rowBytes({ lines }: DriveShape): number {
  return Math.ceil(lines / 8);
}

export function pageEnd({ starts }: DriveRecord, index: number): number {
  return index + 1 < starts.length ? starts[index + 1] : Infinity;
}
