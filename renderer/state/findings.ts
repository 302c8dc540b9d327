import { computed } from '@preact/signals';
import { run } from './results.ts';

export const findings = computed(() => run.value?.findings ?? []);
