import { pageEnd, rowBytes, type DrivePage, type DriveRecord } from '../capture/drive/record.ts';
import { rowIndex, stepAt, type DriveScan } from '../capture/drive/scan.ts';

/** All the rows of a drive record, as they stand while its changes are taken in order. */
export class DriveRows {
  readonly record: DriveRecord;
  readonly width: number;
  scan: DriveScan;
  /** By `rowIndex`. */
  rows: Uint8Array;
  #pageIndex = 0;
  #page: DrivePage;
  #change = 0;
  #offset = 0;

  constructor(record: DriveRecord) {
    this.record = record;
    this.width = rowBytes(record);
    this.#page = record.page(0);
    this.scan = this.#page.scans[0];
    this.rows = this.#page.keyFrame.slice();
  }

  /** When the next change happens. */
  get nextTick(): number {
    while (this.#change === this.#page.times.length) {
      if (pageEnd(this.record, this.#pageIndex) === Infinity) return Infinity;
      this.#page = this.record.page(++this.#pageIndex, true);
      this.rows = this.#page.keyFrame.slice();
      [this.#change, this.#offset] = [0, 0];
    }
    return this.#page.times[this.#change];
  }

  /** Takes the change at `nextTick`. Returns the index of the row that it replaced, or −1 for a new scan. */
  take(): number {
    const { changes, rows, scans } = this.#page;
    const change = changes[this.#change++];
    if (change < 0) {
      this.scan = scans[-1 - change];
      return -1;
    }
    for (let byte = 0; byte < this.width; byte++) this.rows[change * this.width + byte] = rows[this.#offset++];
    return change;
  }

  isBlinked(tick: number): boolean {
    const { stepsPerBlink } = this.scan;
    return stepsPerBlink > 0 && Math.floor(stepAt(this.scan, tick) / stepsPerBlink) % 2 === 1;
  }

  /** Where a slot's row begins in `rows`. */
  offsetOf(slot: number, isBlinked: boolean): number {
    return rowIndex(slot, isBlinked) * this.width;
  }

  bit(offset: number, line: number): number {
    return (this.rows[offset + (line >> 3)] >> (line & 7)) & 1;
  }
}
