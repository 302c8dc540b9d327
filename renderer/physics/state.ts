import { computed } from '@preact/signals';
import { validate } from '../../core/base/validation.ts';
import { physicsSchema, type Physics, type PhysicsGroup } from '../../core/physics/settings.ts';
import { withSource } from '../../core/project/project.ts';
import { run } from '../state/results.ts';
import { edit, project, projectSignal, shownBench } from '../state/session.ts';

export const physics = computed((): Physics => shownBench.value?.physics ?? {});
export const real = computed(() => run.value?.real);
export const page = projectSignal<PhysicsGroup>('rc');

export function changePhysics(next: Physics | undefined): void {
  if (!shownBench.value) return;
  const kept = Object.entries(next ?? {}).filter(([, value]) => value !== undefined);
  const changed = kept.length > 0 ? validate(physicsSchema, Object.fromEntries(kept)) : undefined;
  edit(withSource(project.value, { ...shownBench.value, physics: changed }));
}

/** Settings that were switched off, by bench, so that comparing with ideal glass loses nothing. */
const switchedOff = projectSignal<Record<string, Physics>>({});

/** A scheme has no chips to take a resistance from, and a model that changed nothing would seem broken. */
function startingValues(): Physics {
  const isScheme = shownBench.value?.kind === 'scheme';
  return {
    rc: { ...(isScheme && { driverOhms: 5e3, pixelWidth: 4e-3 }), sheetOhms: 100 },
    response: {},
    temperature: {},
  };
}

export function switchModel(group: PhysicsGroup, isOn: boolean): void {
  const key = shownBench.value?.id ?? '';
  const remembered = { ...startingValues(), ...switchedOff.value[key], ...physics.value };
  switchedOff.value = { ...switchedOff.value, [key]: remembered };
  changePhysics({ ...physics.value, [group]: isOn ? remembered[group] : undefined });
}
