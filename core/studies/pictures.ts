import { glassColour, type Picture } from '../panel/picture.ts';

/** Lays grids of transmission, all of one size, side by side with a pixel's gap. */
export function sideBySide(grids: number[][][]): Picture {
  const rows = grids[0].map((_, row) => grids.flatMap((grid) => [Number.NaN, ...grid[row]]).slice(1));
  return {
    rows: rows.length,
    cols: rows[0].length,
    values: Float64Array.from(rows.flat()),
    min: 0,
    max: 1,
    colourOf: (transmission) => (Number.isNaN(transmission) ? [255, 255, 255] : glassColour(() => transmission, 0)),
  };
}
