import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { plural } from '../../core/base/units.ts';
import { toTicks } from '../../core/capture/capture.ts';
import { EXPORT_FORMATS } from '../../core/formats/registry.ts';
import type { Run } from '../../core/project/run.ts';
import { exportCapture, isExporting } from '../state/captures.ts';
import { attempt } from '../state/messages.ts';
import { cursorRange } from '../state/selection.ts';
import { visible } from '../traces/navigation/navigation.ts';
import { Checkbox, Field, SegmentedField } from '../ui/controls.tsx';
import { LiveInput } from '../ui/live-input.tsx';
import { Modal } from '../ui/modal.tsx';

const FORMATS = [...EXPORT_FORMATS].map(([id, { title }]) => [id, title] as const);
const MAX_LISTED = 500;

type Part = 'all' | 'view' | 'cursors';

function close(): void {
  isExporting.value = false;
}

export function ExportDialog({ run: { captureId, capture } }: { run: Run }): JSX.Element {
  const [format, setFormat] = useState(FORMATS[0][0]);
  const [part, setPart] = useState<Part>(cursorRange.value ? 'cursors' : 'all');
  const [filter, setFilter] = useState('');
  const [dropped, setDropped] = useState<number[]>([]);
  const matching = capture.channels.flatMap(({ name }, channel) =>
    name.toLowerCase().includes(filter.toLowerCase()) ? channel : [],
  );
  const channels = matching.filter((channel) => !dropped.includes(channel));
  const parts: [Part, string][] = [
    ['all', 'Everything'],
    ['view', 'In view'],
    ...(cursorRange.value ? [['cursors', 'Between the cursors'] as [Part, string]] : []),
  ];
  const submit = (): void => {
    const inView = { start: toTicks(capture, visible.value.start), end: toTicks(capture, visible.value.end) };
    const span = { all: undefined, view: inView, cursors: cursorRange.value }[part];
    close();
    attempt(() =>
      exportCapture(captureId, format, {
        span,
        channels: channels.length < capture.channels.length ? channels : undefined,
      }),
    );
  };
  const confirm = {
    label: `Export ${plural(channels.length, 'channel')}`,
    disabled: channels.length === 0,
    onClick: submit,
  };
  return (
    <Modal title="Export the capture" onDismiss={close} confirm={confirm}>
      <SegmentedField label="Format" choices={FORMATS} value={format} onChange={setFormat} />
      <SegmentedField label="Time" choices={parts} value={part} onChange={setPart} />
      <Field caption="Names">
        <LiveInput label="Only channels whose names contain" placeholder="All" value={filter} onInput={setFilter} />
      </Field>
      <div class="channel-choices" role="group" aria-label="Channels">
        {matching.slice(0, MAX_LISTED).map((channel) => (
          <Checkbox
            key={channel}
            title={capture.channels[channel].name}
            checked={!dropped.includes(channel)}
            onChange={(isKept) =>
              setDropped(isKept ? dropped.filter((other) => other !== channel) : [...dropped, channel])
            }
          >
            <span class="clipped">{capture.channels[channel].name}</span>
          </Checkbox>
        ))}
        {matching.length > MAX_LISTED && <span class="muted">and {matching.length - MAX_LISTED} more</span>}
      </div>
    </Modal>
  );
}
