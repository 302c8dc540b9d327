import { InputError } from '../../../core/base/errors.ts';
import type { Finding } from '../../../core/base/findings.ts';
import type { CaptureSink } from '../../../core/capture/channel-writer.ts';
import { analyseCurve } from '../../../core/optics/fit.ts';
import { materialResponse, type GlassResponse } from '../../../core/optics/response.ts';
import { laneNotes, laneSpan, laneTraces } from '../../../core/physics/lanes.ts';
import { realGlass, responseOfGlass, type GlassModels, type IdealGlass } from '../../../core/physics/real-glass.ts';
import type { GlassRecipe } from '../../../core/physics/recipe.ts';

/** Dragging the supply asks for the same curve many times a second, and fitting it costs more than the panel. */
let lastMaterial: { key: string; response: GlassResponse | undefined } | undefined;

function fitMaterial({ curve, mode }: GlassRecipe): GlassResponse | undefined {
  try {
    return curve ? materialResponse(analyseCurve(curve.points, curve), curve.model, mode) : undefined;
  } catch (error) {
    // Whoever shows the curve says what is wrong with it, and shades the glass evenly meanwhile.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function modelsOf(recipe: GlassRecipe): GlassModels {
  const key = JSON.stringify([recipe.curve, recipe.mode]);
  if (lastMaterial?.key !== key) lastMaterial = { key, response: fitMaterial(recipe) };
  return { ...recipe, material: lastMaterial.response };
}

/** Writes the pixels' lanes into the first channels of a run. Returns notes on what they cover. */
export function recordLanes(ideal: IdealGlass, recipe: GlassRecipe, sink: Pick<CaptureSink, 'append'>): Finding[] {
  const { reader } = ideal;
  const models = modelsOf(recipe);
  const { real } = realGlass(ideal, models);
  const span = laneSpan(reader, real);
  let channel = 0;
  for (const trace of laneTraces(reader, span, recipe.physics, real, responseOfGlass(ideal, models)))
    sink.append(channel++, trace);
  return laneNotes(reader.info, span);
}
