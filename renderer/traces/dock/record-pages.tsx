import { useSignal, computed } from '@preact/signals';
import { ChevronLeft, ChevronRight, Download } from 'lucide-preact';
import type { JSX } from 'preact';
import type { Finding } from '../../../core/base/findings.ts';
import { snapped } from '../../../core/capture/capture.ts';
import { engine } from '../../state/engine.ts';
import { findings } from '../../state/findings.ts';
import { useFollower } from '../../state/follow.ts';
import { run } from '../../state/results.ts';
import { cursorTicks } from '../../state/selection.ts';
import { changeView } from '../../state/session.ts';
import { IconButton } from '../../ui/controls.tsx';
import { LiveInput } from '../../ui/live-input.tsx';
import { Caution } from '../../ui/notices.tsx';
import { RecordTable, type Column } from '../../ui/record-table.tsx';
import { tickSeconds } from '../navigation/navigation.ts';
import {
  exportFindings,
  exportList,
  FINDING_COLUMNS,
  findingsView,
  listedFindings,
  showFinding,
  showTransfer,
  stepToOccurrence,
  LISTS,
  selectionOf,
  type ListPage,
} from './records.ts';

/** The table fetches the block of rows in sight, and one to each side. */
const BLOCK_ROWS = 200;

function OccurrenceSteps({ finding, count }: { finding: Finding; count: string }): JSX.Element {
  const step = (forwards: boolean): Promise<void> => stepToOccurrence(finding, forwards);
  return (
    // A click on the row would go back to the first occurrence.
    <span class="occurrence-steps" role="presentation" onClick={(event) => event.stopPropagation()}>
      <IconButton icon={ChevronLeft} label={`Previous ${finding.rule}`} onClick={() => step(false)} />
      <IconButton icon={ChevronRight} label={`Next ${finding.rule}`} onClick={() => step(true)} />
      {count}
    </span>
  );
}

const DECORATIONS: Record<string, Column<Finding>['decorate']> = {
  Severity: ({ severity }, text) => <Caution severity={severity}>{text}</Caution>,
  Count: (finding, text) => (finding.occurrenceList ? <OccurrenceSteps finding={finding} count={text} /> : text),
};
const [COUNT_WIDTH, COUNT_WIDTH_WITH_STEPS] = [60, 116];

const findingColumns = computed(() => {
  const width = findings.value.some(({ occurrenceList }) => occurrenceList) ? COUNT_WIDTH_WITH_STEPS : COUNT_WIDTH;
  return FINDING_COLUMNS.map((column) => ({
    ...column,
    ...(column.heading === 'Count' && { width }),
    decorate: DECORATIONS[column.heading],
  }));
});

export function FindingsPage(): JSX.Element {
  if (findings.value.length === 0) return <p class="note">No rule was broken.</p>;
  const [cursor] = cursorTicks.value;
  return (
    <RecordTable
      label="Findings"
      columns={findingColumns.value}
      rows={listedFindings.value}
      view={findingsView.value}
      onSort={(findingsTable) => changeView({ findingsTable })}
      isCurrent={({ time }) => time !== null && snapped(time / tickSeconds.value) === cursor}
      onChoose={showFinding}
    />
  );
}

export const TransfersPage = (): JSX.Element => <ListTable page="transfers" />;
export const AnnotationsPage = (): JSX.Element => <ListTable page="annotations" />;

function ListTable({ page }: { page: ListPage }): JSX.Element {
  const { label, columns, table, source } = LISTS[page];
  const block = useSignal(0);
  const { answer, problem } = useFollower(
    () => {
      const rows = { first: block.value * BLOCK_ROWS, most: 3 * BLOCK_ROWS };
      return (
        run.value &&
        source.value && { captureId: run.value.captureId, ...source.value, selection: selectionOf(page), ...rows }
      );
    },
    (query) => engine.listRecords(query),
  );
  if (problem.value) return <Caution severity="error">{problem.value.message}</Caution>;
  if (!answer.value) return <p class="note">Reading the {page}…</p>;
  const { input, value } = answer.value;
  const [cursor] = cursorTicks.value;
  return (
    <RecordTable
      label={label}
      columns={columns}
      rows={{ length: value.count, at: (row) => value.records[row - input.first] }}
      onSight={(first) => (block.value = Math.max(0, Math.round(first / BLOCK_ROWS) - 1))}
      view={table.value}
      onSort={(sorted) => changeView({ [`${page}Table`]: sorted })}
      isCurrent={({ start, end }) => cursor !== null && (cursor === start || (cursor > start && cursor < end))}
      onChoose={showTransfer}
    />
  );
}

export function RecordTools({ page }: { page: 'findings' | ListPage }): JSX.Element {
  const table = (page === 'findings' ? findingsView : LISTS[page].table).value;
  return (
    <>
      <LiveInput
        label={`Filter the ${page}`}
        placeholder="Filter"
        value={table.filter}
        onInput={(filter) => changeView({ [`${page}Table`]: { ...table, filter } })}
      />
      <IconButton
        icon={Download}
        label={`Export the ${page} as CSV`}
        onClick={() => (page === 'findings' ? exportFindings() : exportList(page))}
      />
    </>
  );
}
