import type { JSX } from 'preact';
import { laneName } from '../../core/capture/capture.ts';
import { formatFixed, formatSI } from '../../core/units.ts';
import { engine } from '../state/engine.ts';
import { useFollow } from '../state/follow.ts';
import { run } from '../state/results.ts';
import { cursorTicks, pixelLanes, voltsAtCursor } from '../state/selection.ts';
import { FigureTable } from '../ui/figure-table.tsx';

const volts = (value: number | undefined): string => (value === undefined ? '–' : formatFixed(value, 4));

/** Exact figures for the chosen pixel's lanes, between the cursors or else over the whole capture. */
export function Measurements(): JSX.Element | null {
  const answer = useFollow(
    () => {
      if (!run.value) return undefined;
      const { captureId, capture } = run.value;
      const [a, b] = cursorTicks.value;
      const isRange = a !== null && b !== null && a !== b;
      const span = isRange
        ? { start: Math.min(a, b), end: Math.max(a, b) }
        : { start: capture.start, end: capture.end };
      return { capture, isRange, query: { captureId, lanes: pixelLanes.value, span } };
    },
    ({ query }) => engine.measureLanes(query),
  );
  if (!answer) return null;
  const { capture, isRange, query } = answer.input;
  const length = formatSI((query.span.end - query.span.start) * capture.tickSeconds, 's');
  return (
    <FigureTable
      label="Measurements"
      headings={[
        `${isRange ? 'Between cursors' : 'Whole capture'}, ${length}`,
        'RMS (V)',
        'DC (V)',
        'Min (V)',
        'Max (V)',
        'At 1 (V)',
        'At 2 (V)',
      ]}
      rows={query.lanes.map((lane, index) => {
        const { rms, mean, min, max } = answer.value[index];
        return {
          name: laneName(capture, lane),
          cells: [rms, mean, min, max, voltsAtCursor(0, lane), voltsAtCursor(1, lane)].map(volts),
        };
      })}
    />
  );
}
