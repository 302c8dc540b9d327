import type { JSX } from 'preact';
import { laneName } from '../../core/capture/capture.ts';
import { formatFixed, formatPercent, formatSI, plural } from '../../core/units.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { run } from '../state/results.ts';
import { chosenLanes, cursorRange, shownSpan, voltsAtCursor } from '../state/selection.ts';
import { FigureTable } from '../ui/figure-table.tsx';

const volts = (value: number | undefined): string => (value === undefined ? '–' : formatFixed(value, 4));

/** Exact figures for the chosen lanes, between the cursors or else over what the panel shows. */
export function Measurements(): JSX.Element | null {
  const answer = useFollow(
    () => {
      if (!run.value) return undefined;
      const { captureId, capture } = run.value;
      const cycle = shownSpan.value;
      const title = cursorRange.value ? 'Between cursors' : cycle ? 'One AC cycle' : 'Whole capture';
      const span = cursorRange.value ?? cycle ?? { start: capture.start, end: capture.end };
      return { capture, title, query: { captureId, lanes: chosenLanes.value, span } };
    },
    ({ query }) => engine.measureLanes(query),
  );
  if (!answer) return null;
  const { capture, title, query } = answer.input;
  const length = formatSI((query.span.end - query.span.start) * capture.tickSeconds, 's');
  const rows = query.lanes.map((lane, index) => {
    const { rms, mean, min, max, changes } = answer.value[index];
    const { kind, unit = 'V' } = capture.channels[lane.channel];
    const name = laneName(capture, lane) + (unit === 'V' ? '' : ` (in ${unit})`);
    if (kind === 'analog')
      return { name, cells: [rms, mean, min, max, voltsAtCursor(0, lane), voltsAtCursor(1, lane)].map(volts) };
    const duty = kind === 'logic' && max <= 1 ? `, high for ${formatPercent(mean)} of the time` : '';
    return { name, cells: [plural(changes, 'change') + duty] };
  });
  const span = `${title}, ${length}`;
  const hasVolts = rows.some(({ cells }) => cells.length > 1);
  return (
    <FigureTable
      label="Measurements"
      headings={[span, ...(hasVolts ? ['RMS (V)', 'DC (V)', 'Min (V)', 'Max (V)', 'At 1 (V)', 'At 2 (V)'] : [''])]}
      rows={rows}
    />
  );
}
