import type { JSX } from 'preact';
import type { Figure } from '../../core/drawing/pen.ts';
import { attempt } from '../state/messages.ts';
import { Button } from './controls.tsx';
import { exportFigure, FIGURE_FORMATS } from './figure.ts';

export function FigureButtons({ what, figure }: { what: string; figure: () => Figure | Promise<Figure> }): JSX.Element {
  return (
    <div class="figure-buttons">
      {FIGURE_FORMATS.map((format) => {
        const label = `Export ${what} as ${format.toUpperCase()}`;
        return (
          <Button
            key={format}
            aria-label={label}
            title={label}
            onClick={(event) => {
              event.stopPropagation();
              attempt(async () => exportFigure(await figure(), format));
            }}
          >
            {format.toUpperCase()}
          </Button>
        );
      })}
    </div>
  );
}
