import { z } from 'zod';

export interface Study {
  id: string;
  name: string;
}

export const studySchema: z.ZodType<Study> = z.strictObject({ id: z.string().min(1), name: z.string() });
