import { z } from 'zod';
import { driveSchema } from '../addressing/drive.ts';
import { studySchema, type Study } from '../bench/study-settings.ts';
import { imageSchema } from '../image/shade-image.ts';
import { GLASS_MODES } from '../optics/response.ts';
import { curveSpecFields } from '../physics/recipe.ts';
import { physicsSchema } from '../physics/settings.ts';
import type { CurveSet, Project } from '../project/project.ts';
import { circuitRecipe, circuitRecipeSchema, type CircuitRecipe } from '../project/recipe.ts';
import { BLANK_BENCH, type Bench } from '../project/source.ts';
import type { StudyResult } from '../studies/plan.ts';
import type { StudySetup } from '../studies/setup.ts';
import { takes } from './call.ts';

export interface StudyRequest extends Omit<StudySetup, 'material' | 'circuit'> {
  circuit?: CircuitRecipe;
  study: Study;
  curve: Pick<CurveSet, 'name' | 'model' | 'points' | 'fixed'> | null;
}

export function studyRequestOf(study: Study, bench: Bench, { captures, curves }: Project): StudyRequest {
  const { drive, image } = bench.kind === 'scheme' ? bench : BLANK_BENCH;
  const circuit = bench.kind === 'circuit' ? circuitRecipe(bench, captures) : undefined;
  const curve = curves.find(({ id }) => id === bench.curveId) ?? null;
  return { study, drive, image, circuit, curve, physics: bench.physics, mode: bench.mode };
}

const studyRequestSchema: z.ZodType<StudyRequest> = z.object({
  study: studySchema,
  drive: driveSchema,
  image: imageSchema,
  circuit: circuitRecipeSchema.optional(),
  physics: physicsSchema.optional(),
  mode: z.enum(GLASS_MODES),
  curve: z.object({ name: z.string(), ...curveSpecFields }).nullable(),
});

export const STUDY_CALLS = {
  /** Shows as one job, whose cancelling stops every thread. */
  runStudy: takes(studyRequestSchema).gives<StudyResult>(),
};
