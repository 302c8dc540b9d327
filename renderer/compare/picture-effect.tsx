import type { JSX } from 'preact';
import type { Comparison } from '../../core/compare/compare.ts';
import { asMeasured, pictureEffect } from '../../core/compare/picture-effect.ts';
import { effectTable, remedyStatement } from '../../core/compare/wording.ts';
import type { GlassResponse } from '../../core/optics/response.ts';
import type { PanelVoltages } from '../../core/panel/integrate.ts';
import { panelPicture } from '../../core/panel/picture.ts';
import { drawingOf } from '../display/drawing.ts';
import { FittedGlass } from '../display/glass-canvas.tsx';
import { material, run, supply as benchSupply } from '../state/results.ts';
import { TextTable } from '../ui/metric-table.tsx';

const THUMBNAIL = { width: 144, height: 144 };

function Thumbnail({
  caption,
  panel,
  response,
}: {
  caption: string;
  panel: PanelVoltages;
  response: GlassResponse;
}): JSX.Element {
  const drawing = drawingOf(panelPicture(panel, 'glass', response));
  return (
    <figure>
      <FittedGlass label={`${caption} picture`} drawing={drawing} {...THUMBNAIL} />
      <figcaption>{caption}</figcaption>
    </figure>
  );
}

/** The bench's picture as an ideal drive gives it, and as the measured one would. */
export function PictureEffect({ comparison }: { comparison: Comparison }): JSX.Element {
  const response = material.value;
  if (!response || !run.value?.glass)
    return <p class="note">Choose a material for the glass to see what the error does to the picture.</p>;
  const { panel, shades } = run.value;
  const supply = benchSupply.value;
  const effect = pictureEffect(comparison, response, shades, supply);
  const delivered = asMeasured(comparison);
  // The off shade, the on shade and the contrast are all that there is room for.
  const table = effectTable(effect, supply).toSpliced(2, Math.max(0, shades.length - 2));
  return (
    <div class="picture-effect">
      <Thumbnail caption="Ideal" panel={panel} response={response} />
      <Thumbnail caption="As measured" panel={panel} response={(vrms) => response(delivered(vrms))} />
      <div>
        <TextTable label="Effect on the picture" table={table} />
        <p class="note">{remedyStatement(effect)}</p>
      </div>
    </div>
  );
}
