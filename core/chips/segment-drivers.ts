import { nanoseconds, TICK_SECONDS } from '../sim/logic.ts';
import type { Net } from '../sim/net.ts';
import type { OptionSpec } from '../sim/part-type.ts';
import type { Part } from '../sim/part.ts';
import { formatSI } from '../units.ts';

/** Both data sheets ask for this much quiet after power-up. */
export const QUIET_TICKS = nanoseconds(1e-3);

export const SEGMENT_START_OPTION: OptionSpec = {
  kind: 'choice',
  choices: ['power-up', 'reset', 'running'],
  default: 'power-up',
  help: 'Its state when the run begins: just powered, past its own reset, or set up and showing.',
};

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
    const message = `was addressed ${formatSI(figures.measured, 's')} after power-up. Wait ${formatSI(figures.limit, 's')}.`;
    part.report('start-up-wait', 'warning', [line], message, figures);
  };
}
