const LOOSE_END_BITS = 5;

/**
 * Bits for some rows of dots being a picture whose columns are in the right order. Strokes hang together, so a wrong
 * order leaves more dots, dark or clear, with fewer than two neighbours like themselves.
 */
export function pictureBits(rows: readonly (readonly number[])[]): number {
  let looseEnds = 0;
  for (let row = 0; row < rows.length; row++) {
    const [above, dots, below] = [rows[row - 1] ?? [], rows[row], rows[row + 1] ?? []];
    const darkAt = (column: number): number => (above[column] ?? 0) + (dots[column] ?? 0) + (below[column] ?? 0);
    for (let column = 0, left = 0, middle = darkAt(0); column < dots.length; column++) {
      const right = darkAt(column + 1);
      const dark = left + middle + right;
      looseEnds += Math.max(0, dots[column] ? 3 - dark : dark - 6);
      [left, middle] = [middle, right];
    }
  }
  // Counts of this kind scatter by their square root.
  return -LOOSE_END_BITS * Math.sqrt(looseEnds);
}

/** The high bit first. */
export function dotsOf(words: readonly number[], wordBits: number): number[] {
  const dots: number[] = [];
  for (const word of words) for (let bit = wordBits - 1; bit >= 0; bit--) dots.push((word >> bit) & 1);
  return dots;
}
