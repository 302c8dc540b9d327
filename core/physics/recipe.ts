import { z } from 'zod';
import { MAX_TABLE_ROWS } from '../formats/table/table.ts';
import type { CurvePoint } from '../optics/curve.ts';
import { GLASS_MODES, type GlassMode } from '../optics/response.ts';
import { modelChoiceFields, specOf, type CurveSpec } from '../optics/spec.ts';
import { isReal, physicsSchema, type Physics } from './settings.ts';

/** All that real glass adds to what decides a run. */
export interface GlassRecipe {
  physics: Physics;
  mode: GlassMode;
  curve: CurveSpec | null;
}

const pointsSchema: z.ZodType<CurvePoint[]> = z
  .array(
    z.strictObject({ voltage: z.number().min(0), response: z.number(), capacitance: z.number().min(0).optional() }),
  )
  .max(MAX_TABLE_ROWS);

export const curveSpecFields = { ...modelChoiceFields, points: pointsSchema };

export const glassRecipeSchema: z.ZodType<GlassRecipe> = z.object({
  physics: physicsSchema,
  mode: z.enum(GLASS_MODES),
  curve: z.object(curveSpecFields).nullable(),
});

/** Undefined for ideal glass. Resistance alone needs no curve. */
export function glassRecipe(
  physics: Physics | undefined,
  mode: GlassMode,
  curve: GlassRecipe['curve'] | undefined,
): GlassRecipe | undefined {
  if (!isReal(physics)) return undefined;
  const isOptical = curve && (physics.response ?? physics.temperature);
  return { physics, mode, curve: isOptical ? specOf(curve) : null };
}

/** Whether the capture itself depends on the glass. */
export function hasLanes({ physics }: GlassRecipe): boolean {
  return (physics.rc ?? physics.response) !== undefined && (physics.lanes ?? []).length > 0;
}
