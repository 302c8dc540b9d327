import { computed } from '@preact/signals';
import type { GlassMoment } from '../../core/api/screen-api.ts';
import { toTicks } from '../../core/capture/capture.ts';
import { engine } from '../state/engine.ts';
import { follow } from '../state/follow.ts';
import { run, simulation } from '../state/results.ts';
import { glassOverTime } from '../state/screens.ts';
import { projectSignal, view } from '../state/session.ts';

const chosenTime = projectSignal<number | null>(null);
const isStillChosen = computed(() => chosenTime.value !== null && chosenTime.value === view.value.cursors[0]);

/** Takes the transfer under cursor 1 as chosen, until the cursor moves. */
export function chooseTransfer(): void {
  [chosenTime.value] = view.value.cursors;
}

/** A click in the traces places the cursor only when the button is let go. */
export function chooseTransferOnRelease(): void {
  addEventListener('pointerup', chooseTransfer, { once: true });
}

export function momentAt(seconds: number): GlassMoment | undefined {
  if (!glassOverTime.value || !run.value) return undefined;
  const recipe = simulation.answer.value?.input.recipe;
  const tick = toTicks(run.value.capture, seconds);
  return { ...glassOverTime.value, recipe: recipe?.kind === 'circuit' ? recipe : undefined, tick };
}

const effectFollower = follow(
  () => (isStillChosen.value && chosenTime.value !== null ? momentAt(chosenTime.value) : undefined),
  (query) => engine.findTransferEffect(query),
);

/** The chosen transfer, and the pixels that it changed. */
export const transferEffect = computed(() => {
  const answer = effectFollower.answer.value;
  return isStillChosen.value && answer?.input.captureId === run.value?.captureId ? answer?.value : undefined;
});
