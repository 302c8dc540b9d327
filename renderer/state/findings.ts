import { computed } from '@preact/signals';
import { diagnose } from '../../core/diagnosis/diagnose.ts';
import { usableFit } from '../../core/optics/response.ts';
import { analysisOf, run } from './results.ts';
import { curveSet, project, shownBench } from './session.ts';

const thresholds = computed(() => {
  // A probed capture has no material of its own, and is judged against the curve that is chosen under Optics.
  const set = shownBench.value
    ? project.value.curves.find(({ id }) => id === shownBench.value?.curveId)
    : curveSet.value;
  const analysis = analysisOf(set?.id);
  return set && analysis && usableFit(analysis, set.model);
});

export const findings = computed(() =>
  run.value ? diagnose(run.value, thresholds.value, shownBench.value?.physics) : [],
);
