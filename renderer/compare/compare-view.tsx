import { ArrowLeft } from 'lucide-preact';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Comparison } from '../../core/compare/compare.ts';
import { padded } from '../../core/drawing/plot-model.ts';
import type { ReadingSet } from '../../core/project/project.ts';
import { NoData } from '../data/no-data.tsx';
import { addReadings } from '../state/importing.ts';
import { comparing, supply } from '../state/results.ts';
import { pixelShade, pixelVoltages } from '../state/selection.ts';
import { readingSet } from '../state/session.ts';
import { palette } from '../state/theme.ts';
import { Charts } from '../ui/charts.tsx';
import { Button, Checkbox, Segmented } from '../ui/controls.tsx';
import { Dock } from '../ui/dock.tsx';
import { Pending, Placeholder } from '../ui/notices.tsx';
import { ScrollArea } from '../ui/scroll-area.tsx';
import { Causes } from './causes.tsx';
import { PictureEffect } from './picture-effect.tsx';
import { ReadingsGrid, SetupFields } from './readings-grid.tsx';
import { compareSeries, type Abscissa } from './series.ts';
import { Summary } from './summary.tsx';

const ABSCISSAS = [
  ['theory', 'Against theory'],
  ['supply', 'By supply'],
  ['shade', 'By shade'],
] as const;
const X_LABELS: Record<Abscissa, string> = { supply: 'Supply (V)', shade: 'Shade', theory: 'Theory (V RMS)' };

type Page = 'summary' | 'picture' | 'data' | 'setup';

export function CompareView(): JSX.Element {
  const set = readingSet.value;
  if (set) return <ReadingsView key={set.id} set={set} />;
  return (
    <NoData title="No readings yet" kind="readings" onType={() => addReadings({ name: 'New readings', readings: [] })}>
      Readings have columns for the shade, the supply and the measured Vrms, or a supply column and one for each shade.
    </NoData>
  );
}

function ReadingsView({ set }: { set: ReadingSet }): JSX.Element {
  const [page, setPage] = useState<Page>(set.readings.length > 0 ? 'summary' : 'data');
  const [revealed, setRevealed] = useState<number | undefined>(undefined);
  const [isFitting, setFitting] = useState(false);
  const answer = comparing.answer.value;
  const comparison = answer?.input.id === set.id ? answer.value : undefined;
  const { scheme, rows, shades } = set.setup;
  const pages: [Page, string][] = [
    ['summary', 'Summary'],
    ['picture', 'Effect on the picture'],
    ['data', 'Data'],
    ['setup', `Setup: ${scheme}, ${rows} rows, ${shades} shades`],
  ];
  const reveal = (row: number): void => {
    setRevealed(row);
    setPage('data');
  };
  if (isFitting) {
    return (
      <>
        <div class="toolbar">
          <Button onClick={() => setFitting(false)}>
            <ArrowLeft size={14} /> Readings
          </Button>
          <h2>What could explain the gap from theory</h2>
        </div>
        <Causes set={set} />
      </>
    );
  }
  const waiting =
    set.readings.length > 0 ? (
      <Pending problem={comparing.problem.value} retry={comparing.retry} />
    ) : (
      <Placeholder>Type the first reading into the table below.</Placeholder>
    );
  return (
    <>
      {comparison ? (
        <ComparisonPlots comparison={comparison} credit={set.credit} onFit={() => setFitting(true)} />
      ) : (
        waiting
      )}
      <Dock label="Readings" choices={pages} value={page} onChange={setPage}>
        {page === 'data' ? (
          <ReadingsGrid set={set} compared={comparison?.rows ?? []} reveal={revealed} />
        ) : (
          <ScrollArea label="Table" class="dock-body">
            {page === 'summary' && comparison && <Summary comparison={comparison} onReveal={reveal} />}
            {page === 'picture' && comparison && <PictureEffect comparison={comparison} />}
            {page === 'setup' && <SetupFields set={set} />}
          </ScrollArea>
        )}
      </Dock>
    </>
  );
}

function ComparisonPlots({
  comparison,
  credit,
  onFit,
}: {
  comparison: Comparison;
  credit: string;
  onFit: () => void;
}): JSX.Element {
  const [abscissa, setAbscissa] = useState<Abscissa>('theory');
  const [isFiltered, setFiltered] = useState(false);
  const colours = palette.value;
  const onlyShade = isFiltered ? pixelShade.value : undefined;
  const { volts, errors, legend } = useMemo(
    () => compareSeries({ comparison, abscissa, onlyShade, palette: colours }),
    [comparison, abscissa, onlyShade, colours],
  );
  const range = padded(
    comparison.rows.map((row) => row[abscissa]),
    0.03,
  );
  const x = { label: X_LABELS[abscissa], range, isWhole: abscissa === 'shade' };
  const mark = {
    supply: { x: supply.value, caption: 'Bench supply' },
    shade: { x: pixelShade.value, caption: 'Chosen pixel' },
    theory: { x: pixelVoltages.value?.vrms ?? -Infinity, caption: 'Chosen pixel' },
  }[abscissa];
  return (
    <>
      <div class="toolbar">
        <Segmented label="Horizontal axis" choices={ABSCISSAS} value={abscissa} onChange={setAbscissa} />
        <Checkbox title="Follows the chosen pixel" checked={isFiltered} onChange={setFiltered}>
          Shade {pixelShade.value} only
        </Checkbox>
        <span class="spacer" />
        <span class="muted clipped" title={credit}>
          {credit}
        </span>
        <Button onClick={onFit}>Fit causes</Button>
      </div>
      <Charts
        x={x}
        legend={legend}
        charts={[
          {
            label: 'Measured and theoretical Vrms',
            share: 5,
            series: volts,
            marks: [mark],
            yLabel: 'Pixel voltage (V RMS)',
          },
          { label: 'Error against theory', share: 3, series: errors, yLabel: 'Error (%)' },
        ]}
      />
    </>
  );
}
