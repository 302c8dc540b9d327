import { computed } from '@preact/signals';
import { SEVERITIES, type Finding } from '../../../core/base/findings.ts';
import { tidyNumber } from '../../../core/base/numbers.ts';
import { formatMoment, formatSI } from '../../../core/base/units.ts';
import { snapped } from '../../../core/capture/capture.ts';
import { TRANSFERS } from '../../../core/capture/records/list.ts';
import type { RecordOrder, RecordSelection } from '../../../core/capture/records/search.ts';
import { findingRows } from '../../../core/report/records.ts';
import type { Transfer } from '../../../core/sim/journal.ts';
import { chooseTransfer } from '../../screens/causes.ts';
import { engine } from '../../state/engine.ts';
import { exportTable } from '../../state/export.ts';
import { findings } from '../../state/findings.ts';
import { tell } from '../../state/messages.ts';
import { download } from '../../state/project-files.ts';
import { run } from '../../state/results.ts';
import { changeView, shownSource, view } from '../../state/session.ts';
import { arranged, type Column } from '../../ui/record-table.tsx';
import { annotationList } from '../decoders/decoders.ts';
import { revealLane } from '../lanes/lane-edits.ts';
import type { ListName } from '../lanes/record-lane.tsx';
import { queueStep, reveal, tickSeconds } from '../navigation/navigation.ts';

export function showFinding({ time, limit, unit, pins }: Finding): void {
  changeView({ tab: 'traces', lane: null, alsoChosen: [] });
  if (pins.length > 0) revealLane(pins[0]);
  if (time !== null) reveal(time, unit === 's' ? (limit ?? 0) : 0);
}

/** The finding as it was when it next happened after a tick, or last before it. Undefined if it did not. */
export async function occurrenceFrom(finding: Finding, tick: number, forwards: boolean): Promise<Finding | undefined> {
  const { time, occurrenceList: list } = finding;
  if (time === null || !run.value) return undefined;
  if (!list) return (snapped(time / tickSeconds.value) - tick) * (forwards ? 1 : -1) > 0 ? finding : undefined;
  const found = await engine.findRecord({ captureId: run.value.captureId, list, words: '', tick, forwards });
  return found ? { ...finding, time: found.start * tickSeconds.value } : undefined;
}

export function stepToOccurrence(finding: Finding, forwards: boolean): Promise<void> {
  return queueStep(forwards, async (tick) => {
    const found = await occurrenceFrom(finding, tick, forwards);
    if (found) showFinding(found);
    else tell(`It does not happen ${forwards ? 'after' : 'before'} the cursor.`);
  });
}

/** A byte in a slowly sampled capture is only a few ticks long. */
const MIN_TICKS_SHOWN = 200;

export function showTransfer({ start, end }: Transfer): void {
  reveal(
    start * tickSeconds.value,
    Math.max(1, end - start) * tickSeconds.value,
    end > start ? MIN_TICKS_SHOWN : undefined,
  );
  chooseTransfer();
}

const secondsOf = (ticks: number): number => tidyNumber(ticks * tickSeconds.value);
const timeText = (seconds: number | null): string => (seconds === null ? '–' : formatMoment(seconds));

export const FINDING_COLUMNS: Column<Finding>[] = [
  { heading: 'Time', width: 104, isNumber: true, value: ({ time }) => time, text: ({ time }) => timeText(time) },
  {
    heading: 'Severity',
    width: 84,
    value: ({ severity }) => SEVERITIES.indexOf(severity),
    text: ({ severity }) => severity,
  },
  { heading: 'Rule', width: 120, value: ({ rule }) => rule },
  {
    heading: 'Count',
    isNumber: true,
    value: ({ count }) => count,
    text: ({ count }) => count.toLocaleString('en-US'),
  },
  { heading: 'Finding', value: ({ message }) => message },
];

const TRANSFER_COLUMNS: Column<Transfer>[] = [
  {
    heading: 'Time',
    width: 104,
    isNumber: true,
    value: ({ start }) => start,
    text: ({ start }) => timeText(secondsOf(start)),
  },
  {
    heading: 'Length',
    width: 84,
    isNumber: true,
    value: ({ start, end }) => end - start,
    text: ({ start, end }) => formatSI(secondsOf(end - start), 's'),
  },
  { heading: 'Part', width: 84, value: ({ part }) => part },
  { heading: 'Transfer', value: ({ text }) => text },
];

const ANNOTATION_COLUMNS: Column<Transfer>[] = [
  ...TRANSFER_COLUMNS.slice(0, 2),
  { heading: 'Row', width: 84, value: ({ part }) => part },
  { heading: 'Annotation', value: ({ text }) => text },
];

const ORDERS: Partial<Record<string, RecordOrder>> = {
  Length: 'length',
  Part: 'part',
  Row: 'part',
  Transfer: 'text',
  Annotation: 'text',
};

export const findingsView = computed(() => view.value.findingsTable);
export const listedFindings = computed(() => arranged(findings.value, FINDING_COLUMNS, findingsView.value));

/** The lists that stay in the engine, and are read a block at a time. */
export const LISTS = {
  transfers: {
    label: 'Transfers',
    columns: TRANSFER_COLUMNS,
    table: computed(() => view.value.transfersTable),
    source: computed((): ListName | undefined => (run.value?.transferCount ? { list: TRANSFERS } : undefined)),
  },
  annotations: {
    label: 'Annotations',
    columns: ANNOTATION_COLUMNS,
    table: computed(() => view.value.annotationsTable),
    source: annotationList,
  },
};

export type ListPage = keyof typeof LISTS;

export function selectionOf(page: ListPage): RecordSelection {
  const { filter, sortBy, isDescending } = LISTS[page].table.value;
  return { words: filter, order: ORDERS[sortBy], isDescending };
}

/** Tables export as they are filtered and sorted, in SI units. */
export function exportFindings(): Promise<void> {
  return exportTable(`${shownSource.value.name} findings`, findingRows(listedFindings.value));
}

export async function exportList(page: ListPage): Promise<void> {
  const source = LISTS[page].source.value;
  if (!run.value || !source) return tell(`There are no ${page} to export.`);
  const [name, selection] = [`${shownSource.value.name} ${page}`, selectionOf(page)];
  const result = await engine.exportRecords({ captureId: run.value.captureId, ...source, selection, name });
  if (result?.download) download(result.download);
  else if (result) tell(`Saved ${result.name}.`);
}
