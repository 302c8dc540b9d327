import { signal } from '@preact/signals';
import { advanceStates } from '../../core/physics/sliced-cycle.ts';
import { projectSignal } from '../state/session.ts';
import { real } from './state.ts';

export const isPlaying = signal(false);
/** Seconds of the panel's time to a second of ours. */
export const speed = projectSignal(1);
export const isDriven = signal(true);

/** What the glass shows: each pixel's effective RMS voltage, and the time in the cycle. Undefined while stopped. */
export const frame = signal<{ vrms: Float64Array; seconds: number } | undefined>(undefined);

/** A hidden tab gets no frames, and is not made to catch up. */
const MAX_FRAME_MS = 100;
/** Pixels × slices in one frame. Beyond it the animation runs slow, and the window stays quick. */
const MAX_UPDATES = 4e6;

let states: Float64Array = new Float64Array();
let slice = 0;
let slicesDue = 0;
let request = 0;

/** The states outlive the run, so that the glass is seen to follow a stroke of the brush or a change of supply. */
function advance(milliseconds: number): void {
  const cycle = real.peek()?.cycle;
  if (!cycle) return;
  if (states.length !== cycle.starts.length) [states, slice] = [cycle.starts.slice(), 0];
  slicesDue += ((milliseconds / 1000) * speed.peek() * cycle.slices) / cycle.seconds;
  const count = Math.min(Math.floor(slicesDue), MAX_UPDATES / states.length) | 0;
  slicesDue %= 1;
  if (count === 0) return;
  const means = advanceStates(cycle, states, slice, count, isDriven.peek());
  slice = (slice + count) % cycle.slices;
  frame.value = { vrms: means.map(Math.sqrt), seconds: (slice * cycle.seconds) / cycle.slices };
}

export function play(): void {
  let last = performance.now();
  const onFrame = (now: number): void => {
    advance(Math.min(Math.max(0, now - last), MAX_FRAME_MS));
    last = now;
    request = requestAnimationFrame(onFrame);
  };
  pause();
  isPlaying.value = true;
  request = requestAnimationFrame(onFrame);
}

export function pause(): void {
  cancelAnimationFrame(request);
  isPlaying.value = false;
}

export function stop(): void {
  pause();
  states = new Float64Array();
  frame.value = undefined;
  isDriven.value = true;
}
