import { MAX_LINES } from '../addressing/scheme.ts';
import { InputError } from '../errors.ts';
import type { ShadeImage } from '../panel/image.ts';
import type { Table } from './table/table.ts';
import { ColumnValues } from './table/values.ts';

/** A table of shade numbers, one row of the file for each row of the panel. */
export function imageFromTable(table: Table, shades: number): ShadeImage {
  const { file, rows } = table;
  // Beside named columns, an unnamed or "row" first column numbers the rows.
  const hasRowNumbers =
    table.headingLine !== undefined && table.columns.length > 1 && /^(?:|rows?|com|y)$/i.test(table.columns[0].heading);
  const columns = table.columns.slice(hasRowNumbers ? 1 : 0);
  if (rows.length > MAX_LINES || columns.length > MAX_LINES) {
    throw new InputError(`a grid may have at most ${MAX_LINES} rows and columns.`, { file });
  }
  const widthOf = ({ cells }: (typeof rows)[number]): number => columns.filter(({ index }) => cells[index]).length;
  const ragged = rows.find((row) => widthOf(row) !== widthOf(rows[0]));
  if (ragged) {
    const cause = `this row has ${widthOf(ragged)} shades, but the first row has ${widthOf(rows[0])}.`;
    throw new InputError(cause, { file, line: ragged.line });
  }
  const readers = columns.map((column) => new ColumnValues(table, column, null));
  const cells = rows.flatMap((row) =>
    readers.map((reader) => {
      const shade = reader.required(row);
      if (Number.isInteger(shade) && shade >= 1 && shade <= shades) return shade;
      return reader.fail(row, `shades are whole numbers from 1 (off) to ${shades} (on), and this one is ${shade}.`);
    }),
  );
  return { rows: rows.length, cols: columns.length, shades, cells };
}
