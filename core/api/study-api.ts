import { z } from 'zod';

export interface StudyApi {
  runStudy(request: object): object;
}

export const STUDY_REQUESTS = { runStudy: z.object({}) };
