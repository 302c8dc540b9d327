import { z } from 'zod';

export const segmentMapSchema = z.strictObject({});

export type SegmentMap = z.infer<typeof segmentMapSchema>;
