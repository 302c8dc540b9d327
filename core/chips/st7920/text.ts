import { lazy } from '../../base/lazy.ts';
import { tabulate } from '../../base/numbers.ts';
import { isAscii, TALL_HEIGHT, TALL_WIDTH, tallRow } from '../../panel/tall-font.ts';
import { NEVER, WriteTimes, type Clock } from '../../sim/scanout.ts';

/** Every memory holds words of 16 bits, and each line of text or of graphics has this many. */
export const WORDS = 16;
/** A word of the DDRAM shows as this many dots each way: one wide character, or two of half the width. */
export const CELL = TALL_HEIGHT;
export const SPACE = 0x20;
const HALF = TALL_WIDTH;
/** Of the DDRAM, and of the CGRAM. */
const BYTES = 2 * 4 * WORDS;

/** A row of the box that stands for a character which the model has no picture of. The leftmost dot is the highest bit. */
function boxRow(width: number, row: number): number {
  if (row === 0 || row === CELL - 1) return 0;
  return row === 1 || row === CELL - 2 ? 2 ** (width - 1) - 2 : 2 ** (width - 2) + 2;
}

const halfRows = lazy(() =>
  tabulate(256, (code) => tabulate(CELL, (row) => (isAscii(code) ? tallRow(code, row) : boxRow(HALF, row)))),
);

/** Where a row of a custom character begins in the CGRAM. */
const patternAt = (code: number, row: number): number => 2 * (CELL * ((code >> 1) & 3) + row);

/** The codes of the text, and the four custom characters, which a word with a high byte of 0 shows. */
export class TextMemory {
  readonly bytes = { DDRAM: new Uint8Array(BYTES).fill(SPACE), CGRAM: new Uint8Array(BYTES) };
  readonly written: Record<'DDRAM' | 'CGRAM', WriteTimes>;

  constructor(clock: Clock) {
    this.written = { DDRAM: new WriteTimes(BYTES, clock), CGRAM: new WriteTimes(BYTES, clock) };
  }

  erase(): void {
    this.bytes.DDRAM.fill(SPACE);
    this.written.DDRAM.noteAll();
  }

  /** One row of the dots that a word shows. */
  dotsOf(word: number, row: number): number {
    const { DDRAM, CGRAM } = this.bytes;
    const [high, low] = [DDRAM[2 * word], DDRAM[2 * word + 1]];
    if (high >= 0x80) return boxRow(CELL, row);
    if (high > 0) return (halfRows()[high][row] << HALF) | halfRows()[low][row];
    return (CGRAM[patternAt(low, row)] << HALF) | CGRAM[patternAt(low, row) + 1];
  }

  /** When the left or the right half of that row was written. */
  tickOf(word: number, row: number, half: number): number {
    const [high, low] = this.bytes.DDRAM.subarray(2 * word);
    const pattern = high === 0 ? this.written.CGRAM.ticks[patternAt(low, row) + half] : NEVER;
    return Math.max(this.written.DDRAM.ticks[2 * word + half], pattern);
  }
}
