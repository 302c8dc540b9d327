import { tabulate } from '../../base/numbers.ts';
import { isAscii, TALL_HEIGHT, TALL_WIDTH, tallRow } from '../../panel/tall-font.ts';

/** A word of the DDRAM shows as this many dots each way: one wide character, or two of half the width. */
export const CELL = TALL_HEIGHT;
const HALF = TALL_WIDTH;

/** A row of the box that stands for a character which the model has no picture of. The leftmost dot is the highest bit. */
function boxRow(width: number, row: number): number {
  if (row === 0 || row === CELL - 1) return 0;
  return row === 1 || row === CELL - 2 ? 2 ** (width - 1) - 2 : 2 ** (width - 2) + 2;
}

const HALF_ROWS = tabulate(256, (code) =>
  tabulate(CELL, (row) => (isAscii(code) ? tallRow(code, row) : boxRow(HALF, row))),
);

/** Where a row of a custom character begins in the CGRAM. */
export function patternAt(code: number, row: number): number {
  return 2 * (CELL * ((code >> 1) & 3) + row);
}

/** One row of what a word of the DDRAM shows. */
export function wordRow(high: number, low: number, row: number, cgram: Uint8Array): number {
  if (high >= 0x80) return boxRow(CELL, row);
  if (high > 0) return (HALF_ROWS[high][row] << HALF) | HALF_ROWS[low][row];
  const pattern = patternAt(low, row);
  return (cgram[pattern] << HALF) | cgram[pattern + 1];
}
