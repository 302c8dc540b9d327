import type { JSX } from 'preact';
import { compareLanes } from '../../../core/api/compare-lanes.ts';
import { InputError } from '../../../core/base/errors.ts';
import { formatSI } from '../../../core/base/units.ts';
import { formatLevel } from '../../../core/measure/metric-text.ts';
import { sharedSpans } from '../../../core/measure/overlay/comparison.ts';
import type { Overlay } from '../../../core/project/lane-layout.ts';
import { engine } from '../../state/engine.ts';
import { useFollower } from '../../state/follow.ts';
import { cursorRange } from '../../state/selection.ts';
import { editLayout } from '../../state/session.ts';
import { Button, SelectField } from '../../ui/controls.tsx';
import { Caution } from '../../ui/notices.tsx';
import { readTyped, TextField } from '../../ui/text-input.tsx';
import {
  changeOverlay,
  comparison,
  comparisonProblem,
  otherSources,
  overlaid,
  overlay,
  OVERLAY_ACTIONS,
  startOverlay,
  type Comparison,
} from './overlay.ts';

type Range = typeof cursorRange.value;

async function compare({ range, ...compared }: Comparison & { range: Range }): Promise<[string, string][]> {
  const { runs, pair, offset } = compared;
  const spans = sharedSpans(runs.ours.capture, runs.theirs.capture, offset, range);
  if (!spans)
    throw new InputError(`At this offset the two captures do not overlap${range ? ' between the cursors' : ''}.`);
  const { rms, otherRms, differenceRms, mismatches } = await compareLanes(engine, compared, spans);
  const volts = (value: number): string => `${formatLevel(value)}${pair.isAnalog ? ' V' : ''}`;
  return [
    [
      range ? 'Between cursors' : 'Overlap',
      formatSI((spans.ours.end - spans.ours.start) * runs.ours.capture.tickSeconds, 's'),
    ],
    ['This RMS', volts(rms)],
    ['Its RMS', volts(otherRms)],
    ['Difference RMS', volts(differenceRms)],
    ['Mismatches', mismatches.toLocaleString('en-US')],
  ];
}

const KEYS: Record<string, string | undefined> = {
  'This RMS': 'orange',
  'Its RMS': 'text',
  'Difference RMS': 'purple',
};

function Metrics(): JSX.Element {
  const { answer, problem } = useFollower(
    () => comparison.value && { ...comparison.value, range: cursorRange.value },
    compare,
  );
  const error = comparisonProblem.value ?? problem.value?.message;
  if (error) return <Caution severity="error">{error}</Caution>;
  return (
    <div class="readings">
      {answer.value?.value.map(([name, text]) => (
        <span key={name}>
          {KEYS[name] && <i class="key line" style={{ color: `var(--${KEYS[name]})` }} />}
          <span class="muted">{name}</span> <output aria-label={name}>{text}</output>
        </span>
      ))}
    </div>
  );
}

function Quantity({
  caption,
  name,
  unit,
  settings,
}: {
  caption: string;
  name: 'offset' | 'tolerance' | 'slack';
  unit: string;
  settings: Overlay;
}): JSX.Element {
  const commit = (text: string): void => {
    const value = readTyped(text, unit);
    if (value < 0 && name !== 'offset') throw new InputError('It cannot be negative.');
    changeOverlay({ [name]: value });
  };
  return <TextField class="number" label={caption} value={formatSI(settings[name], unit, 10)} onCommit={commit} />;
}

function choose(id: string): unknown {
  const other = otherSources.value.find((candidate) => candidate.id === id);
  return other ? startOverlay(other) : editLayout({ overlay: null });
}

export function OverlayPage(): JSX.Element {
  const settings = overlay.value;
  if (otherSources.value.length === 0)
    return <p class="note">Import a capture or duplicate the bench, and lay it over this one to compare them.</p>;
  return (
    <div class="overlay-page">
      <SelectField
        caption="Overlay"
        label="Overlaid capture"
        choices={[['', 'Nothing'], ...otherSources.value.map(({ id, name }) => [id, name] as const)]}
        value={overlaid.value?.id ?? ''}
        onChange={choose}
      />
      {settings && (
        <>
          <TextField label="This lane" value={settings.ours} onCommit={(ours) => changeOverlay({ ours })} />
          <TextField label="Its lane" value={settings.theirs} onCommit={(theirs) => changeOverlay({ theirs })} />
          <Quantity caption="Offset" name="offset" unit="s" settings={settings} />
          <Quantity caption="Tolerance" name="tolerance" unit="V" settings={settings} />
          <Quantity caption="Slack" name="slack" unit="s" settings={settings} />
          <div class="readings">
            {OVERLAY_ACTIONS.map(({ name, hint, run }) => (
              <Button key={name} title={hint} disabled={!comparison.value} onClick={run}>
                {name}
              </Button>
            ))}
            <span class="muted">Alt+drag slides it</span>
          </div>
          <Metrics />
        </>
      )}
    </div>
  );
}
