import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { containsWords } from '../../core/base/names.ts';
import { tabulate } from '../../core/base/numbers.ts';
import type { TableView } from '../../core/project/view.ts';
import { Button } from './controls.tsx';
import { useRowsInSight } from './use-rows-in-sight.ts';

export interface Column<Row> {
  heading: string;
  /** What it sorts by. */
  value: (row: Row) => string | number | null;
  /** What is shown and filtered on, where that is not the value. */
  text?: (row: Row) => string;
  decorate?: (row: Row, text: string) => ComponentChildren;
  width?: number;
  isNumber?: boolean;
}

const ROW_HEIGHT = 22;
/** Beyond this, rows keep to one line so that only those in sight need exist. */
const MAX_WRAPPED_ROWS = 200;
const naturally = new Intl.Collator('en', { numeric: true });

const textOf = <Row,>(column: Column<Row>, row: Row): string => column.text?.(row) ?? String(column.value(row) ?? '');

/** The rows that hold every word of the filter, in the chosen order. Empty cells come last. With no column chosen, they keep their order. */
export function arranged<Row>(
  rows: readonly Row[],
  columns: Column<Row>[],
  { filter, sortBy, isDescending }: TableView,
): Row[] {
  const matches = (row: Row): boolean => containsWords(filter, ...columns.map((column) => textOf(column, row)));
  const { value = (): null => null } = columns.find(({ heading }) => heading === sortBy) ?? {};
  return (filter.trim() ? rows.filter(matches) : rows).toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : naturally.compare(String(a), String(b));
    return isDescending ? -order : order;
  });
}

interface RecordTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  /** A row that has not been fetched yet is undefined. */
  rows: Pick<Row[], 'length' | 'at'>;
  /** Tells which rows to fetch. */
  onSight?: (first: number, end: number) => void;
  view: TableView;
  onSort: (view: TableView) => void;
  isCurrent: (row: Row) => boolean;
  onChoose: (row: Row) => void;
}

/** A sortable table of any length whose rows lead somewhere. */
export function RecordTable<Row>({
  label,
  columns,
  rows,
  onSight,
  view,
  onSort,
  isCurrent,
  onChoose,
}: RecordTableProps<Row>): JSX.Element {
  const inSight = useRowsInSight(rows.length, ROW_HEIGHT);
  const wraps = rows.length <= MAX_WRAPPED_ROWS;
  const { first, end, above, below } = wraps ? { first: 0, end: rows.length, above: 0, below: 0 } : inSight;
  useEffect(() => onSight?.(first, end), [onSight, first, end]);
  const cell = (row: Row, column: Column<Row>): ComponentChildren => {
    const text = textOf(column, row);
    const content = column.decorate?.(row, text) ?? text;
    // The button is for the keyboard; its click reaches the row.
    return column === columns.at(-1) ? <Button>{content}</Button> : content;
  };
  const line = (index: number): JSX.Element => {
    const row = rows.at(index);
    if (row === undefined)
      return (
        <tr key={index}>
          <td colSpan={columns.length} />
        </tr>
      );
    return (
      <tr key={index} class={isCurrent(row) ? 'chosen' : undefined} onClick={() => onChoose(row)}>
        {columns.map((column) => (
          <td key={column.heading} class={column.isNumber ? 'number' : undefined} title={textOf(column, row)}>
            {cell(row, column)}
          </td>
        ))}
      </tr>
    );
  };
  return (
    <div {...inSight.scroller} class={`record-table ${wraps ? 'wraps' : ''}`} data-unlisted>
      <table aria-label={label} aria-rowcount={rows.length + 1} style={{ margin: `${above}px 0 ${below}px` }}>
        <thead>
          <tr>
            {columns.map(({ heading, width, isNumber }) => {
              const isSorted = heading === view.sortBy;
              return (
                <th
                  key={heading}
                  scope="col"
                  class={isNumber ? 'number' : undefined}
                  style={{ width: width && `${width}px` }}
                  aria-sort={isSorted ? (view.isDescending ? 'descending' : 'ascending') : undefined}
                >
                  <Button
                    onClick={() => onSort({ ...view, sortBy: heading, isDescending: isSorted && !view.isDescending })}
                  >
                    {heading}
                  </Button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>{tabulate(end - first, (offset) => line(first + offset))}</tbody>
      </table>
      {rows.length === 0 && <p class="note">Nothing matches the filter.</p>}
    </div>
  );
}
