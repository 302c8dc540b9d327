import type { Api } from '../../../core/api/call.ts';
import type { CAPTURE_CALLS } from '../../../core/api/capture-api.ts';
import { safeFileName } from '../../../core/base/names.ts';
import { valueAt } from '../../../core/capture/measure.ts';
import { exportCapture, importCapture } from '../capture-files/transfer.ts';
import type { Workspace } from '../workspace.ts';
import { exportAs } from './export-as.ts';
import { laneHandlers } from './lane-handlers.ts';

export function captureHandlers(workspace: Workspace): Api<typeof CAPTURE_CALLS> {
  const { engine, tickets } = workspace;
  const { cache } = engine;
  return {
    uploadPart: (part) => tickets.upload(part),
    joinFiles: async (request) => tickets.join(request.tickets),
    async importCapture({ ticket, options }) {
      const outcome = await importCapture(engine, { ...tickets.redeem(ticket), options }).catch((error: unknown) => {
        // After a wrong answer about its columns, the user may try another.
        if (Object.keys(options).length === 0) tickets.release(ticket);
        throw error;
      });
      if (outcome.kind === 'mapping') return { kind: 'mapping', preview: outcome.preview };
      tickets.release(ticket);
      cache.keep(outcome.capture);
      return { kind: 'imported', entry: outcome.entry, warnings: outcome.warnings };
    },
    exportCapture: ({ captureId, name, format, selection }) =>
      exportAs(workspace, `${safeFileName(name)}.${format}`, (file) =>
        exportCapture(engine, engine.capture(captureId), file, { format, ...selection }),
      ),
    integratePanel: (query) => engine.runOn('integrateStored', query, 'Integrating the panel'),
    ...laneHandlers(engine),
    sampleChannels: async ({ captureId, tick }) =>
      cache.read(engine.capture(captureId), (reader) =>
        Float64Array.from(reader.info.channels, (_, channel) =>
          valueAt(reader.trace(channel, { start: tick, end: tick }), tick),
        ),
      ),
  };
}
