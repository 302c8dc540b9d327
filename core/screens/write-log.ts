import { floorIndex } from '../base/numbers.ts';
import { NEVER } from '../sim/scanout.ts';

/** 128 MB of them. */
const MAX_RUNS = 2 ** 22;

/** Runs of pixels, numbered row by row, that came to show what one transfer wrote. They are in order of time. */
export interface WriteLog {
  /** From when the run holds. After a scroll, that is later than the write. */
  since: Float64Array;
  firsts: Uint32Array;
  ends: Uint32Array;
  written: Float64Array;
  /** Where a log that grew too long ends. */
  cutAt?: number;
}

export class WriteLogWriter {
  readonly #since: number[] = [];
  readonly #firsts: number[] = [];
  readonly #ends: number[] = [];
  readonly #written: number[] = [];
  #cutAt: number | undefined;

  get isFull(): boolean {
    return this.#cutAt !== undefined;
  }

  add(since: number, first: number, count: number, written: number): void {
    const last = this.#since.length - 1;
    if (this.#ends[last] === first && this.#since[last] === since && this.#written[last] === written)
      this.#ends[last] += count;
    else if (last === MAX_RUNS) this.#cutAt ??= since;
    else {
      this.#since.push(since);
      this.#firsts.push(first);
      this.#ends.push(first + count);
      this.#written.push(written);
    }
  }

  take(): WriteLog {
    return {
      since: Float64Array.from(this.#since),
      firsts: Uint32Array.from(this.#firsts),
      ends: Uint32Array.from(this.#ends),
      written: Float64Array.from(this.#written),
      cutAt: this.#cutAt,
    };
  }
}

/** When what a pixel shows at a tick was written. */
export function lastWrite({ since, firsts, ends, written }: WriteLog, pixel: number, tick: number): number | undefined {
  for (let run = floorIndex(since, tick); run >= 0; run--)
    if (since[run] <= tick && firsts[run] <= pixel && pixel < ends[run])
      return written[run] === NEVER ? undefined : written[run];
  return undefined;
}
