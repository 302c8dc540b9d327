import { expandNames } from '../../base/names.ts';
import { tabulate } from '../../base/numbers.ts';
import { HIGH, LOW } from '../../sim/logic.ts';
import type { BusDecoder, SelectPolarity } from '../decoder.ts';

/** CLK is E on a 6800 bus, and WR on an 8080 bus. */
export const PARALLEL_LINES = [...expandNames('D0..15'), 'CLK', 'RD', 'RW', 'CS', 'DC'];
const DATA = 0xffff;
const [CLK, RD, RW, CS, DC] = [16, 17, 18, 19, 20].map((line) => 1 << line);

type Control = 'strobe' | 'rd' | 'rw' | 'select' | 'dc';

/** A bus's lines in the decoder's order. A number is a tied line, and one that is left out lets writes through. */
export function parallelLines<Line>(
  data: readonly (Line | number)[],
  { strobe = LOW, rd = HIGH, rw = LOW, select = LOW, dc = LOW }: Partial<Record<Control, Line | number>>,
): (Line | number)[] {
  return [...tabulate(16, (bit) => data.at(bit) ?? LOW), strobe, rd, rw, select, dc];
}

export interface ParallelFormat {
  /** On a 6800 bus, E is active high and RW gives the direction. On an 8080 bus, WR and RD are each active low. */
  bus: '6800' | '8080';
  select: SelectPolarity;
  /** For data that changes in the same sample as the strobe ends: take its new value, and not the one that it held. */
  takesNewData?: boolean;
}

/** One pulse of a strobe. The decoder reuses the object. */
export interface ParallelAccess {
  start: number;
  end: number;
  value: number;
  /** The level of D/C (also called RS, A0 or D/I) as the pulse began, and as it ended. */
  dcAtStart: number;
  dc: number;
  isRead: boolean;
}

export interface ParallelListener {
  /** A pulse has begun, so a device that is being read must now drive the bus. */
  onBegin?(access: ParallelAccess): void;
  onAccess?(access: ParallelAccess): void;
}

/** An access lasts while the strobe and the select are both active, so either may be the one that is pulsed. */
export class ParallelDecoder implements BusDecoder {
  readonly #format: ParallelFormat;
  readonly #listener: ParallelListener;
  readonly #access: ParallelAccess = { start: 0, end: 0, value: 0, dcAtStart: 0, dc: 0, isRead: false };
  #levels = 0;
  #isActive = false;

  constructor(format: ParallelFormat, listener: ParallelListener) {
    this.#format = format;
    this.#listener = listener;
  }

  step(time: number, levels: number): void {
    const { bus, select, takesNewData } = this.#format;
    const access = this.#access;
    const before = this.#levels;
    const isSelected = select === 'none' || (levels & CS) === (select === 'high' ? CS : 0);
    const isActive = isSelected && (bus === '6800' ? (levels & CLK) !== 0 : (levels & (CLK | RD)) !== (CLK | RD));
    this.#levels = levels;
    if (isActive === this.#isActive) return;
    this.#isActive = isActive;
    if (isActive) {
      access.start = time;
      access.dcAtStart = levels & DC ? 1 : 0;
      access.isRead = (levels & (bus === '6800' ? RW : CLK)) !== 0;
      this.#listener.onBegin?.(access);
    } else {
      access.end = time;
      access.value = (takesNewData ? levels : before) & DATA;
      access.dc = before & DC ? 1 : 0;
      this.#listener.onAccess?.(access);
    }
  }
}
