import { InputError } from '../../../base/errors.ts';
import { readClockTime, Stopwatch } from '../../table/clock-time.ts';
import { quoted } from '../reading.ts';
import { readCell, type NonNumber } from './cells.ts';
import type { Clock, Layout } from './layout.ts';
import { PlainRow } from './plain-row.ts';

/** A `bit` is a lone 0 or 1. An oscilloscope's flat 0.000 is a `number`. */
type CellKind = 'number' | 'bit' | Exclude<NonNumber, 'text'>;

/** One clock's part of a row. It is overwritten by the next row. */
export interface Sample {
  /** False where the row has nothing for this clock. */
  isPresent: boolean;
  /** The rows before this one were skipped. */
  followsGap: boolean;
  seconds: number;
  /** By the clock's channels. A value counts only where its kind is a number or a bit. */
  kinds: CellKind[];
  values: Float64Array;
}

function kindOf(value: number, length: number): CellKind {
  return length === 1 && value <= 1 ? 'bit' : 'number';
}

/** Parses rows, and checks that their times never go back. */
export class RowParser {
  readonly samples: Sample[];
  readonly #layout: Layout;
  readonly #file: string;
  readonly #plain: PlainRow;
  readonly #stopwatch = new Stopwatch();
  #rows = 0;

  constructor(layout: Layout, file: string) {
    this.#layout = layout;
    this.#file = file;
    this.#plain = new PlainRow(layout);
    this.samples = layout.clocks.map(({ channels }) => ({
      isPresent: false,
      followsGap: false,
      seconds: -Infinity,
      kinds: channels.map(() => 'empty'),
      values: new Float64Array(channels.length),
    }));
  }

  /** The time of a row that gives it and every value as a bare number, and so needs no row before it. Otherwise NaN. */
  peekSeconds(line: string): number {
    const { numbers } = this.#plain;
    if (!this.#plain.read(line)) return Number.NaN;
    const secondsOf = ({ index, scale, offset, channels }: Clock): number =>
      index === undefined || channels.some((channel) => Number.isNaN(numbers[channel.index]))
        ? Number.NaN
        : offset + scale * numbers[index];
    return this.#layout.clocks.reduce((latest, clock) => Math.max(latest, secondsOf(clock)), -Infinity);
  }

  /** Takes a sound row of bare numbers. Any other is left to `parse`. */
  parsePlain(line: string): boolean {
    if (!this.#plain.read(line)) return false;
    const { numbers, lengths } = this.#plain;
    const { clocks } = this.#layout;
    for (let at = 0; at < clocks.length; at++) {
      const { channels, index, scale, offset } = clocks[at];
      const sample = this.samples[at];
      for (let slot = 0; slot < channels.length; slot++) {
        const value = numbers[channels[slot].index];
        if (Number.isNaN(value)) return false;
        sample.values[slot] = value;
        sample.kinds[slot] = kindOf(value, lengths[channels[slot].index]);
      }
      const seconds = offset + scale * (index === undefined ? this.#rows : numbers[index]);
      if (!(seconds >= sample.seconds)) return false;
      sample.seconds = seconds;
      sample.isPresent = true;
    }
    this.#rows++;
    return true;
  }

  /** Returns what is wrong with the row, if anything is. */
  parse(cells: string[], line: number): InputError | undefined {
    const { clocks, mark } = this.#layout;
    for (let at = 0; at < clocks.length; at++) {
      const { channels, index } = clocks[at];
      const sample = this.samples[at];
      sample.isPresent = false;
      for (let slot = 0; slot < channels.length; slot++) {
        const cell = cells[channels[slot].index] ?? '';
        const value = cell === '' ? 'empty' : readCell(cell, mark, channels[slot].exponent);
        if (value === 'text') return this.#error(`${quoted(cell)} is not a number.`, line, channels[slot].index);
        if (typeof value === 'number') sample.values[slot] = value;
        sample.kinds[slot] = typeof value === 'number' ? kindOf(value, cell.trim().length) : value;
        sample.isPresent ||= value !== 'empty';
      }
      if (!sample.isPresent) continue;
      const seconds = this.#secondsOf(clocks[at], cells);
      const cell = cells[index ?? 0] ?? '';
      if (seconds === undefined) return this.#error(`${quoted(cell)} is not a time.`, line, index);
      if (seconds < sample.seconds)
        return this.#error(`the time ${quoted(cell.trim())} is earlier than the one before it.`, line, index);
      sample.seconds = seconds;
    }
    this.#rows++;
    return undefined;
  }

  #secondsOf({ index, scale, offset }: Clock, cells: string[]): number | undefined {
    if (index === undefined) return offset + scale * this.#rows;
    const cell = cells[index] ?? '';
    const clockTime = readClockTime(cell);
    if (clockTime) return this.#stopwatch.secondsAt(clockTime);
    const count = readCell(cell, this.#layout.mark, 0);
    if (typeof count !== 'number') return undefined;
    return cell.endsWith('s') ? count : offset + scale * count;
  }

  #error(cause: string, line: number, index: number | undefined): InputError {
    return new InputError(cause, { file: this.#file, line, column: index === undefined ? undefined : `${index + 1}` });
  }
}
