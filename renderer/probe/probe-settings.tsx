import type { JSX } from 'preact';
import type { CaptureEntry } from '../../core/project/project.ts';

export function ProbeSection({ entry }: { entry: CaptureEntry }): JSX.Element {
  return <section aria-label={`Probe ${entry.name}`} />;
}
