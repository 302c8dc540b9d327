import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import type { SaveState } from '../../core/api/engine-api.ts';
import { formatSI, plural } from '../../core/base/units.ts';
import { uploading } from '../state/captures.ts';
import { engine, jobs } from '../state/engine.ts';
import { dismiss, toasts } from '../state/messages.ts';
import { run } from '../state/results.ts';
import { saveState } from '../state/session.ts';
import { Button, IconButton } from '../ui/controls.tsx';

function describeSaveState({ fileName, dirty }: SaveState): string {
  if (fileName) return `${fileName} · ${dirty ? 'unsaved changes' : 'saved'}`;
  return dirty ? 'Unsaved changes' : 'Not saved to a file';
}

export function StatusBar(): JSX.Element {
  const capture = run.value?.capture;
  return (
    <footer class="status-bar">
      <span>{describeSaveState(saveState.value)}</span>
      <span class="spacer" />
      {uploading.value && (
        <span class="job">
          Loading {uploading.value.name}
          <progress aria-label="Loading" value={uploading.value.fraction} />
        </span>
      )}
      {jobs.value.map(({ id, label, fraction }) => (
        <span key={id} class="job">
          {label}
          <progress aria-label={label} value={fraction} />
          <Button class="plain" aria-label={`Cancel ${label}`} onClick={() => engine.cancelJob({ id })}>
            Cancel
          </Button>
        </span>
      ))}
      {capture && (
        <span>
          Capture: {plural(capture.channels.length, 'channel')} ·{' '}
          {formatSI((capture.end - capture.start) * capture.tickSeconds, 's')} · tick{' '}
          {formatSI(capture.tickSeconds, 's')}
        </span>
      )}
    </footer>
  );
}

export function Toasts(): JSX.Element {
  return (
    <div class="toasts">
      {toasts.value.map((toast) => (
        <div key={toast.text} class={`toast ${toast.tone}`} role={toast.tone === 'error' ? 'alert' : 'status'}>
          <p>{toast.text}</p>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(toast)} />
        </div>
      ))}
    </div>
  );
}
