import { lazy } from '../base/lazy.ts';
import { tabulate, type GridSize } from '../base/numbers.ts';
import { GLYPH_HEIGHT, glyphDot, glyphOf } from './font.ts';
import { UNREADABLE } from './segment-text.ts';

/** The font of a graphic controller's own text: the 5×7 one at twice its height, in cells of this size. */
export const TALL_FONT = '8x16';
export const [TALL_WIDTH, TALL_HEIGHT] = [8, 16];

export const isAscii = (code: number): boolean => code >= 0x20 && code < 0x7f;

/** The leftmost dot is the highest bit. */
function packRow(isSet: (col: number) => boolean): number {
  let bits = 0;
  for (let col = 0; col < TALL_WIDTH; col++) bits = 2 * bits + Number(isSet(col));
  return bits;
}

/** One row of a character's cell, with its leftmost dot in bit 7. */
function tallRow(code: number, row: number): number {
  const [glyph, glyphRow] = [glyphOf(String.fromCodePoint(code)), (row - 1) >> 1];
  if (glyphRow < 0 || glyphRow >= GLYPH_HEIGHT) return 0;
  return packRow((col) => col > 0 && glyphDot(glyph, glyphRow, col - 1));
}

/** A row of the box that stands for a character which the font has no picture of. The leftmost dot is the highest bit. */
export function boxRow(width: number, row: number): number {
  if (row === 0 || row === TALL_HEIGHT - 1) return 0;
  return row === 1 || row === TALL_HEIGHT - 2 ? 2 ** (width - 1) - 2 : 2 ** (width - 2) + 2;
}

/** By code and row. */
export const tallRows = lazy(() =>
  tabulate(256, (code) =>
    tabulate(TALL_HEIGHT, (row) => (isAscii(code) ? tallRow(code, row) : boxRow(TALL_WIDTH, row))),
  ),
);

/** The last row is left out, since a cursor may be on it. */
const keyOf = (rowAt: (row: number) => number): string => tabulate(TALL_HEIGHT - 1, rowAt).join();

/** Each is known dark on light and also reversed. */
const characters = lazy(
  () =>
    new Map(
      tabulate(0x80, Number)
        .filter(isAscii)
        .flatMap((code) =>
          [0, 0xff].map((flip) => [keyOf((row) => tallRow(code, row) ^ flip), String.fromCodePoint(code)] as const),
        ),
    ),
);

/** The text in the whole cells of a matrix, a string a line. Each of its `folds` lies below the one before. */
export function readTallText(
  { rows, cols }: GridSize,
  folds: number,
  isLit: (row: number, col: number) => boolean,
): string[] {
  const width = cols / folds;
  const characterAt = (top: number, left: number): string =>
    characters().get(keyOf((row) => packRow((col) => isLit(top + row, left + col)))) ?? UNREADABLE;
  const lineAt = (top: number, left: number): string =>
    tabulate(Math.floor(width / TALL_WIDTH), (place) => characterAt(top, left + place * TALL_WIDTH)).join('');
  return tabulate(folds, (fold) =>
    tabulate(Math.floor(rows / TALL_HEIGHT), (line) => lineAt(line * TALL_HEIGHT, fold * width)),
  ).flat();
}
