import { Download } from 'lucide-preact';
import type { JSX } from 'preact';
import { MAX_PIXEL_LANES, type PhysicsGroup } from '../../core/physics/settings.ts';
import { PendingRun } from '../shell/pending-run.tsx';
import { engine } from '../state/engine.ts';
import { exportText } from '../state/export.ts';
import { run } from '../state/results.ts';
import { pixel } from '../state/selection.ts';
import { shownBench } from '../state/session.ts';
import { Button, Checkbox, Segmented } from '../ui/controls.tsx';
import { Placeholder } from '../ui/notices.tsx';
import { ResistanceResults, ResistanceSettings } from './resistance-page.tsx';
import { ResponseResults, ResponseSettings } from './response-page.tsx';
import { changePhysics, page, physics, real, switchModel } from './state.ts';
import { TemperatureResults, TemperatureSettings } from './temperature-page.tsx';

const PAGES = {
  rc: {
    title: 'Resistance',
    about:
      'Drivers and ITO tracks take time to charge the pixels. That rounds every edge, casts shadows and makes grays uneven.',
    Settings: ResistanceSettings,
  },
  response: {
    title: 'Response',
    about: 'The liquid crystal follows the squared voltage with a lag. A slow pattern gets through it as flicker.',
    Settings: ResponseSettings,
  },
  temperature: {
    title: 'Temperature',
    about: "A higher temperature lowers the material's threshold. The picture drifts unless the supply follows it.",
    Settings: TemperatureSettings,
  },
};
const CHOICES = Object.entries(PAGES).map(([group, { title }]) => [group as PhysicsGroup, title] as const);

async function exportNetlist(): Promise<void> {
  const { captureId, glass } = run.value ?? {};
  const network = real.value?.rc?.network;
  if (!captureId || !glass || !network) return;
  const title = shownBench.value?.name ?? 'Panel';
  const text = await engine.writeNetlist({ captureId, span: glass.span, network, title });
  await exportText('panel.cir', text);
}

function LaneChoice(): JSX.Element {
  const { row, col } = pixel.value;
  const lanes = physics.value.lanes ?? [];
  const others = lanes.filter((lane) => lane[0] !== row || lane[1] !== col);
  const isListed = others.length < lanes.length;
  const next = isListed ? others : [...others, [row, col] as [number, number]].slice(-MAX_PIXEL_LANES);
  return (
    <Checkbox
      title="Adds the chosen pixel's true voltage and transmission to the Traces tab"
      checked={isListed}
      onChange={() => changePhysics({ ...physics.value, lanes: next.length > 0 ? next : undefined })}
    >
      Pixel in Traces
    </Checkbox>
  );
}

function Results(): JSX.Element {
  if (run.value && !run.value.glass) return <Placeholder>This bench has no glass.</Placeholder>;
  const { rc, cycle, flicker } = real.value ?? {};
  if (page.value === 'rc' && rc) return <ResistanceResults rc={rc} />;
  if (page.value === 'response' && cycle && flicker) return <ResponseResults cycle={cycle} worst={flicker} />;
  if (page.value === 'temperature' && real.value) return <TemperatureResults off={real.value.off} on={real.value.on} />;
  return <PendingRun />;
}

export function PhysicsView(): JSX.Element {
  if (!shownBench.value) {
    return (
      <Placeholder title="Real glass needs a bench">Choose a bench, or replay this capture into a chip.</Placeholder>
    );
  }
  const group = page.value;
  const { title, about, Settings } = PAGES[group];
  const isOn = physics.value[group] !== undefined;
  return (
    <>
      <div class="toolbar">
        <Segmented label="Model" choices={CHOICES} value={group} onChange={(next) => (page.value = next)} />
        <Checkbox label={`${title} on`} checked={isOn} onChange={(checked) => switchModel(group, checked)}>
          On
        </Checkbox>
        <span class="spacer" />
        {isOn && group !== 'temperature' && <LaneChoice />}
        {isOn && group === 'rc' && (
          <Button disabled={!real.value?.rc} onClick={exportNetlist}>
            <Download size={14} /> Export SPICE
          </Button>
        )}
      </div>
      {isOn ? (
        <>
          <Settings />
          <Results />
        </>
      ) : (
        <Placeholder title={`${title} is off`}>
          <p>{about}</p>
          <Button class="primary" onClick={() => switchModel(group, true)}>
            Turn it on
          </Button>
        </Placeholder>
      )}
    </>
  );
}
