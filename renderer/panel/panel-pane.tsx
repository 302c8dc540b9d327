import { Maximize2 } from 'lucide-preact';
import type { JSX } from 'preact';
import { Camera } from '../display/camera.ts';
import { GlassStage } from '../display/glass-stage.tsx';
import { shownDrawing } from '../display/look.ts';
import { changeView } from '../state/session.ts';
import { IconButton } from '../ui/controls.tsx';
import { ColourScale, ImageButton, MapChoice, Readout } from './panel-controls.tsx';

const MARGIN = 12;
const camera = new Camera(
  () => shownDrawing.value,
  () => MARGIN,
);

/** The small glass, beside every view but the Display. */
export function PanelPane(): JSX.Element {
  return (
    <section class="panel-pane" aria-label="Panel">
      <div class="toolbar display-tools">
        <MapChoice />
        <span class="spacer" />
        <ImageButton />
        <IconButton icon={Maximize2} label="Show the glass large" onClick={() => changeView({ tab: 'display' })} />
      </div>
      <GlassStage camera={camera} isBrief />
      <ColourScale />
      <Readout />
    </section>
  );
}
