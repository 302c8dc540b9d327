import { computed, useComputed } from '@preact/signals';
import { Download, Maximize, PanelBottom, ZoomIn, ZoomOut } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { formatPercent } from '../../core/base/units.ts';
import { ColourScale, ImageButton, MapChoice, Readout } from '../panel/panel-controls.tsx';
import { panelFigure } from '../panel/panel-figure.ts';
import { panelMap } from '../panel/pictures.ts';
import { ScreensBar } from '../screens/screens-bar.tsx';
import { runShortcut } from '../shell/action.ts';
import { hasGlass } from '../shell/views.ts';
import { run } from '../state/results.ts';
import { changeView, shownSource, view } from '../state/session.ts';
import { TracesView } from '../traces/traces-view.tsx';
import { IconButton, Select } from '../ui/controls.tsx';
import { exportFigure } from '../ui/figure.ts';
import { SidePane } from '../ui/side-pane.tsx';
import { DISPLAY_KEYS, displayCamera, toggleTraces, ZOOM_STEP } from './actions.ts';
import { GlassStage } from './glass-stage.tsx';
import { backlight, shownDrawing } from './look.ts';

const BACKLIGHT_CHOICES = [
  ['none', 'No backlight'],
  ['white', 'White backlight'],
  ['green', 'Yellow-green backlight'],
  ['amber', 'Amber backlight'],
  ['blue', 'Blue backlight'],
] as const;

/** Where there turns out to be no glass, the traces are all that there is to see. */
const sharesWithTraces = computed(() => view.value.showsTraces || (run.value !== undefined && !shownDrawing.value));

/** The traces have the same keys, and keep them unless the glass has the pointer or the focus. */
function onKey(event: KeyboardEvent): void {
  const hasAttention = document.querySelector('.display:hover, .display:focus-within') !== null;
  const isOverTraces = document.querySelector('.waveforms:hover') !== null;
  if (!sharesWithTraces.value || (hasAttention && !isOverTraces)) runShortcut(event, DISPLAY_KEYS);
}

export function DisplayView(): JSX.Element {
  const showsTraces = sharesWithTraces.value;
  const sourceId = useComputed(() => shownSource.value.id).value;
  useEffect(() => displayCamera.fit(), [sourceId]);
  useEffect(() => {
    addEventListener('keydown', onKey, { capture: true });
    return () => removeEventListener('keydown', onKey, { capture: true });
  }, []);
  return (
    <>
      <section class="display" aria-label="Panel">
        {hasGlass.value && <Toolbar showsTraces={showsTraces} />}
        <GlassStage camera={displayCamera} />
        <ColourScale />
        <Readout />
        <ScreensBar />
      </section>
      {showsTraces && (
        <SidePane name="traces" side="bottom" initial="48%" min={140}>
          <TracesView hasDock={false} />
        </SidePane>
      )}
    </>
  );
}

function Toolbar({ showsTraces }: { showsTraces: boolean }): JSX.Element {
  const isDrawn = useComputed(() => shownDrawing.value !== undefined).value;
  const scale = useComputed(() => displayCamera.viewport.value.scale).value;
  const isZoomed = displayCamera.isZoomed.value;
  return (
    <div class="toolbar display-tools">
      <MapChoice />
      <span class="rule" />
      <IconButton
        icon={ZoomIn}
        label="Enlarge the glass"
        keys="+"
        disabled={!isDrawn}
        onClick={() => displayCamera.zoomBy(ZOOM_STEP)}
      />
      <IconButton
        icon={ZoomOut}
        label="Reduce the glass"
        keys="−"
        disabled={!isZoomed}
        onClick={() => displayCamera.zoomBy(1 / ZOOM_STEP)}
      />
      <IconButton
        icon={Maximize}
        label="Fit the glass"
        keys="F"
        disabled={!isZoomed}
        onClick={() => displayCamera.fit()}
      />
      {isZoomed && (
        <output class="muted" aria-label="Zoom" aria-live="off">
          {formatPercent(scale, 0)}
        </output>
      )}
      <span class="spacer" />
      {isDrawn && panelMap.value === 'glass' && (
        <Select
          label="Backlight"
          choices={BACKLIGHT_CHOICES}
          value={backlight.value}
          onChange={(chosen) => changeView({ backlight: chosen })}
        />
      )}
      <ImageButton />
      <IconButton
        icon={Download}
        label="Export the panel as PNG"
        disabled={!isDrawn}
        onClick={() => exportFigure(panelFigure(), 'png')}
      />
      <IconButton icon={PanelBottom} label="Traces under the glass" pressed={showsTraces} onClick={toggleTraces} />
    </div>
  );
}
