import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Drive } from '../../core/addressing/scheme.ts';
import type { Chart } from '../../core/drawing/plot-model.ts';
import { PHYSICS_SETTINGS } from '../../core/physics/settings.ts';
import { STUDIES, STUDY_KINDS } from '../../core/studies/catalogue.ts';
import { columnChart, groupedChart } from '../../core/studies/chart.ts';
import { tableCsv, tableText, type Column, type StudyTable } from '../../core/studies/columns.ts';
import type { StudyResult } from '../../core/studies/plan.ts';
import { tablesOf } from '../../core/studies/tables.ts';
import { verdictOf } from '../../core/studies/verdict.ts';
import { changeDrive } from '../panel/drive-settings.tsx';
import { exportText } from '../state/export.ts';
import { attempt } from '../state/messages.ts';
import { changeView } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { Button, Segmented, SelectField } from '../ui/controls.tsx';
import { Dock } from '../ui/dock.tsx';
import { TextTable } from '../ui/metric-table.tsx';
import { FindingNotes, Pending } from '../ui/notices.tsx';
import { ScrollArea } from '../ui/scroll-area.tsx';
import { advisorChart, spacingChart, toleranceChart } from './charts.ts';
import { study, studyJob, underWay, useStudy } from './running.ts';
import { SchemesTable } from './schemes-table.tsx';
import { StudySettings } from './study-settings.tsx';

const KINDS = STUDY_KINDS.map((kind) => [kind, STUDIES[kind].title] as const);

function putOnBench({ scheme, rows, shades, supply, options }: Drive): void {
  attempt(() => changeDrive({ scheme, rows, shades, options, supply: Number(supply.toPrecision(6)) }));
}

function exportTable(kind: string, table: StudyTable): Promise<void> {
  const name = `${[...new Set([kind, table.name])].join('-')}.csv`;
  return exportText(name, tableCsv(table));
}

export function StudyView(): JSX.Element {
  const { kind } = study.value;
  const { answer, problem, retry } = useStudy();
  const [page, setPage] = useState('');
  // The last result stays up while the next is on its way, even where a run between them was stopped.
  const latest = useRef<StudyResult | undefined>(undefined);
  const failure = underWay.value ? undefined : problem.value;
  latest.current = failure ? undefined : (answer.value?.value ?? latest.current);
  const result = latest.current?.kind === kind ? latest.current : undefined;
  const tables = useMemo(() => (result ? tablesOf(result) : []), [result]);
  const table = tables.find(({ name }) => name === page) ?? tables.at(0);
  const advised = result?.kind === 'advisor' || result?.kind === 'spacing' ? result.drive : undefined;
  return (
    <>
      <div class="toolbar">
        <Segmented label="Study" choices={KINDS} value={kind} onChange={(studyId) => changeView({ studyId })} />
        <span class="spacer" />
        {advised && (
          <Button disabled={studyJob.value !== undefined} onClick={() => putOnBench(advised)}>
            Apply to the bench
          </Button>
        )}
        <Button disabled={!table || studyJob.value !== undefined} onClick={() => table && exportTable(kind, table)}>
          <Download size={14} /> Export CSV
        </Button>
      </div>
      <StudySettings />
      {result && table ? (
        <div class="study-result" aria-busy={studyJob.value !== undefined}>
          <Verdict result={result} />
          <Metrics key={kind} result={result} table={tables[0]} />
          {kind !== 'schemes' && <Tables tables={tables} shown={table} onShow={setPage} />}
        </div>
      ) : (
        <Pending problem={failure} retry={retry} />
      )}
    </>
  );
}

function Verdict({ result }: { result: StudyResult }): JSX.Element {
  const { statement, findings } = verdictOf(result);
  return (
    <section class="verdict" aria-label="Verdict">
      {statement && <p>{statement}</p>}
      <FindingNotes findings={findings} />
    </section>
  );
}

function chartOf(result: StudyResult, { columns }: StudyTable, plotted: Column): Chart {
  if (result.kind === 'advisor') return advisorChart(result, palette.value);
  if (result.kind === 'spacing') return spacingChart(result, palette.value);
  if (result.kind === 'tolerance') return toleranceChart(result, palette.value);
  if (result.kind === 'shades') return groupedChart(columns[0], columns[1], plotted, palette.value);
  const theory = columns[columns.indexOf(plotted) + 1];
  const isLog = study.value.kind === 'sweep' && study.value.scale === 'log';
  return columnChart(columns[0], plotted, palette.value, theory?.heading === 'Theory' ? theory : undefined, isLog);
}

/** The metric that is plotted until another is chosen: the one that the parameter moves. */
function usualMetric(result: StudyResult): string[] {
  if (result.kind === 'shades') return ['Levels'];
  if (result.kind !== 'sweep') return ['Supply'];
  const { name } = result.parameter;
  if (name === 'supply') return ['Contrast', 'On'];
  if (name === 'celsius') return ['Contrast', 'Compensated'];
  if (name === 'rows' || name === 'bias') return ['Selection ratio'];
  return name === 'shades' || PHYSICS_SETTINGS.get(name)?.group === 'rc'
    ? ['Unevenness', 'Flicker', 'Power']
    : ['Flicker', 'Power'];
}

function Metrics({ result, table }: { result: StudyResult; table: StudyTable }): JSX.Element {
  const [chosen, setChosen] = useState('');
  const metrics = table.columns.slice(result.kind === 'shades' ? 2 : 1).filter(({ heading }) => heading !== 'Theory');
  const [plotted = metrics[0]] = [chosen, ...usualMetric(result)].flatMap((wanted) =>
    metrics.filter(({ heading }) => heading === wanted),
  );
  const chart = chartOf(result, table, plotted);
  return (
    <>
      {result.kind === 'schemes' && (
        <SchemesTable
          schemes={result.schemes}
          metrics={metrics}
          plotted={plotted}
          onPlot={setChosen}
          onUse={putOnBench}
        />
      )}
      {(result.kind === 'sweep' || result.kind === 'shades') && (
        <div class="plotted-metric">
          <SelectField
            caption="Plot"
            label="Plotted metric"
            choices={metrics.map(({ heading }) => [heading, heading])}
            value={plotted.heading}
            onChange={setChosen}
          />
        </div>
      )}
      <Charts x={chart.x} charts={[chart]} zoomKey={JSON.stringify(chart.x)} />
    </>
  );
}

interface TablesProps {
  tables: StudyTable[];
  shown: StudyTable;
  onShow: (name: string) => void;
}

function Tables({ tables, shown, onShow }: TablesProps): JSX.Element {
  const table = useMemo(() => tableText(shown), [shown]);
  return (
    <Dock label="Tables" choices={tables.map(({ name, title }) => [name, title])} value={shown.name} onChange={onShow}>
      <ScrollArea label="Table" class="dock-body study-table">
        <TextTable label={shown.title} table={table} />
      </ScrollArea>
    </Dock>
  );
}
