import { boxRow, TALL_HEIGHT, TALL_WIDTH, tallRows } from '../../panel/tall-font.ts';
import { NEVER, type Clock } from '../../sim/scanout.ts';
import { SPACE, TextRam } from '../text-ram.ts';

/** Every memory holds words of 16 bits, and each line of text or of graphics has this many. */
export const WORDS = 16;
/** A word of the DDRAM shows as this many dots each way: one wide character, or two of half the width. */
export const CELL = TALL_HEIGHT;
/** Of the DDRAM, and of the CGRAM. */
const BYTES = 2 * 4 * WORDS;

/** Where a row of a custom character begins in the CGRAM. */
const patternAt = (code: number, row: number): number => 2 * (CELL * ((code >> 1) & 3) + row);

/** The codes of the text, and the four custom characters, which a word with a high byte of 0 shows. */
export type TextMemory = Record<'DDRAM' | 'CGRAM', TextRam>;

export function textMemory(clock: Clock): TextMemory {
  return { DDRAM: new TextRam(BYTES, SPACE, clock), CGRAM: new TextRam(BYTES, 0, clock) };
}

/** One row of the dots that a word shows. */
export function dotsOf({ DDRAM, CGRAM }: TextMemory, word: number, row: number): number {
  const [high, low] = [DDRAM.bytes[2 * word], DDRAM.bytes[2 * word + 1]];
  if (high >= 0x80) return boxRow(CELL, row);
  if (high > 0) return (tallRows()[high][row] << TALL_WIDTH) | tallRows()[low][row];
  return (CGRAM.bytes[patternAt(low, row)] << TALL_WIDTH) | CGRAM.bytes[patternAt(low, row) + 1];
}

/** When the left or the right half of that row was written. */
export function tickOf({ DDRAM, CGRAM }: TextMemory, word: number, row: number, half: number): number {
  const [high, low] = DDRAM.bytes.subarray(2 * word);
  return Math.max(DDRAM.ticks[2 * word + half], high === 0 ? CGRAM.ticks[patternAt(low, row) + half] : NEVER);
}
