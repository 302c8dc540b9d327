import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { SCHEMES } from '../../core/addressing/registry.ts';
import { operate } from '../../core/optics/response.ts';
import { formatOptional, formatPercent, formatSI, formatVolts } from '../../core/units.ts';
import { drive, material, run } from '../state/results.ts';
import { pixel, pixelShade, pixelVoltages } from '../state/selection.ts';
import { bench, editBench, project } from '../state/session.ts';
import { Field, Segmented, Select } from '../ui/controls.tsx';
import { changeDrive, DriveSettings, Quantity } from './drive-settings.tsx';

const MODES = [
  ['positive', 'Positive'],
  ['negative', 'Negative'],
] as const;

export function Inspector(): JSX.Element {
  return (
    <section class="inspector" aria-label="Inspector">
      <Supply />
      <ChosenPixel />
      <DriveSettings />
      <GlassSettings />
    </section>
  );
}

function Supply(): JSX.Element {
  const { supply, rows } = drive.value;
  const gesture = useRef({});
  // The slider's end must stay put during a drag, so it only grows for a typed value.
  const typedMost = useRef(0);
  const most = Math.max(Math.ceil(Math.sqrt(rows)) * 5, typedMost.current);
  if (supply > most) typedMost.current = Math.ceil(supply * 1.25);
  return (
    <div class="supply">
      <Field caption="Supply">
        <input
          type="range"
          aria-label="Supply slider"
          min={0.5}
          max={Math.max(most, typedMost.current)}
          step={0.01}
          value={supply}
          onPointerDown={() => (gesture.current = {})}
          onFocus={() => (gesture.current = {})}
          onInput={(event) => changeDrive({ supply: event.currentTarget.valueAsNumber }, gesture.current)}
        />
        <Quantity label="Supply" name="supply" />
      </Field>
    </div>
  );
}

function ChosenPixel(): JSX.Element {
  const voltages = pixelVoltages.value;
  const glass = material.value;
  const figures = {
    Vrms: voltages && formatVolts(voltages.vrms),
    Theory: formatVolts(SCHEMES[drive.value.scheme].theoryVrms(drive.value, pixelShade.value)),
    DC: voltages && formatSI(voltages.dc, 'V'),
    Transmission: voltages && glass && formatPercent(glass(voltages.vrms), 1),
  };
  return (
    <section aria-label="Chosen pixel">
      <h2>
        COM{pixel.value.row} − SEG{pixel.value.col}
        <span class="aside">
          shade {pixelShade.value} of {drive.value.shades}
        </span>
      </h2>
      <div class="pixel-figures">
        {Object.entries(figures).map(([name, text]) => (
          <div key={name}>
            <span class="caption">{name}</span>
            <output aria-label={`Pixel ${name}`} aria-live="off">
              {text ?? '–'}
            </output>
          </div>
        ))}
      </div>
    </section>
  );
}

function GlassSettings(): JSX.Element {
  const { curveId, mode } = bench.value;
  const curves = project.value.curves.map(({ id, name }) => [id, name] as const);
  const contrast = material.value && run.value ? operate(material.value, run.value.shades).contrast : null;
  return (
    <section aria-label="Glass">
      <h2>
        Glass
        <span class="aside">
          {material.value ? `contrast ${formatOptional(contrast, 2)}` : 'no curve: shaded evenly from off to on'}
        </span>
      </h2>
      <Field caption="Material">
        <Select
          label="Material"
          choices={[['', 'None'], ...curves]}
          value={curveId ?? ''}
          onChange={(id) => editBench({ curveId: id || null })}
        />
        <Segmented label="Mode" choices={MODES} value={mode} onChange={(next) => editBench({ mode: next })} />
      </Field>
    </section>
  );
}
