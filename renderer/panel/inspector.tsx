import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { driveFields } from '../../core/addressing/drive.ts';
import { SCHEMES } from '../../core/addressing/registry.ts';
import { formatOptional, formatPercent, formatSI, formatVolts } from '../../core/base/units.ts';
import { validateField } from '../../core/base/validation.ts';
import { laneName } from '../../core/capture/capture.ts';
import { vopSchema } from '../../core/diagnosis/rated-voltage.ts';
import { contrastRatio } from '../../core/optics/metrics.ts';
import { operate, type GlassResponse } from '../../core/optics/response.ts';
import { isLitAt } from '../../core/panel/thresholds.ts';
import type { Run } from '../../core/project/run.ts';
import { ReplaySettings } from '../captures/replay-settings.tsx';
import { ProbeSection } from '../probe/probe-settings.tsx';
import { setParam } from '../state/circuits.ts';
import { attempt } from '../state/messages.ts';
import { circuitParams, glassMode, drive, material, run, supply } from '../state/results.ts';
import { pixel, pixelLanes, pixelShade, pixelVoltages, shownGlass } from '../state/selection.ts';
import { editGlass, isScheme, project, shownSource } from '../state/session.ts';
import { Field, Segmented, Select } from '../ui/controls.tsx';
import { NumberInput, readTyped, TextInput } from '../ui/text-input.tsx';
import { changeDrive, DriveSettings } from './drive-settings.tsx';
import { OrientationSettings } from './orientation-settings.tsx';
import { artwork } from './pictures.ts';

const MODES = [
  ['positive', 'Positive'],
  ['negative', 'Negative'],
] as const;
const CIRCUIT_SLIDER_VOLTS = 15;

export function Inspector(): JSX.Element {
  const shown = shownSource.value;
  return (
    <section class="inspector" aria-label="Inspector">
      {shown.kind !== 'capture' ? (
        <>
          <ReplaySettings />
          <Supply key={shown.id} />
          <ChosenPixel />
          {shown.kind === 'scheme' ? <DriveSettings /> : <Params />}
          {run.value?.glass !== null && <GlassSettings />}
        </>
      ) : (
        <>
          <ChosenPixel />
          {!shown.probe && <ReplaySettings />}
          <ProbeSection entry={shown} />
          {run.value?.glass && <GlassSettings />}
        </>
      )}
    </section>
  );
}

function changeSupply(volts: number, gesture?: object): void {
  if (isScheme.value) changeDrive({ supply: volts }, gesture);
  else setParam('supply', `${volts} V`, gesture);
}

function Supply(): JSX.Element {
  const gesture = useRef({});
  // The slider's end must stay put during a drag, so it only grows for a typed value.
  const typedMost = useRef(0);
  const usualMost = isScheme.value ? Math.ceil(Math.sqrt(drive.value.rows)) * 5 : CIRCUIT_SLIDER_VOLTS;
  if (supply.value > Math.max(usualMost, typedMost.current)) typedMost.current = Math.ceil(supply.value * 1.25);
  return (
    <div class="supply">
      <Field caption="Supply">
        <input
          type="range"
          aria-label="Supply slider"
          min={0.5}
          max={Math.max(usualMost, typedMost.current)}
          step={0.01}
          value={supply.value}
          onPointerDown={() => (gesture.current = {})}
          onFocus={() => (gesture.current = {})}
          onInput={({ currentTarget }) => attempt(() => changeSupply(currentTarget.valueAsNumber, gesture.current))}
        />
        <NumberInput
          label="Supply"
          value={supply.value}
          unit="V"
          onCommit={(volts) => changeSupply(validateField('Supply', driveFields.supply, volts))}
        />
      </Field>
    </div>
  );
}

function ChosenPixel(): JSX.Element | null {
  const voltages = pixelVoltages.value;
  const [lane] = pixelLanes.value;
  if (!run.value?.glass || !voltages || !lane) return null;
  const { row, col } = pixel.value;
  const verdict = isScheme.value
    ? { Theory: formatVolts(SCHEMES[drive.value.scheme].theoryVrms(drive.value, pixelShade.value)) }
    : { State: isLitAt((shownGlass.value ?? run.value.glass).range, voltages.vrms) ? 'on' : 'off' };
  const metrics = {
    Vrms: formatVolts(voltages.vrms),
    ...verdict,
    DC: formatSI(voltages.dc, 'V'),
    Transmission: material.value ? formatPercent(material.value(voltages.vrms), 1) : '–',
  };
  const shape = artwork.value?.shapes.find((candidate) => candidate.row === row && candidate.col === col);
  return (
    <section aria-label="Chosen pixel">
      <h2>
        {laneName(run.value.capture, lane)}
        <span class="aside">{isScheme.value ? `shade ${pixelShade.value} of ${drive.value.shades}` : shape?.name}</span>
      </h2>
      <div class="pixel-metrics">
        {Object.entries(metrics).map(([name, text]) => (
          <div key={name}>
            <span class="caption">{name}</span>
            <output aria-label={`Pixel ${name}`} aria-live="off">
              {text}
            </output>
          </div>
        ))}
      </div>
    </section>
  );
}

/** The bench's own parameters. The glass follows each keystroke. */
function Params(): JSX.Element | null {
  const gesture = useRef({});
  const params = Object.entries(circuitParams.value).filter(([name]) => name !== 'supply');
  if (params.length === 0) return null;
  return (
    <section aria-label="Parameters" class="params">
      {params.map(([name, value]) => (
        <Field key={name} caption={name}>
          <input
            type="text"
            aria-label={name}
            spellcheck={false}
            value={value}
            onFocus={() => (gesture.current = {})}
            onInput={({ currentTarget }) => attempt(() => setParam(name, currentTarget.value, gesture.current))}
          />
        </Field>
      ))}
    </section>
  );
}

function contrastOf(response: GlassResponse, { real, shades }: Run): number | null {
  return real ? contrastRatio(response(real.off), response(real.on)) : operate(response, shades).contrast;
}

function RatedVoltage(): JSX.Element {
  const { vop } = shownSource.value;
  const read = (text: string): number => validateField('The rated voltage', vopSchema, readTyped(text, 'V'));
  return (
    <Field caption="Vop">
      <TextInput
        label="Rated voltage"
        value={vop ? `${vop} V` : ''}
        placeholder="Rated voltage, such as 3 V"
        onCommit={(text) => editGlass({ vop: text.trim() ? read(text) : undefined })}
      />
    </Field>
  );
}

function GlassSettings(): JSX.Element {
  const curves = project.value.curves.map(({ id, name }) => [id, name] as const);
  const contrast = material.value && run.value?.glass ? contrastOf(material.value, run.value) : null;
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
          value={shownSource.value.curveId ?? ''}
          onChange={(id) => editGlass({ curveId: id || null })}
        />
        <Segmented
          label="Mode"
          choices={MODES}
          value={glassMode.value}
          onChange={(next) => editGlass({ mode: next })}
        />
      </Field>
      {!material.value && <RatedVoltage />}
      {shownSource.value.kind === 'circuit' && !artwork.value && <OrientationSettings />}
    </section>
  );
}
