import { computed } from '@preact/signals';
import { outcomeOf, type Outcome } from '../../core/errors.ts';
import type { CurvePoint } from '../../core/optics/curve.ts';
import type { CurveAnalysis } from '../../core/optics/fit.ts';
import { idealResponse, materialResponse } from '../../core/optics/response.ts';
import { fitImage } from '../../core/panel/image.ts';
import { engine } from './engine.ts';
import { follow } from './follow.ts';
import { bench, project, readingSet } from './session.ts';

export const drive = computed(() => bench.value.drive);
const original = computed(() => bench.value.image);
const curves = computed(() => project.value.curves);

/** The bench's image at the panel's size and shade count. */
export const image = computed(() => fitImage(original.value, drive.value));

export const simulation = follow(
  () => ({ drive: drive.value, image: original.value }),
  (recipe) => engine.simulate(recipe),
);
export const run = computed(() => simulation.answer.value?.value);

const analysed = new WeakMap<CurvePoint[], Outcome<CurveAnalysis>>();

async function analyse(points: CurvePoint[]): Promise<Outcome<CurveAnalysis>> {
  const outcome = analysed.get(points) ?? (await outcomeOf(() => engine.analyseCurve(points)));
  if (!outcome.problem) analysed.set(points, outcome);
  return outcome;
}

export const fitting = follow(
  () => curves.value,
  async (sets) => new Map(await Promise.all(sets.map(async ({ id, points }) => [id, await analyse(points)] as const))),
);

export function analysisOf(curveId: string | null | undefined): CurveAnalysis | undefined {
  const outcome = fitting.answer.value?.value.get(curveId ?? '');
  return outcome && !outcome.problem ? outcome.value : undefined;
}

/** The measured curve that shades the bench's glass, if it has a usable one. */
export const material = computed(() => {
  const set = curves.value.find(({ id }) => id === bench.value.curveId);
  const analysis = analysisOf(set?.id);
  return set && analysis && materialResponse(analysis, set.model, bench.value.mode);
});

export const glassResponse = computed(
  () => material.value ?? idealResponse(simulation.answer.value?.input.drive ?? drive.value, bench.value.mode),
);

export const comparing = follow(
  () => (readingSet.value?.readings.length ? readingSet.value : undefined),
  (set) => engine.compareReadings(set),
);
