import { z } from 'zod';

export const probeSettingsSchema = z.strictObject({});

export type ProbeSettings = z.infer<typeof probeSettingsSchema>;
