import type { JSX } from 'preact';
import type { Pixel } from '../../core/image/shade-image.ts';
import { choosePixel } from '../state/selection.ts';
import { Button } from '../ui/controls.tsx';

export interface Readout {
  name: string;
  text: string;
  detail: string;
  /** Where on the panel the metric was found. */
  at?: Pixel;
}

export function Readouts({ metrics }: { metrics: Readout[] }): JSX.Element {
  return (
    <div class="physics-readouts">
      {metrics.map(({ name, text, detail, at }) => (
        <div key={name}>
          <span class="caption">{name}</span>
          <output aria-label={name} aria-live="off">
            {text}
          </output>
          {at ? (
            <Button title="Choose this pixel" onClick={() => choosePixel({ row: at.row, col: at.col })}>
              {detail}row {at.row}, column {at.col}
            </Button>
          ) : (
            <span class="caption">{detail}</span>
          )}
        </div>
      ))}
    </div>
  );
}
