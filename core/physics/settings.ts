import { z } from 'zod';

export const physicsSchema = z.strictObject({});

export type Physics = z.infer<typeof physicsSchema>;
