import { floorIndex, type GridSize } from '../base/numbers.ts';
import { blankBitmap, changedCrossings, type LitStretch } from './screen.ts';

/** 128 MB of them. */
const MAX_LOGGED_PIXELS = 2 ** 25;

/** Each tick at which pixels changed, in order, and which they were. */
export interface ChangeLog {
  ticks: Float64Array;
  /** Change `n` has the pixels from `firsts[n]` up to `firsts[n + 1]`. */
  firsts: Uint32Array;
  /** Numbered row by row. */
  pixels: Uint32Array;
  /** Where a log that grew too long ends. */
  cutAt?: number;
}

export class ChangeLogWriter {
  readonly #ticks: number[] = [];
  readonly #firsts = [0];
  #pixels = new Uint32Array(1024);
  #cutAt: number | undefined;

  get isFull(): boolean {
    return this.#cutAt !== undefined;
  }

  add(tick: number, pixels: readonly number[]): void {
    const first = this.#firsts[this.#ticks.length];
    const end = first + pixels.length;
    if (end > MAX_LOGGED_PIXELS) this.#cutAt ??= tick;
    if (pixels.length === 0 || this.isFull) return;
    if (end > this.#pixels.length) {
      const larger = new Uint32Array(Math.min(MAX_LOGGED_PIXELS, 2 * end));
      larger.set(this.#pixels);
      this.#pixels = larger;
    }
    this.#pixels.set(pixels, first);
    this.#ticks.push(tick);
    this.#firsts.push(end);
  }

  take(): ChangeLog {
    const pixels = this.#pixels.slice(0, this.#firsts[this.#ticks.length]);
    return {
      ticks: Float64Array.from(this.#ticks),
      firsts: Uint32Array.from(this.#firsts),
      pixels,
      cutAt: this.#cutAt,
    };
  }
}

/** The changes as they reached the glass. */
export function logOfStretches(stretches: Iterable<LitStretch>, size: GridSize): ChangeLog {
  const writer = new ChangeLogWriter();
  const before = blankBitmap(size);
  for (const { start, lit } of stretches) {
    writer.add(start, changedCrossings(before, lit, size));
    if (writer.isFull) break;
    before.set(lit);
  }
  return writer.take();
}

function countUpTo({ ticks }: ChangeLog, tick: number): number {
  return ticks.length === 0 || ticks[0] > tick ? 0 : floorIndex(ticks, tick) + 1;
}

/** When a pixel last changed, at or before a tick. */
export function lastChange(log: ChangeLog, pixel: number, tick: number): number | undefined {
  const place = log.pixels.subarray(0, log.firsts[countUpTo(log, tick)]).lastIndexOf(pixel);
  return place < 0 ? undefined : log.ticks[floorIndex(log.firsts, place)];
}

/** The pixels that changed after one tick, up to and including another. */
export function changedBetween(log: ChangeLog, after: number, last: number): number[] {
  return [...new Set(log.pixels.subarray(log.firsts[countUpTo(log, after)], log.firsts[countUpTo(log, last)]))];
}
