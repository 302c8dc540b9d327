import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { SCHEMES } from '../../core/addressing/registry.ts';
import { cellText, headingOf, type Column } from '../../core/studies/columns.ts';
import { sideBySide } from '../../core/studies/pictures.ts';
import type { SchemeMetrics } from '../../core/studies/schemes.ts';
import { drawingOf } from '../display/drawing.ts';
import { FittedGlass } from '../display/glass-canvas.tsx';
import { drive } from '../state/results.ts';
import { Button } from '../ui/controls.tsx';

const THUMBNAIL = { width: 64, height: 64 };

interface SchemesTableProps {
  schemes: SchemeMetrics[];
  metrics: Column[];
  plotted: Column;
  onPlot: (heading: string) => void;
  onUse: (scheme: SchemeMetrics) => void;
}

function Thumbnail({ scheme, picture: grid }: SchemeMetrics): JSX.Element {
  const drawing = useMemo(() => drawingOf(sideBySide([grid])), [grid]);
  return <FittedGlass label={`Picture by ${scheme}`} drawing={drawing} {...THUMBNAIL} />;
}

/** A column for each scheme under its picture. A picture puts its scheme on the bench, and a row's name plots it. */
export function SchemesTable({ schemes, metrics, plotted, onPlot, onUse }: SchemesTableProps): JSX.Element {
  return (
    <div class="schemes">
      <table class="metrics" aria-label="Schemes">
        <thead>
          <tr>
            <td />
            {schemes.map((each) => (
              <th key={each.scheme} scope="col">
                <Button
                  aria-label={`Use ${each.scheme}`}
                  aria-pressed={each.scheme === drive.value.scheme}
                  title={`${SCHEMES[each.scheme].title}: click to put it on the bench`}
                  onClick={() => onUse(each)}
                >
                  <Thumbnail {...each} />
                  {each.scheme}
                </Button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {metrics.map((metric) => (
            <tr key={metric.heading} class={metric === plotted ? 'chosen' : undefined}>
              <th scope="row">
                <Button
                  title="Plot this metric"
                  aria-pressed={metric === plotted}
                  onClick={() => onPlot(metric.heading)}
                >
                  {headingOf(metric)}
                </Button>
              </th>
              {metric.cells.map((cell, index) => (
                <td key={index}>{cellText(cell, metric)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
