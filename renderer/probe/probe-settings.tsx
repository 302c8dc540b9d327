import type { JSX } from 'preact';
import { formatPercent } from '../../core/base/units.ts';
import { validate } from '../../core/base/validation.ts';
import { isLitAt } from '../../core/panel/thresholds.ts';
import { hintsOf, namesACommon } from '../../core/probe/hints.ts';
import { USUAL_LOGIC_VOLTS } from '../../core/probe/lines/channels.ts';
import { probeSettingsSchema, type ProbeSettings } from '../../core/probe/settings.ts';
import { describeProbedDrive, driveMetrics, listOf, ZERO_LINE } from '../../core/probe/wording.ts';
import type { Run } from '../../core/project/run.ts';
import type { CaptureEntry } from '../../core/project/source.ts';
import { linesOf } from '../../core/segments/states.ts';
import { run } from '../state/results.ts';
import { pixelVoltages } from '../state/selection.ts';
import { editItem } from '../state/session.ts';
import { Button, Field } from '../ui/controls.tsx';
import { Caution } from '../ui/notices.tsx';
import { readTyped, TextField, TextInput } from '../ui/text-input.tsx';

export function startProbing({ id }: CaptureEntry): void {
  editItem('captures', id, { probe: {} });
}

export function ProbeSection({ entry }: { entry: CaptureEntry }): JSX.Element | null {
  const shown = run.value;
  if (entry.probe) return <Probing entry={entry} settings={entry.probe} shown={shown} />;
  const channels = shown?.capture.channels ?? [];
  const isAnalog = channels.some(({ kind }) => kind === 'analog');
  if (!isAnalog && !channels.some(({ kind }) => kind === 'logic')) return null;
  // Most logic captures are of a bus, and are for replay.
  const isLikely = isAnalog || namesACommon(channels);
  return (
    <section aria-label="Probe" class="probe">
      <h2>
        {isAnalog ? 'Probe the glass' : 'Pins of a static glass?'}
        <Button class={isLikely ? 'primary' : 'plain aside'} onClick={() => startProbing(entry)}>
          Probe
        </Button>
      </h2>
      {isLikely && (
        <p class="muted">If these are the glass's own pins, this finds the commons, the drive and what is lit.</p>
      )}
    </section>
  );
}

function Probing({
  entry,
  settings,
  shown,
}: {
  entry: CaptureEntry;
  settings: ProbeSettings;
  shown?: Run;
}): JSX.Element {
  const probed = shown?.probed;
  const found = shown && probed && linesOf(shown.capture);
  const isCaptured = (name: string): boolean => name !== ZERO_LINE && !probed?.inferred.includes(name);
  const isDifference = found?.seg[0] === ZERO_LINE;
  const isLogic =
    settings.logicLevel !== undefined || shown?.findings.some(({ rule }) => rule === 'logic-level-assumed');
  const change = (changed: ProbeSettings): void => {
    const probe = validate(probeSettingsSchema, { ...settings, ...changed });
    // Refused here, a wrong name stays in its field beside the reason.
    if (shown)
      hintsOf(
        shown.capture.channels.filter(({ name }) => isCaptured(name)),
        probe,
      );
    editItem('captures', entry.id, { probe });
  };
  const linesInput = (side: 'com' | 'seg', label: string): JSX.Element => (
    <TextInput
      label={label}
      value={settings[side]?.join(', ') ?? ''}
      placeholder={found ? (!isDifference && listOf(found[side].filter(isCaptured))) || 'None' : 'Find them'}
      onCommit={(text) =>
        change({ [side]: text.trim() ? text.trim().split(/\s*,\s*/) : undefined, difference: undefined })
      }
    />
  );
  const refusal = shown && !probed ? shown.findings.find(({ severity }) => severity === 'error') : undefined;
  return (
    <section aria-label="Probe" class="probe">
      <h2>
        <output aria-label="Drive">{probed ? describeProbedDrive(probed.drive) : 'Probe'}</output>
        <Button class="plain aside" onClick={() => editItem('captures', entry.id, { probe: undefined })}>
          Stop probing
        </Button>
      </h2>
      {refusal && <Caution severity="error">{refusal.message}</Caution>}
      {shown && <Metrics shown={shown} />}
      <Field caption="COM">
        {linesInput('com', 'Commons')}
        <span class="caption duty">Duty 1/</span>
        <TextInput
          label="Duty"
          class="duty"
          value={String(settings.duty ?? '')}
          placeholder={String(probed?.drive.duty ?? '')}
          onCommit={(text) => change({ duty: text.trim() ? Number(text) : undefined })}
        />
      </Field>
      <Field caption="SEG">{linesInput('seg', 'Segment lines')}</Field>
      {/* A capture that gives no crossing may be of one crossing's own voltage. */}
      {!isLogic && (isDifference || !found?.seg.length) && (
        <TextField
          caption="Math"
          label="COM − SEG trace"
          value={settings.difference ?? ''}
          placeholder={isDifference ? found.com[0] : 'A channel that is COM − SEG'}
          onCommit={(text) => change({ difference: text.trim() || undefined, com: undefined, seg: undefined })}
        />
      )}
      {isLogic && (
        <TextField
          caption="High"
          label="Logic level"
          value={settings.logicLevel ? `${settings.logicLevel} V` : ''}
          placeholder={`${USUAL_LOGIC_VOLTS} V, assumed`}
          onCommit={(text) => change({ logicLevel: text.trim() ? readTyped(text, 'V') : undefined })}
        />
      )}
    </section>
  );
}

function Metrics({ shown: { probed, glass } }: { shown: Run }): JSX.Element | null {
  if (!probed || !glass) return null;
  const vrms = pixelVoltages.value?.vrms;
  const ideal = probed.drive.theory[isLitAt(glass.range, vrms ?? 0) ? 'on' : 'off'];
  return (
    <dl>
      {driveMetrics(probed.drive).map(([name, text]) => (
        <div key={name}>
          <dt class="caption">{name}</dt>
          <dd aria-label={name}>
            {text}
            {name === 'Theory' && vrms !== undefined && ideal > 0 && (
              <span class="muted" title="The chosen crossing's Vrms against theory">
                {' '}
                ({formatPercent(vrms / ideal - 1, 1)})
              </span>
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
