import type { Progress } from '../base/progress.ts';
import { Timer } from '../sim/event-queue.ts';
import { ZeroDelayLoop } from '../sim/kernel.ts';
import { nanoseconds } from '../sim/time.ts';
import type { ReadBench } from './bench.ts';
import type { Circuit, RunningPart } from './circuit.ts';
import { checkRunSize, ownEvents } from './limits.ts';

const SLICE_EVENTS = 50_000;
/** After this many within one wait, the run is taken to keep its pace to the end of that wait. */
const EVENTS_TO_TELL_PACE = 2_000_000;
/** A script does not say how long it is, so its progress only creeps towards the end. */
const HALFWAY_EVENTS = 20_000_000;
/** How far a run steps while it waits for the host to finish or for a cycle to end. */
const STRIDE = nanoseconds(0.001);
/** The longest wait for a self-refreshing chip's cycle, and how long a stopped one is watched. */
const MAX_RUN_ON = nanoseconds(3);
const STILL_TIME = nanoseconds(0.02);

/** Runs a circuit through its stimulus and on until the glass has shown one whole cycle. Returns the last tick. */
export function advance(
  bench: ReadBench,
  circuit: Circuit,
  refresher: RunningPart | undefined,
  progress: Progress,
): number {
  const { kernel } = circuit;
  const { stimulus, root } = bench;
  const began = kernel.now;
  let clock = began;

  const knownLength = Math.max(bench.duration, stimulus.replayedTicks);
  const runTo = (time: number): void => {
    const [from, before] = [kernel.now, ownEvents(kernel)];
    while (kernel.nextTime <= time) {
      kernel.runUntil(time, SLICE_EVENTS);
      const used = ownEvents(kernel) - before;
      const expected = used < EVENTS_TO_TELL_PACE ? used : (used * (time - from)) / (kernel.now - from);
      checkRunSize(stimulus.current ?? root, 0, before + expected);
      progress(
        knownLength > 0
          ? Math.min(1, (kernel.now - began) / knownLength)
          : kernel.work / (kernel.work + HALFWAY_EVENTS),
      );
    }
    clock = Math.max(clock, time);
  };

  const script = stimulus.script(circuit);
  // A wait of nothing lets the nets settle first, so it is taken up by the loop below and not by a timer.
  const state = { isSettling: false, isDone: false };
  const host: Timer = new Timer(() => {
    const step = script.next();
    state.isSettling = step.value === 0;
    if (step.done) state.isDone = true;
    else if (!state.isSettling) {
      checkRunSize(stimulus.current ?? root, kernel.now + step.value - began, 0);
      kernel.after(step.value, host);
    }
  });

  try {
    host.fire();
    circuit.start();
    while (!state.isDone) {
      if (state.isSettling) kernel.after(0, host);
      runTo(host.time);
    }
    runTo(Math.max(clock, began + bench.duration));
    if (!refresher) return Math.max(clock, began + 1);

    // The kernel's time is that of its last event. A chip that woke there would scan all of an idle `duration`.
    kernel.after(clock - kernel.now, new Timer(() => {}));
    runTo(clock);
    for (const { behaviour } of circuit.parts.values()) behaviour.runOn?.();
    const deadline = clock + MAX_RUN_ON;
    const mayGoOn = (): boolean => clock < deadline && kernel.nextTime !== Infinity;
    const isWorking = (): boolean => [...circuit.parts.values()].some(({ behaviour }) => behaviour.isWorking?.());
    while (isWorking() && mayGoOn()) runTo(clock + STRIDE);
    const quietFrom = clock;
    const freshCycles = (): number[] => (refresher.part.cycles ?? []).slice(-2).filter((tick) => tick >= quietFrom);
    const isStopped = (): boolean => refresher.part.cycles?.length === 0 && clock >= quietFrom + STILL_TIME;
    while (freshCycles().length < 2 && mayGoOn() && !isStopped()) runTo(Math.max(clock + STRIDE, kernel.nextTime));
    return refresher.part.cycles?.length === 0 ? Math.max(clock, quietFrom + STILL_TIME) : Math.max(clock, began + 1);
  } catch (error) {
    if (!(error instanceof ZeroDelayLoop)) throw error;
    return (circuit.wireOf(error.net)?.at ?? root).fail(
      `${error.net.name} is in a loop with no delay, and never settles. Give a part in it a delay.`,
    );
  }
}
