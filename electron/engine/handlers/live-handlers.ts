import type { Api } from '../../../core/api/call.ts';
import type { Device, LIVE_CALLS } from '../../../core/api/live-api.ts';
import { InputError } from '../../../core/base/errors.ts';
import { describeDevice, listDevices } from '../live/devices.ts';
import { Recording, recordingName } from '../live/recording.ts';
import type { Workspace } from '../workspace.ts';

export function liveHandlers({ engine, tickets }: Workspace): Api<typeof LIVE_CALLS> {
  let found: Device[] = [];
  let recording: Recording | undefined;
  // A driver's options can name a port or a host, which is not the page's to choose.
  const checkFound = (driver: string): void => {
    if (!found.some((device) => device.driver === driver)) throw new InputError('That device is not in the list.');
  };
  return {
    async listDevices() {
      // A page that was reloaded has lost sight of its recording, which still holds the device.
      recording?.stop();
      return (found = await listDevices());
    },
    async describeDevice({ driver }) {
      checkFound(driver);
      return describeDevice(driver);
    },
    async recordLive(settings) {
      checkFound(settings.driver);
      recording?.stop();
      const own = (recording = new Recording());
      const name = recordingName(settings);
      return engine.cache.fillScratchFile(async (file) => {
        const warnings = await own.run(settings, file);
        return { file: tickets.adopt(file, name), warnings };
      });
    },
    liveOverview: async () => recording?.overview ?? null,
    stopLive: async () => void recording?.stop(),
  };
}
