import { computed } from '@preact/signals';
import { ImageUp, MousePointer2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { wholeNumber } from '../../core/addressing/drive.ts';
import { tabulate } from '../../core/base/numbers.ts';
import { formatSI } from '../../core/base/units.ts';
import { validateField } from '../../core/base/validation.ts';
import { rangeText } from '../../core/drawing/traces/time-axis.ts';
import { cssColour } from '../../core/panel/colours.ts';
import { glassColour } from '../../core/panel/picture.ts';
import type { View } from '../../core/project/view.ts';
import { describeLcdSupply } from '../../core/sim/lcd-supply.ts';
import { chooseAndImport } from '../state/importing.ts';
import { drive, glassResponse, run } from '../state/results.ts';
import { seenTimes, shownGlass } from '../state/selection.ts';
import { changeView, isScheme, view } from '../state/session.ts';
import { Button, IconButton, Segmented } from '../ui/controls.tsx';
import { NumberInput } from '../ui/text-input.tsx';
import { brush, takeBrush } from './painting.ts';
import { hasErrorMap, panelMap, picture, shownText } from './pictures.ts';

const MAPS = [
  ['glass', 'Glass'],
  ['vrms', 'Vrms'],
  ['dc', 'DC'],
  ['error', 'Error'],
  ['instant', 'At cursor'],
] as const;

/** The moment of the map at the cursor is chosen in the traces, so the Display view brings them along. */
function chooseMap(map: View['map']): void {
  const needsTraces = map === 'instant' && view.value.tab === 'display';
  changeView(needsTraces ? { map, showsTraces: true } : { map });
}

export function MapChoice(): JSX.Element {
  return (
    <Segmented
      label="Panel map"
      choices={MAPS.filter(([map]) => map !== 'error' || hasErrorMap.value)}
      value={panelMap.value}
      onChange={chooseMap}
    />
  );
}

export function ImageButton(): JSX.Element | null {
  if (!isScheme.value) return null;
  return <IconButton icon={ImageUp} label="Load a PNG or a CSV grid" onClick={() => chooseAndImport('image')} />;
}

/** No dot matrix has so few rows. */
const MAX_DIGIT_COMMONS = 4;

const isUnmapped = computed(
  () => run.value?.glass?.layout.kind === 'matrix' && run.value.panel.rows <= MAX_DIGIT_COMMONS && !shownText.value,
);

/** Under the glass: the brushes of a scheme, or else what the glass reads. */
export function Readout(): JSX.Element | null {
  if (isScheme.value) return <Brushes />;
  if (!seenTimes.value) return null;
  const lcdSupply = shownGlass.value?.lcdSupply;
  return (
    <div class="readout">
      {shownText.value && <output aria-label="The glass reads">{shownText.value.join('\n')}</output>}
      {lcdSupply && <span>LCD voltage {describeLcdSupply(lcdSupply)}</span>}
      {isUnmapped.value && view.value.tab !== 'segments' && (
        <span>
          These are the crossings of COM and SEG.{' '}
          <Button class="link" onClick={() => changeView({ tab: 'segments' })}>
            Map them to digits
          </Button>
        </span>
      )}
      <span class="muted">From {rangeText(seenTimes.value)}</span>
    </div>
  );
}

export function ColourScale(): JSX.Element | null {
  if (panelMap.value === 'glass' || !picture.value) return null;
  const { min, max, colourOf } = picture.value;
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
          <Button
            key={shade}
            class="swatch"
            aria-label={`Paint shade ${shade}`}
            title={`Paint shade ${shade}`}
            aria-pressed={brush.value === shade}
            style={{ background: cssColour(colour), color: colour[0] > 117 ? '#000' : '#fff' }}
            onClick={() => takeBrush(brush.value === shade ? null : shade)}
          >
            {isCrowded ? '' : shade}
          </Button>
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
