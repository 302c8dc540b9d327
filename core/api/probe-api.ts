import { z } from 'zod';
import { probeSettingsSchema, type ProbeSettings } from '../probe/settings.ts';
import type { Run } from './engine-api.ts';

export interface ProbeApi {
  probeCapture(request: { captureId: string; probe: ProbeSettings }): Run;
}

export const PROBE_REQUESTS = { probeCapture: z.object({ captureId: z.string(), probe: probeSettingsSchema }) };
