import type { Net } from '../sim/net.ts';
import type { Part } from '../sim/part.ts';
import { formatTicks, nanoseconds, TICK_SECONDS } from '../sim/time.ts';

/** Both data sheets ask for this much quiet after power-up. */
export const QUIET_TICKS = nanoseconds(1e-3);

/** Slot by slot, from a word for each segment line whose bit `first` is the first slot. */
export function wordDots(memory: Uint8Array, duty: number, first = 0): Uint8Array {
  const dots = new Uint8Array(duty * memory.length);
  for (let index = 0; index < dots.length; index++)
    dots[index] = (memory[index % memory.length] >> (first + Math.floor(index / memory.length))) & 1;
  return dots;
}

/** Returns what to call when a transfer begins. `assumed` is the mode of a chip that was already running. */
export function checkQuietStart(part: Part, line: Net, assumed: string): () => void {
  const began = part.kernel.now;
  if (part.option('start') === 'running') {
    const message = `is never set up in the capture, and is taken to be running with ${assumed}, and blank at first. Capture from power-up to be sure.`;
    part.report('started-mid-traffic', 'info', [], message);
  }
  return () => {
    const waited = part.kernel.now - began;
    if (part.option('start') !== 'power-up' || waited >= QUIET_TICKS) return;
    const figures = { measured: waited * TICK_SECONDS, limit: QUIET_TICKS * TICK_SECONDS };
    const message = `was addressed ${formatTicks(waited)} after power-up. Wait ${formatTicks(QUIET_TICKS)}.`;
    part.report('start-up-wait', 'warning', [line], message, figures);
  };
}
