import { computed } from '@preact/signals';
import { diagnose } from '../../core/diagnosis/diagnose.ts';
import { usableFit } from '../../core/optics/response.ts';
import { analysisOf, run } from './results.ts';
import { project, shownBench } from './session.ts';

const thresholds = computed(() => {
  const set = project.value.curves.find(({ id }) => id === shownBench.value?.curveId);
  const analysis = analysisOf(set?.id);
  return set && analysis && usableFit(analysis, set.model);
});

export const findings = computed(() =>
  run.value ? diagnose(run.value, thresholds.value, shownBench.value?.physics) : [],
);
