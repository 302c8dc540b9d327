import type { Promised } from '../../core/api/engine-api.ts';
import type { ProbeApi } from '../../core/api/probe-api.ts';
import type { Workspace } from './workspace.ts';

export function probeHandlers({ engine }: Workspace): Promised<ProbeApi> {
  return { probeCapture: ({ captureId }) => engine.jobs.run('describeStored', engine.capture(captureId), 'Probing') };
}
