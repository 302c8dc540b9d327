import { NEVER, type Scanout } from '../sim/scanout.ts';
import type { WriteLogWriter } from './write-log.ts';

/** A scanout, with the glass's row for each of its commons and column for each of its segment lines, or −1. */
interface WiredScanout {
  scanout: Scanout;
  rows: number[];
  cols: Int32Array;
}

const NO_SLOT = -1;

/** Compares what the chips mean to show with what they meant when it last looked. */
export class ScanoutReader {
  readonly #scanouts: WiredScanout[];
  readonly #width: number;
  /** The slot in which each of the glass's rows is selected. */
  readonly #slots: Int16Array;
  /** For each pixel, a bit for each half of a blink. */
  readonly #intended: Uint8Array;
  readonly #written: Float64Array;
  /** Room for one slot of each scanout. */
  readonly #buffers: { dots: Uint8Array; blinkedDots: Uint8Array; ticks: Float64Array }[];
  /** Undefined for a scanout that is stopped. */
  #scans: ({ blinkFrames?: number } | undefined)[] = [];

  constructor(scanouts: WiredScanout[], rows: number, cols: number) {
    this.#scanouts = scanouts;
    this.#width = cols;
    this.#slots = new Int16Array(rows);
    this.#intended = new Uint8Array(rows * cols);
    this.#written = new Float64Array(rows * cols).fill(NEVER);
    this.#buffers = scanouts.map(({ cols: { length } }) => ({
      dots: new Uint8Array(length),
      blinkedDots: new Uint8Array(length),
      ticks: new Float64Array(length),
    }));
  }

  /** Logs the pixels that now show another write, and returns those that changed. */
  look(tick: number, writes: WriteLogWriter): number[] {
    const mayDiffer = this.#scanouts.map(({ scanout }) => scanout.takeChanges?.());
    const readsAll = mayDiffer.includes(undefined);
    if (readsAll) this.#readScans();
    const changed: number[] = [];
    for (const index of this.#scanouts.keys())
      this.#slots.forEach((slot, row) => {
        if (readsAll || (slot !== NO_SLOT && mayDiffer[index]?.(slot)))
          this.#readRow(index, row, tick, writes, changed);
      });
    return changed;
  }

  #readScans(): void {
    this.#slots.fill(NO_SLOT);
    this.#scans = this.#scanouts.map(({ scanout, rows }) => {
      const scan = scanout.scan();
      if (typeof scan === 'number') return undefined;
      for (const [common, row] of rows.entries())
        if (row >= 0 && scan.slots[common] < scan.duty) this.#slots[row] = scan.slots[common];
      return scan;
    });
  }

  #readRow(index: number, row: number, tick: number, writes: WriteLogWriter, changed: number[]): void {
    const { scanout, cols } = this.#scanouts[index];
    const { dots, blinkedDots, ticks } = this.#buffers[index];
    const [slot, intended, written] = [this.#slots[row], this.#intended, this.#written];
    const scan = slot === NO_SLOT ? undefined : this.#scans[index];
    dots.fill(0);
    ticks.fill(NEVER);
    if (scan) {
      scanout.row(slot, dots, false);
      scanout.writes(slot, ticks);
    }
    if (scan?.blinkFrames) scanout.row(slot, blinkedDots.fill(0), true);
    const otherHalf = scan?.blinkFrames ? blinkedDots : dots;
    const first = row * this.#width;
    for (let line = 0; line < cols.length; line++) {
      if (cols[line] < 0) continue;
      const pixel = first + cols[line];
      const halves = dots[line] + 2 * otherHalf[line];
      if (intended[pixel] !== halves) {
        intended[pixel] = halves;
        changed.push(pixel);
      }
      if (written[pixel] !== ticks[line]) {
        written[pixel] = ticks[line];
        writes.add(tick, pixel, 1, ticks[line]);
      }
    }
  }
}
