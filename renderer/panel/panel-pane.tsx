import { ImageUp, MousePointer2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { wholeNumber } from '../../core/addressing/drive.ts';
import { tabulate } from '../../core/numbers.ts';
import { cssColour } from '../../core/panel/colours.ts';
import { glassColour, type Picture } from '../../core/panel/picture.ts';
import { formatSI } from '../../core/units.ts';
import { validateField } from '../../core/validation.ts';
import { chooseAndImport } from '../state/importing.ts';
import { attempt } from '../state/messages.ts';
import { drive, glassResponse, run, simulation } from '../state/results.ts';
import { changeView } from '../state/session.ts';
import { IconButton, Segmented } from '../ui/controls.tsx';
import { Pending } from '../ui/notices.tsx';
import { NumberInput } from '../ui/text-input.tsx';
import { Glass } from './glass.tsx';
import { brush, takeBrush } from './painting.ts';
import { panelMap, picture } from './pictures.ts';

const MAPS = [
  ['glass', 'Glass'],
  ['vrms', 'Vrms'],
  ['dc', 'DC'],
  ['instant', 'At cursor'],
] as const;

export function PanelPane(): JSX.Element {
  return (
    <section class="panel-pane" aria-label="Panel">
      <div class="toolbar">
        <Segmented label="Panel map" choices={MAPS} value={panelMap.value} onChange={(map) => changeView({ map })} />
        <span class="spring" />
        <IconButton
          icon={ImageUp}
          label="Load a PNG or a CSV grid"
          onClick={() => attempt(() => chooseAndImport('image'))}
        />
      </div>
      {picture.value ? (
        <Glass picture={picture.value} />
      ) : (
        <Pending problem={simulation.problem.value} retry={simulation.retry} />
      )}
      {picture.value && panelMap.value !== 'glass' && <ColourScale picture={picture.value} />}
      <Brushes />
    </section>
  );
}

function ColourScale({ picture: { min, max, colourOf } }: { picture: Picture }): JSX.Element {
  const stops = tabulate(9, (index) => cssColour(colourOf(min + ((max - min) * index) / 8)));
  return (
    <div class="colour-scale" role="group" aria-label="Colour scale">
      <span>{formatSI(min, 'V')}</span>
      <i style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      <span>{formatSI(max, 'V')}</span>
    </div>
  );
}

function Brushes(): JSX.Element {
  const shades = run.value?.shades ?? [];
  const count = drive.value.shades;
  const isCrowded = shades.length > 10;
  return (
    <div class="brushes" role="group" aria-label="Brush">
      <IconButton
        icon={MousePointer2}
        label="Choose pixels"
        keys="Esc"
        pressed={brush.value === null}
        onClick={() => takeBrush(null)}
      />
      <span class="muted">Paint</span>
      {shades.map(({ shade, vrms }) => {
        const colour = glassColour(glassResponse.value, vrms);
        return (
          <button
            key={shade}
            type="button"
            class="swatch"
            aria-label={`Paint shade ${shade}`}
            title={`Paint shade ${shade}`}
            aria-pressed={brush.value === shade}
            style={{ background: cssColour(colour), color: colour[0] > 117 ? '#000' : '#fff' }}
            onClick={() => takeBrush(brush.value === shade ? null : shade)}
          >
            {isCrowded ? '' : shade}
          </button>
        );
      })}
      {isCrowded && (
        <NumberInput
          label="Shade to paint"
          value={brush.value ?? count}
          onCommit={(shade) => takeBrush(validateField('The shade', wholeNumber(1, count), shade))}
        />
      )}
    </div>
  );
}
