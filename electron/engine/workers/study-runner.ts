import { availableParallelism } from 'node:os';
import type { StudyRequest } from '../../../core/api/study-api.ts';
import { tabulate } from '../../../core/base/numbers.ts';
import { scaledSpec } from '../../../core/optics/spec.ts';
import { thresholdScale } from '../../../core/physics/temperature.ts';
import { decodeFiles } from '../../../core/project/attached-files.ts';
import { STUDIES } from '../../../core/studies/catalogue.ts';
import type { StudyResult } from '../../../core/studies/plan.ts';
import type { Engine } from '../engine.ts';
import { INSTALLATION } from '../installation.ts';
import type { Jobs } from '../jobs/registry.ts';
import type { StudyShare } from '../jobs/study-jobs.ts';
import { JobPool } from './job-pool.ts';
import { StudyQueue } from './study-queue.ts';

export const MAX_THREADS = 8;
/** Starting a thread costs more than a study this short can gain from it. */
const HELP_AFTER_MS = 150;

/**
 * One thread of the engine's pool leads, and is the job that shows progress and takes a cancel. The others are a pool
 * of the study's own, which ends with it and leaves the engine's threads free to answer the window.
 */
export async function runStudy(
  engine: Engine,
  { study, curve, circuit: recipe, ...bench }: StudyRequest,
  threads: number = Math.min(availableParallelism(), MAX_THREADS),
): Promise<StudyResult> {
  const { jobs } = engine;
  const label = STUDIES[study.kind].activity;
  // Schemes and sweeps apply real glass to each point. The designing studies take the curve as it is at the temperature.
  const scale = study.kind === 'schemes' || study.kind === 'sweep' ? 1 : thresholdScale(bench.physics);
  const material = curve && {
    name: curve.name,
    model: curve.model,
    analysis: await jobs.run('analyseCurve', scaledSpec(curve, scale), label),
  };
  const circuit = recipe && { name: recipe.name, text: recipe.text, files: decodeFiles(recipe.files) };
  const task = { study, setup: { ...bench, material, circuit }, inputs: recipe ? engine.inputsOf(recipe) : {} };
  const queue = new StudyQueue();
  const input = { ...task, counters: queue.counters };
  const helpers = new JobPool<Jobs>(INSTALLATION.worker, 0);
  let helped: Promise<StudyShare[]> = Promise.resolve([]);
  const startHelpers = setTimeout(() => {
    helped = Promise.all(tabulate(threads - 1, () => helpers.run('measureStudy', input, label)));
    helped.catch(() => queue.abandon());
  }, HELP_AFTER_MS);
  try {
    const lead = await jobs.run('measureStudy', input, label).finally(() => clearTimeout(startHelpers));
    const shares = lead.parts.length === lead.size ? [lead] : [lead, ...(await helped)];
    const parts = shares
      .flatMap((share) => share.parts)
      .toSorted(([a], [b]) => a - b)
      .map(([, part]) => part);
    return await jobs.run('concludeStudy', { ...task, parts }, label);
  } finally {
    await helpers.close();
  }
}
