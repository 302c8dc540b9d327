import { z } from 'zod';

export const MOST_COMMONS = 1024;

const names = z.array(z.string()).min(1).optional();

/** What the user knows. Whatever is left out is found from the voltages. */
export const probeSettingsSchema = z.strictObject({
  com: names,
  seg: names,
  duty: z
    .int('must be a whole number')
    .min(1, 'must be at least 1')
    .max(MOST_COMMONS, `must be at most ${MOST_COMMONS}`)
    .optional(),
});

export type ProbeSettings = z.infer<typeof probeSettingsSchema>;
